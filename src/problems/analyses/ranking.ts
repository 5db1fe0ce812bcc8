import { z } from 'zod';

export const listedNets = z.int().min(0).max(100_000);

/** The `count` nets with the greatest finite values, greatest first. */
export function greatest(values: Float64Array, nets: Int32Array, count: number): number[] {
  if (count === 0) return [];
  const places = [...nets].filter((place) => Number.isFinite(values[place]));
  return places.sort((a, b) => values[b] - values[a]).slice(0, count);
}
