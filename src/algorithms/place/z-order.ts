import type { Placement } from '../../domain/place/placement.js';

const CELLS_PER_AXIS = 2 ** 12;
/** A key is a place on the curve times this, plus an index. Both fit a double exactly. */
const INDICES = 2 ** 28;

/** Puts a zero bit before each of the low 16. */
function interleaved(value: number): number {
  let bits = (value | (value << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/**
 * The indices of points, given as x and y in turn, along Morton's Z curve. Points that follow each
 * other on it lie close together, so work done in that order finds its data in the cache.
 */
export function zOrder(points: Float32Array): Int32Array {
  const count = points.length / 2;
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]);
    right = Math.max(right, points[at]);
    bottom = Math.min(bottom, points[at + 1]);
    top = Math.max(top, points[at + 1]);
  }
  const scale = (CELLS_PER_AXIS - 1) / (Math.max(right - left, top - bottom) || 1);
  const keys = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const column = interleaved((points[2 * index] - left) * scale);
    const row = interleaved((points[2 * index + 1] - bottom) * scale);
    keys[index] = (column + 2 * row) * INDICES + index;
  }
  keys.sort();
  const order = new Int32Array(count);
  for (let at = 0; at < count; at++)
    order[at] = keys[at] - Math.floor(keys[at] / INDICES) * INDICES;
  return order;
}

/** The same for some cells of a placement: indices into `cells`. */
export function zOrderOf(cells: Int32Array, { x, y }: Placement): Int32Array {
  const points = new Float32Array(2 * cells.length);
  cells.forEach((cell, at) => {
    points[2 * at] = x[cell];
    points[2 * at + 1] = y[cell];
  });
  return zOrder(points);
}
