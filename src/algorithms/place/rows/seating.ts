import type { Floor } from '../../../domain/place/floor.js';
import type { PlaceInstance } from '../../../domain/place/instance.js';
import { movableCells, type Layout } from '../../../domain/place/layout.js';
import type { Placement } from '../../../domain/place/placement.js';

/** Standard cells on sites. It is plain data, so it can go to another thread. */
export interface Seating {
  readonly instance: PlaceInstance;
  /** Gives the macros, the fixed cells and each cell's mirroring. */
  readonly placement: Placement;
  /** How many sites each cell claims, padding included. The cell stands in the middle of them. */
  readonly span: Int32Array;
  /** The first site of each standard cell and loose pad, as a `SiteMap` numbers them; else 0. */
  readonly site: Int32Array;
}

export function standardCells(layout: Layout, floor: Floor): Int32Array {
  return movableCells(layout).filter((cell) => !floor.isMacro(cell));
}

export function movableMacros(layout: Layout, floor: Floor): Int32Array {
  return movableCells(layout).filter((cell) => floor.isMacro(cell));
}

/** Whether a macro is a standard cell that takes several rows, or a row that lies over others. */
export function isTallCell({ cellRules }: Layout, macro: number): boolean {
  return cellRules?.get(macro)?.rails !== undefined;
}

/** The movable macros that are no standard cells. */
export function movableBlocks(layout: Layout, floor: Floor): Int32Array {
  return movableMacros(layout, floor).filter((macro) => !isTallCell(layout, macro));
}

/** The sites that each cell needs, without padding. */
export function bareSpans({ width }: Layout, floor: Floor): Int32Array {
  return Int32Array.from(width, (_, cell) => floor.sitesFor(cell));
}

/** From the first site that each cell claims to its left edge. */
export function insetsOf(layout: Layout, floor: Floor, span: Int32Array): Float64Array {
  return layout.width.map(
    (_, cell) => ((span[cell] - floor.sitesFor(cell)) >> 1) * floor.kindFor(cell).step,
  );
}
