// The field of the deposited charge, by cosine transform (Lu and others, "ePlace", 2015). With the
// density's coefficients a(u, v), the field's are a u / (u^2 + v^2) in x and a v / (u^2 + v^2) in y.
// Each kernel works on strips that are four bins wide.
import { BIN_HEIGHT, FULL_BIN, laneSum, OVERFLOW, setSum, setting, shareStart } from './access';
import {
  columns,
  deposits,
  fieldX,
  fieldY,
  fixedDensity,
  rows,
  scratch,
  scratchBytes,
  spectrum,
  stride,
  threads,
} from './memory';
import { analyse, setVector, sumCosines, sumSines, vectorAt } from './transforms';

/** Writes lane l of `count` vectors along row l of `target`. */
function storeTransposed(values: usize, count: i32, target: usize, rowBytes: i32): void {
  for (let i = 0; i < count; i += 4) {
    const low01 = v128.shuffle<f32>(vectorAt(values, i), vectorAt(values, i + 1), 0, 4, 1, 5);
    const high01 = v128.shuffle<f32>(vectorAt(values, i), vectorAt(values, i + 1), 2, 6, 3, 7);
    const low23 = v128.shuffle<f32>(vectorAt(values, i + 2), vectorAt(values, i + 3), 0, 4, 1, 5);
    const high23 = v128.shuffle<f32>(vectorAt(values, i + 2), vectorAt(values, i + 3), 2, 6, 3, 7);
    const at = target + (i << 2);
    v128.store(at, v128.shuffle<f32>(low01, low23, 0, 1, 4, 5));
    v128.store(at + rowBytes, v128.shuffle<f32>(low01, low23, 2, 3, 6, 7));
    v128.store(at + 2 * rowBytes, v128.shuffle<f32>(high01, high23, 0, 1, 4, 5));
    v128.store(at + 3 * rowBytes, v128.shuffle<f32>(high01, high23, 2, 3, 6, 7));
  }
}

/** Empties four bins of one kind of map, on every thread, and returns their density. */
function collect(bins: usize, mapBytes: i32): v128 {
  let total = i32x4.splat(0);
  for (let thread = 0; thread < threads; thread++) {
    total = i32x4.add(total, v128.load(bins + 2 * thread * mapBytes));
    v128.store(bins + 2 * thread * mapBytes, i32x4.splat(0));
  }
  return f32x4.mul(f32x4.convert_i32x4_u(total), f32x4.splat(1 / FULL_BIN));
}

/** Adds up the density, measures its overflow without the fillers, and transforms it along y. */
export function analyseColumns(chunk: i32, thread: i32): void {
  const values = scratch + thread * scratchBytes;
  const mapBytes = (rows * stride) << 2;
  const spectrumBytes = (rows + 4) << 2;
  const zero = f32x4.splat(0);
  let overflow = zero;
  for (
    let strip = shareStart(columns >> 2, chunk);
    strip < shareStart(columns >> 2, chunk + 1);
    strip++
  ) {
    for (let row = 0; row < rows; row++) {
      const at = (row * stride + 4 * strip) << 2;
      const solid = f32x4.add(
        inline.always(collect(deposits + at, mapBytes)),
        v128.load(fixedDensity + at),
      );
      overflow = f32x4.add(overflow, f32x4.pmax(zero, f32x4.sub(solid, f32x4.splat(1))));
      setVector(
        values,
        row,
        f32x4.add(solid, inline.always(collect(deposits + mapBytes + at, mapBytes))),
      );
    }
    analyse(values, values + (rows << 4), rows);
    storeTransposed(values, rows, spectrum + 4 * strip * spectrumBytes, spectrumBytes);
  }
  setSum(chunk, OVERFLOW, laneSum(overflow));
}

/** Transforms along x, turns density into field, and transforms back along x. */
export function solveRows(chunk: i32, thread: i32): void {
  const alongX = scratch + thread * scratchBytes;
  const alongY = alongX + (columns << 4);
  const spare = alongY + (columns << 4);
  const rowBytes = stride << 2;
  const unitU = Mathf.PI / f32(columns);
  const unitV = f32x4.splat(Mathf.PI / (f32(rows) * setting(BIN_HEIGHT)));
  for (
    let strip = shareStart(rows >> 2, chunk);
    strip < shareStart(rows >> 2, chunk + 1);
    strip++
  ) {
    for (let column = 0; column < columns; column++) {
      setVector(alongX, column, v128.load(spectrum + ((column * (rows + 4) + 4 * strip) << 2)));
    }
    analyse(alongX, spare, columns);
    const v = f32x4.mul(f32x4.add(f32x4.splat(f32(strip << 2)), f32x4(0, 1, 2, 3)), unitV);
    // The inverse transform counts each term twice along each axis, but for the constant one.
    const norm = f32x4.div(f32x4(strip ? 2 : 1, 2, 2, 2), f32x4.splat(f32(columns * rows)));
    for (let column = 0; column < columns; column++) {
      const u = f32x4.splat(f32(column) * unitU);
      const square = f32x4.pmax(f32x4.add(f32x4.mul(u, u), f32x4.mul(v, v)), f32x4.splat(1e-12));
      const weight = column ? f32x4.add(norm, norm) : norm;
      const potential = f32x4.div(f32x4.mul(vectorAt(alongX, column), weight), square);
      setVector(alongX, column, f32x4.mul(potential, u));
      setVector(alongY, column, f32x4.mul(potential, v));
    }
    sumSines(alongX, spare, columns);
    sumCosines(alongY, spare, columns);
    storeTransposed(alongX, columns, fieldX + 4 * strip * rowBytes, rowBytes);
    storeTransposed(alongY, columns, fieldY + 4 * strip * rowBytes, rowBytes);
  }
}

/** Transforms both parts of the field back along y. */
export function synthesiseColumns(chunk: i32, thread: i32): void {
  const alongX = scratch + thread * scratchBytes;
  const alongY = alongX + (rows << 4);
  const spare = alongY + (rows << 4);
  for (
    let strip = shareStart(columns >> 2, chunk);
    strip < shareStart(columns >> 2, chunk + 1);
    strip++
  ) {
    for (let row = 0; row < rows; row++) {
      const at = (row * stride + 4 * strip) << 2;
      setVector(alongX, row, v128.load(fieldX + at));
      setVector(alongY, row, v128.load(fieldY + at));
    }
    sumCosines(alongX, spare, rows);
    sumSines(alongY, spare, rows);
    for (let row = 0; row < rows; row++) {
      const at = (row * stride + 4 * strip) << 2;
      v128.store(fieldX + at, vectorAt(alongX, row));
      v128.store(fieldY + at, vectorAt(alongY, row));
    }
  }
}
