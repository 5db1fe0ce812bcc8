import { quantileSorted } from 'simple-statistics';
import type { Spread } from '../../domain/study.js';

/** Quartiles interpolate between neighbours, as in R, NumPy and spreadsheets. Needs a value. */
export function spreadOf(values: readonly number[], higherIsBetter = false): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const [least, lowerQuartile, median, upperQuartile, most] = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    quantileSorted(sorted, share),
  );
  const [best, worst] = higherIsBetter ? [most, least] : [least, most];
  return { best, lowerQuartile, median, upperQuartile, worst };
}

/** The median where infinite values stand for runs that never got there. Infinite if half did not. */
export function censoredMedian(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
