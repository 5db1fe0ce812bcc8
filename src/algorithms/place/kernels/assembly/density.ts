import { BIN_HEIGHT, floatAt, FULL_BIN, laneSum, pairAt, setting } from './access';
import { charge, columns, fieldX, fieldY, halfSize, position, rows, stride } from './memory';

/** Half the least side of a footprint, in bins. A smaller object would feel no force within a bin. */
const LEAST_HALF: f32 = 0.7071;

/** The box that an object's charge is spread over, in bins: left, bottom, right, top. */
function footprint(object: i32): v128 {
  const toBins = f32x4(1, 1 / setting(BIN_HEIGHT), 0, 0);
  const half = f32x4.pmax(f32x4.mul(pairAt(halfSize, object), toBins), f32x4.splat(LEAST_HALF));
  const grid = f32x4(f32(columns), f32(rows), 0, 0);
  const size = f32x4.pmin(f32x4.add(half, half), grid);
  const corner = f32x4.sub(f32x4.mul(pairAt(position, object), toBins), half);
  const low = f32x4.pmax(f32x4.splat(0), f32x4.pmin(corner, f32x4.sub(grid, size)));
  return v128.shuffle<f32>(low, f32x4.pmin(f32x4.add(low, size), grid), 0, 1, 4, 5);
}

/**
 * Visits the bins under an object, four at a time. Given a `map` it deposits the object's charge
 * there; given 0 it returns the force of the field on that charge, in the two low lanes.
 */
export function cover(object: i32, map: usize): v128 {
  const box = inline.always(footprint(object));
  const left = f32x4.extract_lane(box, 0);
  const bottom = f32x4.extract_lane(box, 1);
  const right = f32x4.extract_lane(box, 2);
  const top = f32x4.extract_lane(box, 3);
  const density = floatAt(charge, object) / ((right - left) * (top - bottom));
  const scale = f32x4.splat(map ? density * FULL_BIN : density);
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  let forceX = zero;
  let forceY = zero;
  for (let column = i32(left); f32(column) < right; column += 4) {
    const edges = f32x4.add(f32x4.splat(f32(column)), f32x4(0, 1, 2, 3));
    const from = f32x4.pmax(edges, f32x4.splat(left));
    const to = f32x4.pmin(f32x4.add(edges, one), f32x4.splat(right));
    const widths = f32x4.mul(f32x4.pmax(f32x4.sub(to, from), zero), scale);
    for (let row = i32(bottom); f32(row) < top; row++) {
      const floor = f32x4.splat(f32(row));
      const ceiling = f32x4.pmin(f32x4.add(floor, one), f32x4.splat(top));
      const shares = f32x4.mul(widths, f32x4.sub(ceiling, f32x4.pmax(floor, f32x4.splat(bottom))));
      const at = (row * stride + column) << 2;
      if (map) {
        // Adding 2^23 leaves the rounded value in the low bits.
        const magic = f32x4.splat(8388608);
        const amounts = i32x4.sub(f32x4.add(shares, magic), magic);
        v128.store(map + at, i32x4.add(v128.load(map + at), amounts));
      } else {
        forceX = f32x4.add(forceX, f32x4.mul(shares, v128.load(fieldX + at)));
        forceY = f32x4.add(forceY, f32x4.mul(shares, v128.load(fieldY + at)));
      }
    }
  }
  return f32x4(laneSum(forceX), laneSum(forceY), 0, 0);
}
