import type { PointTree } from './point-tree.js';

export const MAX_EXACT_TERMINALS = 10;

const MAX_NODES = MAX_EXACT_TERMINALS ** 2;
const UNREACHED = 1 << 29;

/**
 * Shortest rectilinear trees, by Dreyfus and Wagner's recurrence on the Hanan grid. The shortest
 * tree over a set of terminals and one grid node either splits at that node or walks to another.
 */
export class ExactSteiner {
  /** At `set * nodes + node`. The last terminal is the root, and is in no set. */
  private readonly shortest = new Int32Array(MAX_NODES << (MAX_EXACT_TERMINALS - 1));
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];
  private readonly terminalNode: number[] = [];
  private nodes = 0;

  /** The length of the shortest tree over some points of `tree`. */
  solve(tree: PointTree, points: readonly number[]): number {
    const { shortest, xs, ys, terminalNode } = this;
    xs.length = ys.length = terminalNode.length = 0;
    for (const point of points) {
      insertOnce(xs, tree.x[point]);
      insertOnce(ys, tree.y[point]);
    }
    for (const point of points)
      terminalNode.push(ys.indexOf(tree.y[point]) * xs.length + xs.indexOf(tree.x[point]));
    const nodes = (this.nodes = xs.length * ys.length);
    const all = (1 << (points.length - 1)) - 1;

    for (let set = 1; set <= all; set++) {
      const base = set * nodes;
      for (let node = 0; node < nodes; node++) shortest[base + node] = UNREACHED;
      const rest = set & (set - 1);
      if (rest === 0) shortest[base + terminalNode[31 - Math.clz32(set)]] = 0;
      for (let part = rest; part > 0; part = (part - 1) & rest) {
        const one = part * nodes;
        const other = (set ^ part) * nodes;
        for (let node = 0; node < nodes; node++) {
          const length = shortest[one + node] + shortest[other + node];
          if (length < shortest[base + node]) shortest[base + node] = length;
        }
      }
      this.spread(base);
    }
    return shortest[all * nodes + terminalNode[points.length - 1]];
  }

  /** Adds to `tree` the edges and Steiner points that the last `solve` of these points found. */
  build(tree: PointTree, points: readonly number[]): void {
    const { shortest, xs, ys, nodes, terminalNode } = this;
    const xOf = (node: number): number => xs[node % xs.length];
    const yOf = (node: number): number => ys[(node / xs.length) | 0];
    const attach = (set: number, node: number, point: number): void => {
      const rest = set & (set - 1);
      if (rest === 0) {
        tree.join(point, points[31 - Math.clz32(set)]);
        return;
      }
      for (let offset = 0; offset < nodes; offset++) {
        const fork = (node + offset) % nodes;
        const needed =
          shortest[set * nodes + node] -
          Math.abs(xOf(fork) - xOf(node)) -
          Math.abs(yOf(fork) - yOf(node));
        if (needed !== shortest[set * nodes + fork]) continue;
        for (let part = rest; part > 0; part = (part - 1) & rest) {
          if (shortest[part * nodes + fork] + shortest[(set ^ part) * nodes + fork] !== needed)
            continue;
          const branch = fork === node ? point : tree.addPoint(xOf(fork), yOf(fork));
          if (branch !== point) tree.join(point, branch);
          attach(part, fork, branch);
          attach(set ^ part, fork, branch);
          return;
        }
      }
    };
    const root = points.length - 1;
    attach((1 << root) - 1, terminalNode[root], points[root]);
  }

  /** The rectilinear distance transform of one set's lengths: along the rows, then the columns. */
  private spread(base: number): void {
    const { shortest, xs, ys, nodes } = this;
    const width = xs.length;
    for (let row = base; row < base + nodes; row += width) {
      for (let x = 1; x < width; x++) {
        shortest[row + x] = Math.min(shortest[row + x], shortest[row + x - 1] + xs[x] - xs[x - 1]);
      }
      for (let x = width - 2; x >= 0; x--) {
        shortest[row + x] = Math.min(shortest[row + x], shortest[row + x + 1] + xs[x + 1] - xs[x]);
      }
    }
    for (let y = 1; y < ys.length; y++) {
      const gap = ys[y] - ys[y - 1];
      for (let at = base + y * width, end = at + width; at < end; at++) {
        shortest[at] = Math.min(shortest[at], shortest[at - width] + gap);
      }
    }
    for (let y = ys.length - 2; y >= 0; y--) {
      const gap = ys[y + 1] - ys[y];
      for (let at = base + y * width, end = at + width; at < end; at++) {
        shortest[at] = Math.min(shortest[at], shortest[at + width] + gap);
      }
    }
  }
}

function insertOnce(sorted: number[], value: number): void {
  if (sorted.includes(value)) return;
  let at = sorted.push(value) - 1;
  for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
  sorted[at] = value;
}
