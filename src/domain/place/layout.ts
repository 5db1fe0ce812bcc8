import { boundsOf, cornersOf, type Box, type Point } from './geometry.js';
import type { LayerShape, Macro, Rails, RoutingLayer } from './technology.js';

/** The kinds of cell. A `FIXED` cell keeps others off its area; a `TERMINAL` is fixed and does not. */
export const MOVABLE = 0;
export const FIXED = 1;
export const TERMINAL = 2;

/** A run of sites, which start at `left + i * step`. */
export interface Row extends Box {
  readonly step: number;
  /** Which way up its cells stand. */
  readonly facing: 'up' | 'down' | 'either';
  /** The name of its site, if there is a LEF. */
  readonly site?: string;
  /** The supplies along its edges, if the LEF's cells show them. */
  readonly rails?: Rails;
}

/** Its members stay inside, unless it is a guide. Into a fence no other movable cell may reach. */
export interface Region {
  readonly name: string;
  readonly type: 'fence' | 'guide' | undefined;
  readonly boxes: readonly Box[];
}

/** What binds a cell beyond its size. Boxes lie round its centre, in orientation N. */
export interface CellRules {
  /** It stands on rows of this site, and there are others. */
  readonly site?: string;
  /** An index into the layout's regions. */
  readonly region?: number;
  /** What it covers, if that is not its whole box. */
  readonly outline?: readonly Box[];
  /** What other movable cells keep off. A fixed cell's halo is among the blockages instead. */
  readonly halo?: Box;
  /** Set on a standard cell that is higher than a row: its supplies must meet the rows'. */
  readonly rails?: Rails;
}

/** An area that cells should fill to no more than `density`, from 0 to 1. That is no rule. */
export interface ThinArea extends Box {
  readonly density: number;
}

/** How a layout numbers its design: cells are the `instances` and then the `ports`. */
export interface Origin {
  /** Of the rules that it was derived by. */
  readonly edition: number;
  readonly instances: Int32Array;
  readonly ports: Int32Array;
  readonly nets: Int32Array;
}

/**
 * Net `n` has the pins from `netStart[n]` up to `netStart[n + 1]`. A pin lies at (`pinDx`, `pinDy`)
 * from the centre of its cell in orientation N. A cell may have several pins on one net.
 */
export interface Wiring {
  readonly netCount: number;
  readonly netNames: readonly string[];
  readonly netStart: Int32Array;
  readonly pinCell: Int32Array;
  readonly pinDx: Float64Array;
  readonly pinDy: Float64Array;
}

/** For every cell, fixed ones too: the lower left corner of its box as turned, and how it is turned. */
export interface Placement {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** An index into `ORIENTATIONS`. */
  readonly orientation: Uint8Array;
}

/** The DEF that a layout was read from, for a plugin that reads more of it. */
export interface DefSource {
  readonly text: string;
  /** The clause that places component `c` runs from `clauses[2c]` to `clauses[2c + 1]`. */
  readonly clauses: Int32Array;
  readonly hasFences: boolean;
}

/** What only LEF can tell. Lengths are in the layout's units, but for those inside a `Macro`. */
export interface Physical {
  readonly unitsPerMicron: number;
  /** From the bottom up. */
  readonly layers: readonly RoutingLayer[];
  /** For each pin, an index into `layers`. */
  readonly pinLayer: Uint8Array;
  /** For each pin, its name on its macro; for an I/O pin, its own. */
  readonly pinNames: readonly string[];
  /** The macro of each component. Components are the first cells, and I/O pins follow them. */
  readonly macros: readonly Macro[];
  readonly routingBlockages: readonly LayerShape[];
  readonly source?: DefSource;
  /** For a layout that was made up: the site of its rows, and how many of its pads, the first, are inputs. */
  readonly made?: {
    readonly siteName: string;
    readonly inputs: number;
  };
}

/** Cells, their nets, and the rows that they go in. Pads and I/O pins are cells too. */
export interface Layout extends Wiring {
  readonly name: string;
  readonly cellCount: number;
  readonly cellNames: readonly string[];
  /** In orientation N. */
  readonly width: Float64Array;
  readonly height: Float64Array;
  readonly kind: Uint8Array;
  readonly netWeight: Float64Array;
  /** Where the files put each cell. A movable cell that they leave unplaced is at NaN. */
  readonly given: Placement;
  readonly die: Box;
  /** Of a die that is no rectangle. `die` is then the box round it. */
  readonly dieCorners?: readonly Point[];
  readonly rows: readonly Row[];
  /** Areas that no movable cell may use. */
  readonly blockages: readonly Box[];
  /** Pads whose positions were made up, in order round the core. They may trade places. */
  readonly loosePads?: Int32Array;
  /** If set, the places that the loose pads may take: more than there are pads, and in the same order. */
  readonly padPlaces?: readonly Point[];
  readonly physical?: Physical;
  readonly regions?: readonly Region[];
  /** Of the cells that have any. */
  readonly cellRules?: ReadonlyMap<number, CellRules>;
  readonly thinAreas?: readonly ThinArea[];
  /** Absent for Bookshelf, which gives no design. */
  readonly origin?: Origin;
}

/** A layout with a position for every cell: what a router starts from. */
export interface PlacedLayout {
  readonly layout: Layout;
  readonly placement: Placement;
}

/** The box round the rows. */
export function coreOf({ rows }: Pick<Layout, 'rows'>): Box {
  return boundsOf(rows.flatMap(cornersOf));
}

/** Where the loose pads may be, in order round the core. */
export function padPlacesOf({
  padPlaces,
  loosePads = new Int32Array(),
  given,
}: Layout): readonly Point[] {
  return padPlaces ?? Array.from(loosePads, (pad) => [given.x[pad], given.y[pad]]);
}

export function movableCells({ kind }: Pick<Layout, 'kind'>): Int32Array {
  return new Int32Array(kind.length).map((_, cell) => cell).filter((c) => kind[c] === MOVABLE);
}

/** The height of the lowest kind of row. A movable cell that is taller is a macro. */
export function rowHeightOf({ rows }: Pick<Layout, 'rows'>): number {
  return rows.reduce((least, row) => Math.min(least, row.top - row.bottom), Infinity);
}
