let state: u32 = 0;

export function seedChance(seed: u32): void {
  state = seed * 0x9e3779b9;
}

/** From the high bits of a linear congruential generator. */
export function randomBelow(bound: i32): i32 {
  state = state * 1664525 + 1013904223;
  return i32((u64(state) * u64(bound)) >> 32);
}
