import { sum } from 'simple-statistics';
import type { BandPoint, TimeToTarget, TracePoint } from '../../domain/study.js';
import { censoredMedian, spreadOf } from './spread.js';

const BAND_POINTS = 48;

/** A run's cost over time: it only falls, and it ends at the checked result. */
export type Curve = readonly TracePoint[];

/**
 * What a run reports on its way is unchecked: a placer's wires are shortest while its cells still
 * overlap. So values below the result are dropped, and so is any that the run later gave up.
 */
export function curveOf(reported: readonly TracePoint[], end: TracePoint): Curve {
  const curve = [end];
  for (const point of reported.toReversed()) {
    if (point[1] >= curve[curve.length - 1][1]) curve.push(point);
  }
  return curve.reverse();
}

/** The spread of the curves at even times, from when each has a value until the last has ended. */
export function bandOf(curves: readonly Curve[], sign: 1 | -1): BandPoint[] {
  if (curves.length === 0) return [];
  const from = Math.max(...curves.map((curve) => curve[0][0]));
  const to = Math.max(...curves.map((curve) => curve[curve.length - 1][0]));
  const steps = to > from ? BAND_POINTS - 1 : 0;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const seconds = step === steps ? to : from + (step * (to - from)) / steps;
    const values = curves.map(
      (curve) => sign * (curve.findLast(([at]) => at <= seconds)?.[1] ?? NaN),
    );
    return { seconds, ...spreadOf(values, sign < 0) };
  });
}

/** A run without a curve was not legal, and spent its time in vain. */
export function timeToTarget(
  runs: readonly { readonly seconds: number; readonly curve?: Curve }[],
  target: number,
): Omit<TimeToTarget, 'target'> {
  const times = runs.map(({ curve }) => curve?.find(([, cost]) => cost <= target)?.[0] ?? Infinity);
  const reached = times.filter(Number.isFinite).length;
  const spent = sum(runs.map(({ seconds }, run) => Math.min(seconds, times[run])));
  const median = censoredMedian(times);
  return {
    reachedShare: reached / runs.length,
    medianSeconds: Number.isFinite(median) ? median : undefined,
    expectedSeconds: reached > 0 ? spent / reached : undefined,
  };
}
