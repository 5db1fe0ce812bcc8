// Lee's recursive cosine transforms (1984), of four sequences at once: one in each lane.
// `values` holds `count` vectors, a power of two, and `spare` has room for as many.
import { secants } from './memory';

export function vectorAt(array: usize, index: i32): v128 {
  return v128.load(array + (index << 4));
}

export function setVector(array: usize, index: i32, vector: v128): void {
  v128.store(array + (index << 4), vector);
}

function secant(index: i32): v128 {
  return v128.load32_splat(secants + (index << 2));
}

/** X[k] = sum over n of x[n] cos(pi (n + 1/2) k / count). */
export function analyse(values: usize, spare: usize, count: i32): void {
  const half = count >> 1;
  const odd = spare + (half << 4);
  for (let i = 0; i < half; i++) {
    const near = vectorAt(values, i);
    const far = vectorAt(values, count - 1 - i);
    setVector(spare, i, f32x4.add(near, far));
    setVector(odd, i, f32x4.mul(f32x4.sub(near, far), secant(half + i)));
  }
  if (half > 1) {
    analyse(spare, values, half);
    analyse(odd, values, half);
  }
  let following = f32x4.splat(0);
  for (let i = half - 1; i >= 0; i--) {
    const own = vectorAt(odd, i);
    setVector(values, 2 * i, vectorAt(spare, i));
    setVector(values, 2 * i + 1, f32x4.add(own, following));
    following = own;
  }
}

/** x[n] = sum over k of X[k] cos(pi (n + 1/2) k / count). */
export function sumCosines(values: usize, spare: usize, count: i32): void {
  const half = count >> 1;
  const odd = spare + (half << 4);
  let previous = f32x4.splat(0);
  for (let i = 0; i < half; i++) {
    const own = vectorAt(values, 2 * i + 1);
    setVector(spare, i, vectorAt(values, 2 * i));
    setVector(odd, i, f32x4.add(own, previous));
    previous = own;
  }
  if (half > 1) {
    sumCosines(spare, values, half);
    sumCosines(odd, values, half);
  }
  for (let i = 0; i < half; i++) {
    const even = vectorAt(spare, i);
    const rest = f32x4.mul(vectorAt(odd, i), secant(half + i));
    setVector(values, i, f32x4.add(even, rest));
    setVector(values, count - 1 - i, f32x4.sub(even, rest));
  }
}

/** The same sum with sines: that of the cosines of X reversed, with every other sign changed. */
export function sumSines(values: usize, spare: usize, count: i32): void {
  setVector(values, 0, f32x4.splat(0));
  for (let k = 1; k < count >> 1; k++) {
    const low = vectorAt(values, k);
    setVector(values, k, vectorAt(values, count - k));
    setVector(values, count - k, low);
  }
  sumCosines(values, spare, count);
  for (let n = 1; n < count; n += 2) setVector(values, n, f32x4.neg(vectorAt(values, n)));
}
