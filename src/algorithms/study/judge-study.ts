import { mean } from 'simple-statistics';
import {
  HYPERVOLUME,
  SECONDS,
  type CellResult,
  type Comparison,
  type Judging,
  type Sample,
  type Spread,
  type Standing,
  type StudyDesign,
  type StudyResults,
  type Variant,
} from '../../domain/study.js';
import { bandOf, curveOf, timeToTarget } from './convergence.js';
import { holm, mannWhitney, midRanks } from './rank-test.js';
import { censoredMedian, spreadOf } from './spread.js';

interface Cell {
  readonly variant: Variant;
  readonly samples: readonly Sample[];
  /** Of each sample: lower is better, and one that is not legal is infinite, so it ranks last. */
  readonly costs: readonly number[];
}

type Place = Pick<CellResult, 'circuitId' | 'circuitName'>;

const signOf = (metric: string): 1 | -1 => (metric === HYPERVOLUME ? -1 : 1);

const valueOf = ({ values }: Sample, metric: string): number | undefined =>
  Object.hasOwn(values, metric) ? values[metric] : undefined;

/** All that a study's runs show, however many of them have ended. */
export function judgeStudy(
  { circuits, variants, metrics }: StudyDesign,
  samples: readonly Sample[],
  { metric, targets, targetGap, significance }: Judging,
): StudyResults {
  const sign = signOf(metric);
  // Fronts over different terms have hypervolumes too, but those say nothing side by side.
  const hasLikeFronts = metrics.includes(HYPERVOLUME);
  const byCell = Array.from({ length: circuits.length * variants.length }, (): Sample[] => []);
  for (const sample of samples.toSorted((a, b) => a.seed - b.seed))
    byCell[sample.cell].push(sample);
  const costOf = (sample: Sample): number =>
    sample.legal ? sign * (valueOf(sample, metric) ?? sign * Infinity) : Infinity;

  const rows = circuits.map(({ id: circuitId, name: circuitName }, row) => {
    const place = { circuitId, circuitName };
    const cells = variants.map((variant, column): Cell => {
      const own = byCell[row * variants.length + column];
      return { variant, samples: own, costs: own.map(costOf) };
    });
    const best = Math.min(...cells.flatMap(({ costs }) => costs));
    const target = targets ? sign * targets[row] : best + targetGap * Math.abs(best);
    return {
      cells,
      results: cells.map((cell) => ({
        ...place,
        ...summarise(cell, metric, target, hasLikeFronts),
      })),
      comparisons: compare(place, cells, significance),
    };
  });

  const comparisons = rows.flatMap((row) => row.comparisons);
  return {
    metric,
    higherIsBetter: sign < 0,
    significance,
    cells: rows.flatMap(({ results }) => results),
    comparisons,
    standings: standingsOf(
      variants,
      rows.map(({ cells }) => cells),
      comparisons,
    ),
  };
}

function summarise(
  { variant, samples, costs }: Cell,
  metric: string,
  target: number,
  hasLikeFronts: boolean,
): Omit<CellResult, keyof Place> {
  const sign = signOf(metric);
  const legal = samples.filter((sample) => sample.legal);
  const spreadBy = (id: string): Spread | undefined => {
    const values = legal.flatMap((sample) => valueOf(sample, id) ?? []);
    return values.length > 0 ? spreadOf(values, signOf(id) < 0) : undefined;
  };
  const runs = samples.map(({ seconds, trace }, run) => {
    if (!Number.isFinite(costs[run])) return { seconds };
    const reported = Object.hasOwn(trace, metric) ? trace[metric] : [];
    const points = reported.map(([at, value]) => [at, sign * value] as const);
    return { seconds, curve: curveOf(points, [seconds, costs[run]]) };
  });
  const hasTarget = runs.length > 0 && Number.isFinite(target);
  return {
    variant,
    samples: samples.map((sample) => ({
      ...sample,
      trace: undefined,
      value: valueOf(sample, metric),
    })),
    legalShare: samples.length > 0 ? legal.length / samples.length : undefined,
    value: spreadBy(metric),
    seconds: spreadBy(SECONDS),
    hypervolume: hasLikeFronts ? spreadBy(HYPERVOLUME) : undefined,
    timeToTarget: hasTarget ? { target: sign * target, ...timeToTarget(runs, target) } : undefined,
    band: bandOf(
      runs.flatMap(({ curve }) => (curve ? [curve] : [])),
      sign,
    ),
  };
}

/** Every pair of variants on one circuit. They are one family for Holm's correction. */
function compare(place: Place, cells: readonly Cell[], significance: number): Comparison[] {
  const sampled = cells.filter(({ costs }) => costs.length > 0);
  const tests = sampled.flatMap((first, index) =>
    sampled.slice(index + 1).map((second) => ({
      first: first.variant,
      second: second.variant,
      ...mannWhitney(first.costs, second.costs),
    })),
  );
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  return tests.map((test, index) => {
    const leader = test.effectSize > 0.5 ? test.first : test.second;
    const winner = adjusted[index] <= significance && test.effectSize !== 0.5 ? leader : undefined;
    return { ...place, ...test, adjustedPValue: adjusted[index], winner };
  });
}

/** Variants by the mean rank of their medians, over the circuits on which each has had a run. */
function standingsOf(
  variants: readonly Variant[],
  rows: readonly (readonly Cell[])[],
  comparisons: readonly Comparison[],
): Standing[] {
  const ranks = rows
    .filter((cells) => cells.every(({ costs }) => costs.length > 0))
    .map((cells) => midRanks(cells.map(({ costs }) => censoredMedian(costs))));
  if (ranks.length === 0) return [];
  const standings = variants.map((variant, column) => {
    const decided = comparisons.filter(
      ({ first, second, winner }) => winner && (first === variant || second === variant),
    );
    const wins = decided.filter(({ winner }) => winner === variant).length;
    const meanRank = mean(ranks.map((row) => row[column]));
    return { variant, meanRank, wins, losses: decided.length - wins };
  });
  return standings.sort((a, b) => a.meanRank - b.meanRank);
}
