import { z } from 'zod';
import type { CompactInstance, Positions } from '../../domain/compact/instance.js';
import { malformed } from '../malformed.js';

const coordinates = z.preprocess(
  (value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value),
  z.array(z.number()),
);

export function acceptPositions(
  { sizes: [{ length }] }: CompactInstance,
  value: unknown,
): Positions {
  const { data } = z.tuple([coordinates, coordinates]).safeParse(value);
  if (data?.every((values) => values.length === length))
    return [Float64Array.from(data[0]), Float64Array.from(data[1])];
  throw malformed(`expected [x, y], each with ${length} numbers`);
}
