// Deals the nets of a pass into shares of about equal work, each from one part of the grid, so that
// they seldom want the same step. The shares do not depend on the threads, so neither does the result.
import { randomBelow, seedChance } from './chance';
import { columns, netCount, rows } from './host';
import { List, output } from './list';
import { column, netStart, row } from './mesh';
import { count, first, steps } from './routes';

const MAX_SHARES = 16;
/** Work is counted in steps, and a pin counts for this many. */
const PIN_WORK = 4;
const LEAST_SHARE_WORK = 3000;
/** The grid is covered by square cells, at most 2 to this power along a side. None is split. */
const CELL_BITS = 5;
const CELLS = 1 << (2 * CELL_BITS);
const cellShift = max(0, 32 - clz(max(columns, rows) - 1) - CELL_BITS);

/** After `deal`: where each share's records end in `output`. */
export const shareEnds = new List();
/** The nets of each cell, as linked lists of a net's number plus 1. */
const firstInCell = new StaticArray<i32>(CELLS);
const nextInCell = new StaticArray<i32>(netCount);
const share = new List();
let workLeft: i64 = 0;

export function enter(net: i32, node: i32): void {
  const cell = spaced(i32(column[node]) >> cellShift) | (spaced(i32(row[node]) >> cellShift) << 1);
  nextInCell[net] = firstInCell[cell];
  firstInCell[cell] = net + 1;
  workLeft += workOf(net);
}

/** Gives the records of the nets that were entered, with the cells in Z order and each share shuffled. */
export function deal(seed: u32): void {
  seedChance(seed);
  output.length = shareEnds.length = 0;
  const fair = max<i64>(LEAST_SHARE_WORK, workLeft / MAX_SHARES);
  for (let cell = 0, work: i64 = 0; workLeft > 0; cell++) {
    for (let net = firstInCell[cell] - 1; net >= 0; net = nextInCell[net] - 1) {
      share.push(net);
      share.swap(share.length - 1, randomBelow(share.length));
      work += workOf(net);
    }
    firstInCell[cell] = 0;
    if (work < min(fair, workLeft)) continue;
    closeShare();
    workLeft -= work;
    work = 0;
  }
}

function closeShare(): void {
  while (share.length > 0) {
    const net = share.pop();
    output.push(net);
    output.push(count[net]);
    output.append(steps, first[net], count[net]);
  }
  shareEnds.push(output.length);
}

function workOf(net: i32): i32 {
  return count[net] + PIN_WORK * (netStart[net + 1] - netStart[net]);
}

/** The bits of a byte, with a 0 before each. */
function spaced(bits: i32): i32 {
  bits = (bits | (bits << 4)) & 0x0f0f;
  bits = (bits | (bits << 2)) & 0x3333;
  return (bits | (bits << 1)) & 0x5555;
}
