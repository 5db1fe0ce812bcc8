import type { Aspirations } from './preference.js';

/** What a user wants of a search that is under way. */
export type Directive =
  /** `Steering.aspirations` have changed. */
  | { readonly kind: 'aim' }
  /** Hill-climb one member of the front, preferring by `direction`. */
  | {
      readonly kind: 'climb';
      /** Its place in the front. If `near` is given, it is the member closest to those costs. */
      readonly member: number;
      readonly near?: readonly number[];
      readonly mutations: number;
      readonly direction: Aspirations;
    }
  | { readonly kind: 'finish' };

/** An algorithm's line to whoever steers its front. */
export interface Steering {
  /** The goals and limits now in force, for every term of the objective. */
  readonly aspirations: Aspirations;
  /** The places of the terms that span the front. Snapshots and `near` list only those. */
  readonly axes: readonly number[];
  /**
   * Call before each generation, until it gives nothing. The generation is recorded with the
   * command, and a replay gives the same directive at the same generation.
   */
  next(generation: number): Directive | undefined;
}

/** For a search under one cost. */
export const NO_STEERING: Steering = {
  aspirations: { goals: [-Infinity], limits: [Infinity] },
  axes: [0],
  next: () => undefined,
};
