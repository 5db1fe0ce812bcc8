// Weighted half-perimeter wire length, on the arrays of `Wires` in `../../wires.ts`. The host fills them.
import { blockCount, cellCount, linkCount, pinCount, tieCount } from './host';
import { gapBetween, scaled, sumOf } from './pairs';

/** A net with more cells than this usually surrounds a move before all of them have been read. */
const FEW_CELLS = 12;

export const centre = new StaticArray<v128>(cellCount);
export const linkStart = new StaticArray<i32>(blockCount + 1);
export const linkCell = new StaticArray<i32>(linkCount);
export const linkWeight = new StaticArray<f64>(linkCount);
/** A tie is a large net as one of its blocks sees it: its cells are a range of `pinCell`. */
export const tieStart = new StaticArray<i32>(blockCount + 1);
export const tieFirst = new StaticArray<i32>(tieCount);
export const tieEnd = new StaticArray<i32>(tieCount);
export const tieWeight = new StaticArray<f64>(tieCount);
export const pinCell = new StaticArray<i32>(pinCount);

/** How much longer the wires would be with the block's centre at `to`. */
export function lengthening(block: i32, to: v128): f64 {
  const centres = centre;
  const from = centres[block];
  let sum = f64x2.splat(0);
  for (let link = linkStart[block], end = linkStart[block + 1]; link < end; link++) {
    const cell = centres[linkCell[link]];
    const change = f64x2.sub(gapBetween(to, cell), gapBetween(from, cell));
    sum = f64x2.add(sum, scaled(change, linkWeight[link]));
  }
  // Neither `pmin` nor `pmax` takes a second operand that is not a number, so this hides the block.
  centres[block] = f64x2.splat(NaN);
  for (let tie = tieStart[block], end = tieStart[block + 1]; tie < end; tie++)
    sum = f64x2.add(sum, scaled(growthOf(tie, from, to), tieWeight[tie]));
  centres[block] = from;
  return sumOf(sum);
}

function growthOf(tie: i32, from: v128, to: v128): v128 {
  const centres = centre;
  const cells = pinCell;
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  const end = tieEnd[tie];
  let pin = tieFirst[tie];
  while (true) {
    for (const pause = min(end, pin + FEW_CELLS); pin < pause; pin++) {
      low = f64x2.pmin(low, centres[cells[pin]]);
      high = f64x2.pmax(high, centres[cells[pin]]);
    }
    const after = beyond(to, low, high);
    const before = beyond(from, low, high);
    if (pin === end || !v128.any_true(v128.or(after, before))) return f64x2.sub(after, before);
  }
}

/** How far a point lies outside a box, along each axis. */
function beyond(point: v128, low: v128, high: v128): v128 {
  return f64x2.pmax(f64x2.splat(0), f64x2.pmax(f64x2.sub(low, point), f64x2.sub(point, high)));
}
