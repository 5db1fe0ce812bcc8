import type { Point } from '../place/geometry.js';
import type { Shape } from '../place/layers.js';
import type { Worded } from './wording.js';

/** A router may move what is only `routed`. */
export type WireStatus = 'routed' | 'fixed' | 'cover';

export interface Segment {
  readonly kind: 'segment';
  readonly status: WireStatus;
  readonly layer: string;
  readonly from: Point;
  readonly to: Point;
  /** That of a special wire, or of a tapered one. The default is that of the net's rule. */
  readonly width?: number;
  /** How far it reaches beyond each end. The default is half its width, and 0 for a special wire. */
  readonly reach?: readonly [from: number | undefined, to: number | undefined];
}

export interface PlacedVia {
  readonly kind: 'via';
  readonly status: WireStatus;
  /** The layer that the wire comes from, if there is one. */
  readonly layer: string | undefined;
  readonly via: string;
  readonly at: Point;
  readonly orientation: number;
}

/** A rectangle of metal. */
export interface Patch extends Shape {
  readonly kind: 'patch';
  readonly status: WireStatus;
}

/** In database units. */
export type Wire = Segment | PlacedVia | Patch;

/** The wires of a net. `text` is the net's entry from after its connections. */
export interface Route extends Worded {
  readonly wires: readonly Wire[];
}

/** A net's entry under `SPECIALNETS`. No edit drops its wires. */
export interface SpecialNet {
  readonly route: Route;
  /** The pins that it takes on every instance, as `( * VDD )` says. */
  readonly everyPin: readonly string[];
  /** Its entry up to the last connection, for as long as that is true. */
  readonly head?: string;
}
