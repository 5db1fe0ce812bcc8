// Shortest rectilinear trees, by Dreyfus and Wagner's recurrence on the Hanan grid. The shortest
// tree over a set of terminals and one grid node either splits at that node or walks to another.
import { LANES, lanesAt, setLanes } from './lanes';
import { List } from './list';
import * as points from './point-tree';
import { spend } from './polling';

const MAX_TERMINALS = 10;
const MAX_WIDTH = 12;
const UNREACHED = 1 << 28;

/** At `set * nodes + node`. The last terminal is the root, and is in no set. */
const shortest = new StaticArray<i32>((MAX_WIDTH * MAX_TERMINALS) << (MAX_TERMINALS - 1));
/** One set's shortest trees that split at the node. */
const split = new StaticArray<i32>(MAX_WIDTH * MAX_TERMINALS);
/** At `from * width + to`, the distance between two columns. */
const across = new StaticArray<i32>(MAX_WIDTH * MAX_TERMINALS);
const xs = new List();
const ys = new List();
const terminalNode = new StaticArray<i32>(MAX_TERMINALS);
/** A row is padded to whole vectors, with nodes that no tree uses. */
let width = 0;
let nodes = 0;

/** The length of the shortest tree over some points, or `bound` if none is shorter. */
export function solveExactly(ends: List, bound: i32 = i32.MAX_VALUE): i32 {
  xs.length = ys.length = 0;
  for (let at = 0; at < ends.length; at++) {
    insertOnce(xs, points.x[ends[at]]);
    insertOnce(ys, points.y[ends[at]]);
  }
  if (xs[xs.length - 1] - xs[0] + ys[ys.length - 1] - ys[0] >= bound) return bound;
  width = (xs.length + LANES - 1) & -LANES;
  nodes = width * ys.length;
  for (let at = 0; at < ends.length; at++)
    terminalNode[at] = ys.indexOf(points.y[ends[at]]) * width + xs.indexOf(points.x[ends[at]]);
  for (let from = 0; from < xs.length; from++) {
    for (let to = 0; to < width; to++)
      across[from * width + to] = abs(xs[from] - xs[min(to, xs.length - 1)]);
  }

  const root = ends.length - 1;
  const all = (1 << root) - 1;
  for (let set = 1; set <= all; set++) {
    findSplits(set);
    spread(set * nodes);
  }
  spend((all * nodes) / LANES);
  return min(bound, shortest[all * nodes + terminalNode[root]]);
}

/** Adds the edges and Steiner points of the tree that `solveExactly` has just found. */
export function buildExactTree(ends: List): void {
  const root = ends.length - 1;
  attach(ends, (1 << root) - 1, terminalNode[root], ends[root]);
}

function findSplits(set: i32): void {
  const table = shortest;
  const size = nodes;
  const rest = set & (set - 1);
  for (let node = 0; node < size; node += LANES) setLanes(split, node, i32x4.splat(UNREACHED));
  if (rest === 0) split[terminalNode[ctz(set)]] = 0;
  for (let part = rest; part > 0; part = (part - 1) & rest) {
    const one = part * size;
    const other = (set ^ part) * size;
    for (let node = 0; node < size; node += LANES) {
      const length = i32x4.add(lanesAt(table, one + node), lanesAt(table, other + node));
      setLanes(split, node, i32x4.min_s(lanesAt(split, node), length));
    }
  }
}

/** The rectilinear distance transform of `split`: within each row, then up and down the columns. */
function spread(base: i32): void {
  const table = shortest;
  const line = width;
  const columns = xs.length;
  const rows = ys.length;
  for (let x = 0; x < line; x += LANES) {
    let least = i32x4.splat(UNREACHED);
    for (let y = 0; y < rows; y++) {
      if (y > 0) least = i32x4.add(least, i32x4.splat(ys[y] - ys[y - 1]));
      for (let from = 0; from < columns; from++) {
        const there = i32x4.splat(split[y * line + from]);
        least = i32x4.min_s(least, i32x4.add(there, lanesAt(across, from * line + x)));
      }
      setLanes(table, base + y * line + x, least);
    }
    for (let y = rows - 2; y >= 0; y--) {
      const at = base + y * line + x;
      least = i32x4.min_s(lanesAt(table, at), i32x4.add(least, i32x4.splat(ys[y + 1] - ys[y])));
      setLanes(table, at, least);
    }
  }
}

/** Joins `point`, which lies at `node`, to a set of the ends. */
function attach(ends: List, set: i32, node: i32, point: i32): void {
  const rest = set & (set - 1);
  if (rest === 0) {
    points.join(point, ends[ctz(set)]);
    return;
  }
  for (let y = 0; y < ys.length; y++) {
    for (let x = 0; x < xs.length; x++) {
      const fork = y * width + x;
      const walk = abs(xs[x] - points.x[point]) + abs(ys[y] - points.y[point]);
      const needed = shortest[set * nodes + node] - walk;
      if (needed !== shortest[set * nodes + fork]) continue;
      for (let part = rest; part > 0; part = (part - 1) & rest) {
        const others = set ^ part;
        if (shortest[part * nodes + fork] + shortest[others * nodes + fork] !== needed) continue;
        const branch = fork === node ? point : points.addPoint(xs[x], ys[y]);
        if (branch !== point) points.join(point, branch);
        attach(ends, part, fork, branch);
        attach(ends, others, fork, branch);
        return;
      }
    }
  }
}

function insertOnce(sorted: List, value: i32): void {
  if (sorted.indexOf(value) >= 0) return;
  sorted.push(value);
  for (let at = sorted.length - 1; at > 0 && sorted[at - 1] > value; at--) sorted.swap(at - 1, at);
}
