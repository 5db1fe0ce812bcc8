import { Ints } from './memory';

let state: u64 = 0;

export function seedRandom(seed: i32): void {
  state = u64(seed);
}

/** A uniform integer in [0, bound), by SplitMix64 (Steele, Lea and Flood, 2014). */
export function randomInt(bound: i32): i32 {
  state += wide(0x9e3779b9, 0x7f4a7c15);
  let bits = (state ^ (state >> 30)) * wide(0xbf58476d, 0x1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * wide(0x94d049bb, 0x133111eb);
  return i32(((bits >> 32) * u64(bound)) >> 32);
}

/** Shuffles the items from `first` to before `end` in place. */
export function shuffle(items: Ints, first: i32 = 0, end: i32 = items.length): Ints {
  for (let last = end - 1; last > first; last--) {
    const other = first + randomInt(last - first + 1);
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
  return items;
}

function wide(high: u32, low: u32): u64 {
  return (u64(high) << 32) | u64(low);
}
