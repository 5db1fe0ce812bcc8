// The boxes that a block can have, as `Shapes` in `../../shapes.ts` describes them. The host fills the arrays.
import { random, randomBelow } from './chance';
import { blockCount, formCount } from './host';
import { pair, productOf, xOf, yOf } from './pairs';

export const formStart = new StaticArray<i32>(blockCount + 1);
export const formArea = new StaticArray<f64>(formCount);
export const minWidth = new StaticArray<f64>(formCount);
export const maxWidth = new StaticArray<f64>(formCount);
/** By block, what its box has more than itself. */
export const margin = new StaticArray<v128>(blockCount);

export function someForm(block: i32): i32 {
  return formStart[block] + randomBelow(formStart[block + 1] - formStart[block]);
}

/** The box of a form whose block's width is nearest to `wanted`. */
export function boxOf(block: i32, form: i32, wanted: f64): v128 {
  const width = xOf(
    f64x2.pmin(
      f64x2.pmax(f64x2.splat(wanted), f64x2.splat(minWidth[form])),
      f64x2.splat(maxWidth[form]),
    ),
  );
  return f64x2.add(pair(width, formArea[form] / width), margin[block]);
}

export function someBox(block: i32): v128 {
  const form = someForm(block);
  const range = maxWidth[form] / minWidth[form];
  return boxOf(block, form, minWidth[form] * (range > 1 ? Math.pow(range, random()) : 1));
}

/** The box that is most like one of the given size in its proportions. */
export function boxLike(block: i32, size: v128): v128 {
  let best = size;
  let least = Infinity;
  for (let form = formStart[block]; form < formStart[block + 1]; form++) {
    const isSoft = minWidth[form] < maxWidth[form];
    const box = boxOf(block, form, isSoft ? sqrt((formArea[form] * xOf(size)) / yOf(size)) : 0);
    const misfit = productOf(f64x2.pmax(box, size));
    best = v128.bitselect(box, best, f64x2.lt(f64x2.splat(misfit), f64x2.splat(least)));
    least = xOf(f64x2.pmin(f64x2.splat(misfit), f64x2.splat(least)));
  }
  return best;
}
