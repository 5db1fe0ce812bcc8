import { chunks, settings, sums } from './memory';

// The entries of `settings` and of each chunk's row of `sums`, as in `../memory-plan.ts`.
export const BIN_HEIGHT = 0;
export const SMOOTHING = 1;
export const PENALTY = 2;
export const STEP = 3;
export const MOMENTUM = 4;
export const STIFFNESS = 5;

export const WIRE_LENGTH = 0;
export const OVERFLOW = 1;
export const TRAVEL = 2;
export const GRADIENT_CHANGE = 3;
export const WIRE_FORCE = 4;
export const FIELD_FORCE = 5;
const SUM_COUNT = 8;

/** A full bin, in the integers that charge is deposited in so that the order does not matter. */
export const FULL_BIN: f32 = 4096;

export function setting(index: i32): f32 {
  return load<f32>(settings + (index << 2));
}

export function setSum(chunk: i32, index: i32, value: f32): void {
  store<f32>(sums + ((chunk * SUM_COUNT + index) << 2), value);
}

/** Where a chunk's share of `count` items begins. */
export function shareStart(count: i32, chunk: i32): i32 {
  return i32((i64(count) * chunk) / chunks);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + (index << 2));
}

/** The x and y of an entry, in the two low lanes. */
export function pairAt(array: usize, index: i32): v128 {
  return v128.load64_zero(array + (index << 3));
}

export function setPair(array: usize, index: i32, pair: v128): void {
  v128.store64_lane(array + (index << 3), pair, 0);
}

export function laneSum(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}
