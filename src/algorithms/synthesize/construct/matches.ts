import type { Family } from '../families.js';

export const MAX_LEAVES = 4;
const ROWS = 2 ** MAX_LEAVES;
export const ALL_ROWS = 2 ** ROWS - 1;
/** The 16 rows of each leaf. */
export const LEAF_TRUTH = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/** One cell as a function of up to four leaves. Several pins may share a leaf. */
export interface Match {
  readonly type: number;
  readonly area: number;
  /** For each pin, `2 * leaf`, plus 1 if it takes the complement. */
  readonly pins: readonly number[];
  /** Bit i is set if leaf i is complemented. */
  readonly complements: number;
}

const dependsOn = (truth: number, leaf: number): boolean =>
  (truth & LEAF_TRUTH[leaf]) >> (1 << leaf) !== (truth & ~LEAF_TRUTH[leaf]);

/** By truth table, the smallest cell for each choice of complemented leaves. */
export function matchesOf(families: readonly Family[]): Map<number, Match[]> {
  const matches = new Map<number, Match[]>();
  for (const { types, area, fanIn, functions } of families) {
    if (fanIn > MAX_LEAVES || functions.length > 1) continue;
    for (let wiring = 0; wiring < MAX_LEAVES ** fanIn; wiring++) {
      const leaves = Array.from(
        { length: fanIn },
        (_, pin) => Math.floor(wiring / MAX_LEAVES ** pin) % MAX_LEAVES,
      );
      const used = leaves.reduce((mask, leaf) => mask | (1 << leaf), 0);
      const valueAt = Array.from(
        { length: ROWS },
        (_, row) =>
          functions[0][leaves.reduce((own, leaf, pin) => own | (((row >> leaf) & 1) << pin), 0)],
      );
      for (let complements = 0; complements < ROWS; complements++) {
        if (complements & ~used) continue;
        const truth = valueAt.reduce(
          (bits, _, row) => bits | (valueAt[row ^ complements] << row),
          0,
        );
        const rivals = matches.get(truth) ?? [];
        // Families come smallest first.
        if (rivals.some((rival) => rival.complements === complements)) continue;
        if (!leaves.every((leaf) => dependsOn(truth, leaf))) continue;
        const pins = leaves.map((leaf) => 2 * leaf + ((complements >> leaf) & 1));
        matches.set(truth, [...rivals, { type: types[0], area, pins, complements }]);
      }
    }
  }
  return matches;
}
