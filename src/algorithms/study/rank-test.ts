import { errorFunction, sum } from 'simple-statistics';

/** Up to this many values in all, the exact distribution takes under a millisecond or two. */
const MAX_EXACT_SIZE = 40;
/** Both ways to compute erfc have four good digits here. */
const FAR_TAIL = 5;

/** Ranks from 1 for the least. Equal values share the mean of their ranks. */
export function midRanks(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  const rankOf = new Map<number, number>();
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    rankOf.set(sorted[start], (start + 1 + end) / 2);
  }
  return values.map((value) => rankOf.get(value) ?? NaN);
}

export interface RankTest {
  /** The pairs in which the first sample's value is the greater, a tie counting half. */
  readonly u: number;
  readonly pValue: number;
  /** Vargha and Delaney's A: the chance that the first sample's value is the lesser. */
  readonly effectSize: number;
}

/** The two-sided test of Mann and Whitney (1947). Neither sample may be empty. */
export function mannWhitney(first: readonly number[], second: readonly number[]): RankTest {
  const ranks = midRanks([...first, ...second]);
  const [size, pairs] = [first.length, first.length * second.length];
  const u = sum(ranks.slice(0, size)) - (size * (size + 1)) / 2;
  const test = ranks.length <= MAX_EXACT_SIZE ? exactP : normalP;
  return { u, pValue: test(ranks, size, Math.abs(u - pairs / 2)), effectSize: 1 - u / pairs };
}

/**
 * The share of all ways to choose `size` ranks whose sum is at least `deviation` from its mean.
 * The ranks are the observed ones, so ties are allowed for; doubled, they are whole numbers.
 */
function exactP(ranks: readonly number[], size: number, deviation: number): number {
  const total = ranks.length * (ranks.length + 1);
  const ways = Array.from({ length: size + 1 }, () => new Float64Array(total + 1));
  ways[0][0] = 1;
  for (const rank of ranks) {
    for (let chosen = size; chosen > 0; chosen--) {
      for (let doubled = 2 * rank; doubled <= total; doubled++) {
        ways[chosen][doubled] += ways[chosen - 1][doubled - 2 * rank];
      }
    }
  }
  const mean = size * (ranks.length + 1);
  const extreme = ways[size].filter((_, doubled) => Math.abs(doubled - mean) >= 2 * deviation);
  return sum([...extreme]) / sum([...ways[size]]);
}

/** The normal approximation, with a continuity correction and the variance of the tied ranks. */
function normalP(ranks: readonly number[], size: number, deviation: number): number {
  if (deviation <= 0.5) return 1;
  const count = ranks.length;
  const squares = sum(ranks.map((rank) => (rank - (count + 1) / 2) ** 2));
  const variance = (size * (count - size) * squares) / (count * (count - 1));
  return erfc((deviation - 0.5) / Math.sqrt(2 * variance));
}

/** 1 - erf(x). In the far tail that would round to 0, so the asymptotic series stands in. */
function erfc(x: number): number {
  if (x < FAR_TAIL) return 1 - errorFunction(x);
  const t = 1 / (2 * x * x);
  return (Math.exp(-x * x) / (x * Math.sqrt(Math.PI))) * (1 - t + 3 * t ** 2 - 15 * t ** 3);
}

/** Holm's step-down correction (1979), which bounds the chance of any false finding in a family. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let floor = 0;
  const ascending = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  for (const [place, index] of ascending.entries()) {
    floor = Math.max(floor, Math.min(1, (pValues.length - place) * pValues[index]));
    adjusted[index] = floor;
  }
  return adjusted;
}
