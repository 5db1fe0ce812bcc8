import { DEFAULT_LIMITS, type InputLimits } from './limits.js';
import { Warnings } from './warnings.js';

/**
 * A solution is an array of indices into the cells, nets, types or tiles that reading its circuit
 * gives, and its downloads read the circuit again. So a run is stored with the edition of the rules
 * that it was read by, and a rule that changes those indices changes only in a new edition.
 */
export const FIRST_EDITION = 1;
export const EDITION = 2;

/** What is needed to interpret an input, be it a file or a problem's options. */
export interface Interpretation {
  readonly warnings: Warnings;
  readonly edition: number;
}

/** What every reader is given beside its files. */
export interface Reading extends Interpretation {
  readonly limits: InputLimits;
}

export function newReading({
  limits = DEFAULT_LIMITS,
  warnings = new Warnings(),
  edition = EDITION,
}: Partial<Reading> = {}): Reading {
  return { limits, warnings, edition };
}
