import type { Effort } from '../../control.js';

export interface TreeEffort {
  /** Nets with up to this many tiles get a shortest Steiner tree. */
  readonly exactPins: number;
  /** In larger nets, so does each part of the tree with up to this many ends. */
  readonly windowPins: number;
}

export interface NegotiatedParameters extends TreeEffort {
  /** What the price of an overflowing step rises by in the first pass, in tiles of wire. */
  readonly priceStep: number;
  /** Passes that shorten wire once the overflow is gone. */
  readonly recoveryPasses: number;
  /** Further negotiations, each from the best routes and their prices so far. */
  readonly rounds: number;
}

export const NEGOTIATED_PRESETS: Readonly<Record<Effort, NegotiatedParameters>> = {
  fast: { exactPins: 5, windowPins: 0, priceStep: 0.35, recoveryPasses: 1, rounds: 0 },
  default: { exactPins: 7, windowPins: 7, priceStep: 0.15, recoveryPasses: 2, rounds: 0 },
  best: { exactPins: 9, windowPins: 7, priceStep: 0.05, recoveryPasses: 3, rounds: 4 },
};
