// The weighted area that boxes share. For each edge of a box and each strip there is a bit set of
// the boxes whose edge lies on the near side of the strip, so the AND of four sets leaves only the
// boxes that can meet a given one.
import { blockCount, roomHeight, roomWidth } from './host';
import { pair, productOf } from './pairs';

/** The room is cut into this many strips along each axis. */
const STRIPS = 128;
/** In a design with more pairs of blocks than this, some pairs share a weight. */
const MAX_PAIRS = 1 << 18;
const MAX_WEIGHT = 1e4;
/** Added to the depth of every overlap, or a stubborn sliver would never get dear enough. */
const LEAST_DEPTH = 0.2;

/** By box, its lower left corner and its size. The host fills them before `indexBoxes`. */
export const corner = new StaticArray<v128>(blockCount);
export const size = new StaticArray<v128>(blockCount);
/** By box, the weighted area that it shares with others. */
export const load = new StaticArray<f64>(blockCount);

const pairs = min(MAX_PAIRS, 1 << (32 - clz(blockCount * blockCount + 3)));
const weight = new StaticArray<f32>(pairs).fill(1);
const words = (blockCount + 63) >> 6;
/** Set `edge * STRIPS + s` holds the boxes whose `strip[4 * box + edge]` is at most s. */
const sets = new StaticArray<u64>(4 * STRIPS * words);
/** Left, bottom, right and top. The last two count strips from the far side. */
const strip = new StaticArray<i32>(4 * blockCount).fill(STRIPS);
const stripsPerLength = pair((STRIPS - 0.5) / roomWidth, (STRIPS - 0.5) / roomHeight);
/** The boxes that the last `scan` could not rule out. */
const met = new StaticArray<i32>(blockCount);

export function indexBoxes(): void {
  for (let box = 0; box < blockCount; box++) index(box);
  reweigh(0, 1);
}

export function sharedArea(cornerA: v128, sizeA: v128, cornerB: v128, sizeB: v128): f64 {
  const high = f64x2.pmin(f64x2.add(cornerA, sizeA), f64x2.add(cornerB, sizeB));
  return productOf(f64x2.pmax(f64x2.splat(0), f64x2.sub(high, f64x2.pmax(cornerA, cornerB))));
}

export function weightOf(a: i32, b: i32): f64 {
  return weight[pairOf(a, b)];
}

/** The load that `box` would have in the given place, leaving out the box `ignored`. */
export function loadAt(box: i32, at: v128, sides: v128, ignored: i32): f64 {
  let sum: f64 = 0;
  for (let left = scan(at, sides, box, ignored) - 1; left >= 0; left--) {
    const other = met[left];
    sum += sharedArea(at, sides, corner[other], size[other]) * weightOf(box, other);
  }
  return sum;
}

export function move(box: i32, at: v128, sides: v128): void {
  if (load[box] > 0) account(box, -1);
  corner[box] = at;
  size[box] = sides;
  index(box);
  load[box] = account(box, 1);
}

/**
 * Raises the weight of each overlapping pair, by the share `growth` times the overlap's depth, and
 * scales what every weight has above 1 by `memory`. Returns the area shared in all.
 */
export function reweigh(growth: f64, memory: f32): f64 {
  const ones = f32x4.splat(1);
  for (let at = changetype<usize>(weight), end = at + 4 * pairs; at < end; at += 16)
    v128.store(at, f32x4.add(ones, f32x4.mul(f32x4.sub(v128.load(at), ones), f32x4.splat(memory))));
  load.fill(0);
  let total: f64 = 0;
  for (let box = 0; box < blockCount; box++) {
    for (let left = scan(corner[box], size[box], box, box) - 1; left >= 0; left--) {
      const other = met[left];
      const shared = sharedArea(corner[box], size[box], corner[other], size[other]);
      if (other < box || shared === 0) continue;
      const depth = sqrt(shared / min(productOf(size[box]), productOf(size[other])));
      const raised = weightOf(box, other) * (1 + growth * (LEAST_DEPTH + depth));
      weight[pairOf(box, other)] = f32(min(MAX_WEIGHT, raised));
      load[box] += shared * weightOf(box, other);
      load[other] += shared * weightOf(box, other);
      total += shared;
    }
  }
  return total;
}

function pairOf(a: i32, b: i32): i32 {
  return (min(a, b) * blockCount + max(a, b)) & (pairs - 1);
}

/** Adds a box's overlaps to the loads of the others, or takes them away. Returns their sum. */
function account(box: i32, sign: f64): f64 {
  let sum: f64 = 0;
  for (let left = scan(corner[box], size[box], box, box) - 1; left >= 0; left--) {
    const other = met[left];
    const shared = sharedArea(corner[box], size[box], corner[other], size[other]);
    load[other] += sign * shared * weightOf(box, other);
    sum += shared * weightOf(box, other);
  }
  return sum;
}

/** The strips of a point, in the two low lanes. One outside the room counts as on its edge. */
function stripsOf(point: v128): v128 {
  const strips = i32x4.trunc_sat_f64x2_s_zero(f64x2.mul(point, stripsPerLength));
  return i32x4.max_s(i32x4.splat(0), i32x4.min_s(strips, i32x4.splat(STRIPS - 1)));
}

/** Fills `met` for a place, leaving two boxes out, and returns its length. */
function scan(at: v128, sides: v128, one: i32, another: i32): i32 {
  const low = stripsOf(at);
  const high = stripsOf(f64x2.add(at, sides));
  const beforeRight = i32x4.extract_lane(high, 0) * words;
  const belowTop = (STRIPS + i32x4.extract_lane(high, 1)) * words;
  const afterLeft = (3 * STRIPS - 1 - i32x4.extract_lane(low, 0)) * words;
  const aboveBottom = (4 * STRIPS - 1 - i32x4.extract_lane(low, 1)) * words;
  let count = 0;
  for (let word = 0; word < words; word++) {
    let bits = sets[beforeRight + word] & sets[belowTop + word];
    bits &= sets[afterLeft + word] & sets[aboveBottom + word];
    for (; bits !== 0; bits &= bits - 1) {
      const other = 64 * word + i32(ctz(bits));
      met[count] = other;
      count += i32(other !== one) & i32(other !== another);
    }
  }
  return count;
}

function index(box: i32): void {
  const low = stripsOf(corner[box]);
  const high = stripsOf(f64x2.add(corner[box], size[box]));
  file(box, 0, i32x4.extract_lane(low, 0));
  file(box, 1, i32x4.extract_lane(low, 1));
  file(box, 2, STRIPS - 1 - i32x4.extract_lane(high, 0));
  file(box, 3, STRIPS - 1 - i32x4.extract_lane(high, 1));
}

function file(box: i32, edge: i32, to: i32): void {
  const from = strip[4 * box + edge];
  strip[4 * box + edge] = to;
  for (let between = min(from, to), end = max(from, to); between < end; between++)
    sets[(edge * STRIPS + between) * words + (box >> 6)] ^= u64(1) << u64(box);
}
