import { seed } from './host';

let state = u64(seed);

/** Uniform in [0, 1), by SplitMix64 (Steele, Lea and Flood, 2014). */
export function random(): f64 {
  let bits = (state += (u64(0x9e3779b9) << 32) | 0x7f4a7c15);
  bits = (bits ^ (bits >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return f64(i32(bits >> 33)) / 0x80000000;
}

export function randomBelow(bound: i32): i32 {
  return i32(random() * bound);
}

/** Uniform in [-1, 1). */
export function randomSigned(): f64 {
  return 2 * random() - 1;
}
