// Memory is a stack. A function allocates its result, takes a mark, allocates what else it needs,
// and releases the mark. A `Map` or an `Array` must not grow under a later mark than its own.
import { outOfMemory } from './host';

export type Bytes = StaticArray<i8>;
export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f32>;
export type Doubles = StaticArray<f64>;

const MAX_ARRAY_BYTES: u64 = 1_000_000_000;
/** Addresses have 32 bits, and small objects need room too. */
const MAX_ADDRESS: u64 = 4_000_000_000;

export function markMemory(): usize {
  return heap.alloc(0);
}

/** Frees all that was allocated since a mark. */
export function release(mark: usize): void {
  // The stub runtime frees only its last block, so the mark's, whose size is in the word before
  // it, is first stretched to the end.
  const top = heap.alloc(0);
  store<usize>(mark - sizeof<usize>(), top - mark + load<usize>(top - sizeof<usize>()));
  heap.free(mark);
}

/** An array that must be written before it is read. What is never written takes no real memory. */
export function blank<T>(length: i32): StaticArray<T> {
  const bytes = u64(length) * sizeof<T>();
  if (bytes > MAX_ARRAY_BYTES || u64(markMemory()) + bytes > MAX_ADDRESS) outOfMemory();
  return changetype<StaticArray<T>>(__new(usize(bytes), idof<StaticArray<T>>()));
}

export function filled<T>(length: i32, value: T): StaticArray<T> {
  return blank<T>(length).fill(value);
}

export function copyInto<T>(target: StaticArray<T>, source: StaticArray<T>): StaticArray<T> {
  memory.copy(changetype<usize>(target), changetype<usize>(source), source.length * sizeof<T>());
  return target;
}

export function copyOf<T>(source: StaticArray<T>): StaticArray<T> {
  return copyInto<T>(blank<T>(source.length), source);
}

/** The numbers 0 to `count - 1` in order. */
export function sequence(count: i32): Ints {
  const numbers = blank<i32>(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

export function sumOf(values: Doubles, first: i32 = 0, end: i32 = values.length): f64 {
  let sum: f64 = 0;
  for (let index = first; index < end; index++) sum += values[index];
  return sum;
}

/** Replaces each count by the sum of all up to it. */
export function accumulate(counts: Ints): void {
  for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1];
}
