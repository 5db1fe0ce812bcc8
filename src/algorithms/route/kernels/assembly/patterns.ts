// Shortest paths between two tiles of a projection: one of the two L shapes, or any staircase.
import { costOf, isFull, room, viaCost } from './board';
import { columns, layers } from './host';
import { List } from './list';
import { BACK, column, EAST, NORTH, row, stepOf, tiles } from './mesh';
import { spend } from './polling';

/** A step's cost rises by this over the square of the tracks that it has left, to spread wires. */
const CROWDING: f32 = 0.5;

/** By direction: the path's first step that way, what a move adds to a step, and the moves needed. */
const firstStep = new StaticArray<i32>(2);
const move = new StaticArray<i32>(2);
const count = new StaticArray<i32>(2);
/** For staircases, at `2 * cell + direction`: the bits of the least cost of arriving that way. */
const table = new List();

/** Appends the steps of the cheaper L or, if that overflows and `staircases` are allowed, of the cheapest of those. */
export function drawPattern(from: i32, to: i32, staircases: bool, steps: List): void {
  const across = i32(column[to]) - i32(column[from]);
  const along = i32(row[to]) - i32(row[from]);
  firstStep[EAST] = stepOf(from, across < 0 ? EAST + BACK : EAST);
  firstStep[NORTH] = stepOf(from + (layers - 1) * tiles, along < 0 ? NORTH + BACK : NORTH);
  move[EAST] = across < 0 ? -4 : 4;
  move[NORTH] = along < 0 ? -4 * columns : 4 * columns;
  count[EAST] = abs(across);
  count[NORTH] = abs(along);

  const start = steps.length;
  const eastFirst = drawL(EAST, steps);
  if (across === 0 || along === 0) return;
  steps.length = start;
  if (eastFirst < drawL(NORTH, steps)) {
    steps.length = start;
    drawL(EAST, steps);
  }
  for (let at = start; staircases && at < steps.length; at++) {
    if (!isFull(steps[at])) continue;
    steps.length = start;
    drawStaircase(steps);
    return;
  }
}

/** The step in a direction from the tile that is `x` and `y` moves along the way. */
function stepAt(x: i32, y: i32, direction: i32): i32 {
  return firstStep[direction] + x * move[EAST] + y * move[NORTH];
}

function crowdedCostOf(step: i32): f32 {
  const left = f32(max(1, room[step]));
  return costOf(step) + CROWDING / (left * left);
}

function drawL(first: i32, steps: List): f32 {
  let cost: f32 = 0;
  for (let leg = 0, travelled = 0; leg < 2; leg++) {
    const direction = first ^ leg;
    for (let left = count[direction]; left > 0; left--, travelled += move[direction]) {
      steps.push(firstStep[direction] + travelled);
      cost += crowdedCostOf(firstStep[direction] + travelled);
    }
  }
  return cost;
}

/** The cost of reaching a cell and being ready to leave it in a direction, having arrived in `arrival`. */
function costVia(cell: i32, arrival: i32, direction: i32): f32 {
  const turns = arrival !== direction && layers > 1;
  return reinterpret<f32>(table[2 * cell + arrival]) + (turns ? viaCost : 0);
}

function leaving(cell: i32, direction: i32): f32 {
  const straight = costVia(cell, direction, direction);
  const turning = costVia(cell, 1 - direction, direction);
  return select(straight, turning, straight < turning);
}

/** Monotonic routing: dynamic programming over the box between the two ends. */
function drawStaircase(steps: List): void {
  const line = count[EAST] + 1;
  table.resize(2 * line * (count[NORTH] + 1));
  spend(table.length);
  for (let y = 0, cell = 0; y <= count[NORTH]; y++) {
    for (let x = 0; x < line; x++, cell++) {
      let east: f32 = cell === 0 ? 0 : Infinity;
      let north = east;
      if (x > 0) east = leaving(cell - 1, EAST) + crowdedCostOf(stepAt(x - 1, y, EAST));
      if (y > 0) north = leaving(cell - line, NORTH) + crowdedCostOf(stepAt(x, y - 1, NORTH));
      table[2 * cell + EAST] = reinterpret<i32>(east);
      table[2 * cell + NORTH] = reinterpret<i32>(north);
    }
  }
  let direction = table[table.length - 2] <= table[table.length - 1] ? EAST : NORTH;
  for (let x = count[EAST], y = count[NORTH]; x + y > 0;) {
    if (direction === EAST) x--;
    else y--;
    steps.push(stepAt(x, y, direction));
    const cell = y * line + x;
    if (leaving(cell, direction) < costVia(cell, direction, direction)) direction = 1 - direction;
  }
}
