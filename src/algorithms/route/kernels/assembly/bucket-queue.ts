import { List } from './list';

const WORDS = 64;
const BUCKETS = 64 * WORDS;
/** Keys that differ by less than a step of wire over this may come out in either order. */
const BUCKETS_PER_STEP: f32 = 128;
export const NONE = -1;

/**
 * Nodes by least key, and among equals the latest first, which makes a search go deep instead of
 * wide. Keys beyond the last bucket wait in a list until all buckets are empty.
 */
@final
export class BucketQueue {
  /** Every node pushed since `clear`, each followed by the place of the next in its bucket. */
  entries: List = new List();
  /** Pairs of an entry's place and the bits of its key. */
  private waiting: List = new List();
  private head: StaticArray<i32> = new StaticArray<i32>(BUCKETS);
  /** A bit for each bucket that has entries, and one for each word of those that is not 0. */
  private filled: StaticArray<u64> = new StaticArray<u64>(WORDS);
  private filledWords: u64 = 0;
  private base: f32 = 0;
  private scale: f32 = 1;

  clear(wireCost: f32): void {
    for (; this.filledWords !== 0; this.filledWords &= this.filledWords - 1)
      this.filled[i32(ctz(this.filledWords))] = 0;
    this.entries.length = this.waiting.length = 0;
    this.base = -Infinity;
    this.scale = BUCKETS_PER_STEP / wireCost;
  }

  @inline
  push(node: i32, key: f32): void {
    const entry = this.entries.length;
    this.entries.push(node);
    this.entries.push(NONE);
    this.file(entry, key);
  }

  /** `NONE` if the queue is empty. */
  @inline
  pop(): i32 {
    if (this.filledWords === 0 && !this.refill()) return NONE;
    const word = i32(ctz(this.filledWords));
    const bits = this.filled[word];
    const bucket = 64 * word + i32(ctz(bits));
    const entry = this.head[bucket];
    const next = this.entries[entry + 1];
    this.head[bucket] = next;
    const left = bits & (bits - u64(next === NONE));
    this.filled[word] = left;
    this.filledWords &= this.filledWords - u64(left === 0);
    return this.entries[entry];
  }

  @inline
  private file(entry: i32, key: f32): void {
    const place = (key - this.base) * this.scale + 0.5;
    if (place < f32(BUCKETS)) {
      const bucket = max(0, i32(place));
      const bits = this.filled[bucket >> 6];
      const bit = u64(1) << u64(bucket);
      this.entries[entry + 1] = select(this.head[bucket], NONE, (bits & bit) !== 0);
      this.head[bucket] = entry;
      this.filled[bucket >> 6] = bits | bit;
      this.filledWords |= u64(1) << u64(bucket >> 6);
    } else {
      this.waiting.push(entry);
      this.waiting.push(reinterpret<i32>(key));
    }
  }

  /** Starts the buckets again at the least key that waits, if any does. */
  private refill(): bool {
    const waiting = this.waiting;
    const length = waiting.length;
    // The bits of keys, which are never negative, are in the keys' order.
    let least = i32.MAX_VALUE;
    for (let at = 1; at < length; at += 2) least = min(least, waiting[at]);
    this.base = reinterpret<f32>(least);
    waiting.length = 0;
    for (let at = 0; at < length; at += 2)
      this.file(waiting[at], reinterpret<f32>(waiting[at + 1]));
    return length > 0;
  }
}
