import { malformed } from './malformed.js';

/** A list with one whole number for each item, such as the block of each vertex. */
export interface IndexList {
  readonly kind: string;
  readonly item: string;
  readonly count: number;
  /** Each number lies from 0 to below this. */
  readonly bound: number;
  name?(index: number): string;
}

/** Copies an untrusted array or typed array, or throws `MALFORMED_SOLUTION`. */
export function acceptIndices(value: unknown, list: IndexList): Int32Array {
  const { kind, item, count, bound } = list;
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    throw malformed(`expected an array with the ${kind} of each ${item}, found ${typeof value}`);
  }
  const given = value as ArrayLike<unknown>;
  if (given.length !== count)
    throw malformed(`${given.length} entries, where each ${item} needs one: ${count} in all`);
  const indices = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const own = given[index];
    if (typeof own !== 'number' || !Number.isInteger(own) || own < 0 || own >= bound) {
      const name = list.name?.(index) ?? index;
      throw malformed(`${item} ${name} has ${kind} ${String(own)}, not one of 0..${bound - 1}`);
    }
    indices[index] = own;
  }
  return indices;
}
