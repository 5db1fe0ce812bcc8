import { Random } from '../random.js';

/** Random candidates from which each further direction is chosen. */
const CANDIDATES = 200;

/**
 * `count` weight vectors that each sum to 1: first the axes, then their centre, then each as far
 * as possible from all before it. However early a sweep stops, what it has done is spread evenly.
 */
export function spreadDirections(axes: number, count: number): number[][] {
  const vector = (weight: (axis: number) => number): number[] =>
    Array.from({ length: axes }, (_, axis) => weight(axis));
  const directions = Array.from({ length: axes }, (_, own) => vector((axis) => +(axis === own)));
  directions.push(vector(() => 1 / axes));

  const random = new Random(axes);
  const onSimplex = (): number[] => {
    const draws = vector(() => -Math.log(1 - random.float()));
    const sum = draws.reduce((a, b) => a + b);
    return draws.map((draw) => draw / sum);
  };
  const clearance = (weights: number[]): number =>
    Math.min(...directions.map((other) => Math.hypot(...other.map((w, i) => w - weights[i]))));
  while (directions.length < count) {
    const candidates = Array.from({ length: CANDIDATES }, onSimplex);
    const clearances = candidates.map(clearance);
    directions.push(candidates[clearances.indexOf(Math.max(...clearances))]);
  }
  return directions.slice(0, count);
}
