import type { Box, Point } from '../place/geometry.js';
import type { Via, WireRule } from '../place/layers.js';
import type { Region } from '../place/layout.js';
import type { Worded } from './wording.js';

export interface Die extends Worded {
  /** Two opposite corners, or all those of a polygon. */
  readonly corners: readonly Point[];
}

/** Sites side by side, or one above another. */
export interface SiteRow extends Worded {
  readonly name: string;
  readonly site: string;
  readonly origin: Point;
  readonly orientation: number;
  /** In x and in y. */
  readonly count: Point;
  /** 0 stands for the site's own size. */
  readonly step: Point;
}

/** Evenly spaced lines. Those of the axis `x` lie at values of x, and so run upwards. */
export interface Lines extends Worded {
  readonly axis: 'x' | 'y';
  readonly start: number;
  readonly count: number;
  readonly step: number;
}

export interface Tracks extends Lines {
  readonly layers: readonly string[];
}

export interface Group extends Worded {
  readonly name: string;
  /** As the DEF spells them: components, and patterns of components. */
  readonly members: readonly string[];
  readonly region: string | undefined;
  /** Its other clauses, as the DEF words them. */
  readonly clauses?: string;
}

export interface Blockage extends Worded {
  /** With a layer it keeps wires away, and without one cells. */
  readonly layer: string | undefined;
  /** A `soft` one only binds a first placement; `slots` and `fills` keep only those away. */
  readonly limit?: 'soft' | 'partial' | 'slots' | 'fills';
  /** The percentage of a `partial` one that cells may take. */
  readonly density?: number;
  /** How far wires keep from it, if that is not as its layer says. */
  readonly spacing?: number;
  /** The component that it belongs to, as the DEF spells it. */
  readonly component?: string;
  readonly boxes: readonly Box[];
}

/** What is laid down before any cell is placed. Lengths are in database units. */
export interface Plan {
  readonly unitsPerMicron: number;
  readonly die: Die | undefined;
  readonly rows: readonly SiteRow[];
  readonly tracks: readonly Tracks[];
  /** The borders of a global router's tiles. */
  readonly gcells: readonly Lines[];
  /** The design's own, beside those of its technology. */
  readonly vias: ReadonlyMap<string, Via & Worded>;
  readonly wireRules: ReadonlyMap<string, WireRule & Worded>;
  readonly regions: readonly (Region & Worded)[];
  readonly groups: readonly Group[];
  readonly blockages: readonly Blockage[];
}

export function emptyPlan(unitsPerMicron: number): Plan {
  const lists = { rows: [], tracks: [], gcells: [], regions: [], groups: [], blockages: [] };
  return { unitsPerMicron, die: undefined, vias: new Map(), wireRules: new Map(), ...lists };
}
