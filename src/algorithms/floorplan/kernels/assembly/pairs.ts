// A point or a size is one vector: its x and its y.

export function pair(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

export function xOf(both: v128): f64 {
  return f64x2.extract_lane(both, 0);
}

export function yOf(both: v128): f64 {
  return f64x2.extract_lane(both, 1);
}

export function sumOf(both: v128): f64 {
  return xOf(both) + yOf(both);
}

export function productOf(both: v128): f64 {
  return xOf(both) * yOf(both);
}

export function scaled(both: v128, factor: f64): v128 {
  return f64x2.mul(both, f64x2.splat(factor));
}

/** Along each axis. */
export function gapBetween(a: v128, b: v128): v128 {
  return f64x2.abs(f64x2.sub(a, b));
}
