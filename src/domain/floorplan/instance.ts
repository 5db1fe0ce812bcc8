import type { Point } from '../place/geometry.js';
import type { BlockDesign, Size } from './design.js';
import type { BlockTiming } from './timing.js';

/** The grid on which congestion is measured. */
export interface RoutingLattice {
  /** Vertices along each side. */
  readonly size: number;
  /** Wires that fit side by side in a unit of length, between blocks and over them. */
  readonly tracks: number;
  readonly tracksOverBlocks: number;
}

/** How far a halo reaches, by axis: to the left and below, and to the right and above. */
export interface Margin {
  readonly low: Point;
  readonly high: Point;
}

export interface FloorplanInstance {
  readonly design: BlockDesign;
  /** Its lower left corner is the origin. */
  readonly outline?: Size;
  /** Bounds on the floorplan's height over its width, and the ratio that is wanted. */
  readonly minAspect: number;
  readonly maxAspect: number;
  readonly targetAspect: number;
  /** The least distance between the halos of two blocks. */
  readonly spacing: number;
  /** For each block. */
  readonly halos: readonly Point[];
  /** The halos again, with that of a pre-placed block cut off at the chip's edge. */
  readonly margins: readonly Margin[];
  readonly orientations: readonly (readonly number[])[];
  /** Present if pads move to the edge: each one's place as shares of the chip's width and height. */
  readonly padShares?: readonly Point[];
  /** Whether wire length is measured between pins, not block centres. */
  readonly exactPins: boolean;
  readonly timing: BlockTiming;
  readonly lattice: RoutingLattice;
  /** Lengths that differ by no more than this are the same. */
  readonly tolerance: number;
}

/** By axis, how much longer its halo makes a block. */
export const paddingOf = ({ low, high }: Margin): Point => [low[0] + high[0], low[1] + high[1]];
