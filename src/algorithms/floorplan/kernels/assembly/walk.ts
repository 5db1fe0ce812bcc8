// A Metropolis walk of boxes that stay inside a room but may overlap. Its cost is wire length plus
// `price` times the weighted overlap, and a move reads only the nets and neighbours of its boxes.
import { random, randomBelow, randomSigned } from './chance';
import { boxLike, boxOf, margin, someBox, someForm } from './forms';
import { blockCount, epsilon, meanSide, movableCount, roomHeight, roomWidth } from './host';
import { corner, load, loadAt, move, sharedArea, size, weightOf } from './overlaps';
import { gapBetween, pair, scaled, sumOf, xOf } from './pairs';
import { centre, lengthening } from './wires';

/** The shares of all moves that are swaps, changes of shape and long jumps. The rest are nudges. */
const SWAP_SHARE = 0.3;
const RESHAPE_SHARE = 0.12;
const JUMP_SHARE = 0.1;
/** A swap takes the best match in size and place of this many blocks. */
const SWAP_CANDIDATES = 5;
/** How much a difference in area counts there, against distance. */
const LIKENESS = 2;
/** In sides of a typical block. */
const JUMP_RANGE = 2;
/** The length of a nudge adapts, so that about this share of them is accepted. */
const NUDGE_ACCEPTANCE = 0.35;

// The host fills these.
export const movable = new StaticArray<i32>(movableCount);
export const area = new StaticArray<f64>(blockCount);

const room = pair(roomWidth, roomHeight);
let temperature: f64 = 0;
let price: f64 = 0;
let reach = meanSide;

/** Tries `sweeps` moves of each movable block. */
export function sweep(sweeps: i32, atTemperature: f64, atPrice: f64): void {
  temperature = atTemperature;
  price = atPrice;
  let nudges: f64 = 1;
  let accepted = NUDGE_ACCEPTANCE;
  for (let done = 0; done < sweeps; done++) {
    for (let index = 0; index < movableCount; index++) {
      const block = movable[index];
      const kind = random();
      if (kind < SWAP_SHARE) swap(block, partnerOf(block));
      else if (kind < SWAP_SHARE + RESHAPE_SHARE) reshape(block);
      else if (kind < SWAP_SHARE + RESHAPE_SHARE + JUMP_SHARE) jump(block);
      else {
        nudges++;
        accepted += f64(nudge(block));
      }
    }
  }
  reach = min(meanSide, reach * (1 - NUDGE_ACCEPTANCE + accepted / nudges));
}

function nudge(block: i32): bool {
  const across = f64(randomBelow(2));
  const step = scaled(pair(across, 1 - across), reach * randomSigned());
  return attempt(block, f64x2.add(corner[block], step), size[block]);
}

function jump(block: i32): void {
  const step = scaled(pair(randomSigned(), randomSigned()), JUMP_RANGE * meanSide);
  attempt(block, f64x2.add(corner[block], step), someBox(block));
}

/** Turns or stretches a block about an anchor. */
function reshape(block: i32): void {
  const width = xOf(size[block]) - xOf(margin[block]) + reach * randomSigned();
  const sides = boxOf(block, someForm(block), width);
  if (v128.any_true(f64x2.ne(sides, size[block])))
    attempt(block, anchored(block, sides, someAnchor()), sides);
}

function attempt(block: i32, wanted: v128, sides: v128): bool {
  if (!fits(sides)) return false;
  const at = inside(wanted, sides);
  const budget = allowance() + price * load[block] - lengthening(block, middle(at, sides));
  if (budget < 0 || budget < price * loadAt(block, at, sides, block)) return false;
  move(block, at, sides);
  centre[block] = middle(at, sides);
  return true;
}

function partnerOf(block: i32): i32 {
  // The bits of a positive number are in its order, and the low ones can carry the block.
  let least = u64.MAX_VALUE;
  for (let draw = 0; draw < SWAP_CANDIDATES; draw++) {
    const other = movable[randomBelow(movableCount)];
    const distance = sumOf(gapBetween(centre[other], centre[block]));
    const unlike = distance + (LIKENESS / meanSide) * abs(area[other] - area[block]);
    const key = (u64(reinterpret<u32>(f32(unlike))) << 32) | u64(other);
    least = min(least, key | (u64(other === block) << 63));
  }
  return i32(least);
}

/** Each block takes the other's place, in its shape that is most like the other's. */
function swap(a: i32, b: i32): void {
  const sidesA = boxLike(a, size[b]);
  const sidesB = boxLike(b, size[a]);
  if (a === b || !fits(sidesA) || !fits(sidesB)) return;
  const anchor = someAnchor();
  const atA = inside(anchored(b, sidesA, anchor), sidesA);
  const atB = inside(anchored(a, sidesB, f64x2.sub(f64x2.splat(1), anchor)), sidesB);

  const before = sharedArea(corner[a], size[a], corner[b], size[b]);
  const mutual = (before + sharedArea(atA, sidesA, atB, sidesB)) * weightOf(a, b);
  let budget = allowance() + price * (load[a] + load[b] - mutual);
  budget -= lengthening(a, middle(atA, sidesA));
  centre[a] = middle(atA, sidesA);
  budget -= lengthening(b, middle(atB, sidesB));
  if (budget >= 0) budget -= price * loadAt(a, atA, sidesA, b);
  if (budget >= 0) budget -= price * loadAt(b, atB, sidesB, a);
  if (budget >= 0) {
    move(a, atA, sidesA);
    move(b, atB, sidesB);
    centre[b] = middle(atB, sidesB);
  } else centre[a] = middle(corner[a], size[a]);
}

/** The rise in cost that this move may cause. Drawing it first lets a bad move end early. */
function allowance(): f64 {
  return -temperature * Mathf.log(f32(1 - random()));
}

/** A corner, the middle of a side or the centre, as shares of a box's sides. */
function someAnchor(): v128 {
  const anchor = randomBelow(9);
  return scaled(pair(anchor % 3, anchor / 3), 0.5);
}

/** The corner of a box that has an anchor in common with a block's. */
function anchored(block: i32, sides: v128, anchor: v128): v128 {
  return f64x2.add(corner[block], f64x2.mul(anchor, f64x2.sub(size[block], sides)));
}

function middle(at: v128, sides: v128): v128 {
  return f64x2.add(at, scaled(sides, 0.5));
}

function fits(sides: v128): bool {
  return i64x2.all_true(f64x2.le(sides, f64x2.add(room, f64x2.splat(epsilon))));
}

function inside(at: v128, sides: v128): v128 {
  return f64x2.pmax(f64x2.splat(0), f64x2.pmin(at, f64x2.sub(room, sides)));
}
