import { ExactSteiner } from './exact.js';
import type { PointTree } from './point-tree.js';
import { SpanningTree } from './spanning-tree.js';

/** Beyond this, a net gets only its spanning tree and the cheap local steps. */
const MAX_SUBSTITUTED_TERMINALS = 1000;

const median = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** Builds rectilinear Steiner trees: shortest ones for small nets, nearly so for large ones. */
export class SteinerBuilder {
  private readonly exact = new ExactSteiner();
  private readonly spanning = new SpanningTree();
  /** The longest edge on the way from the point in hand to each other, by its two ends. */
  private longestNear = new Int32Array(0);
  private longestFar = new Int32Array(0);
  private longest = new Int32Array(0);
  private stack = new Int32Array(0);
  private parent = new Int32Array(0);

  /**
   * Nets of up to `exactTerminals` are solved exactly. In larger ones, so is each neighbourhood of
   * the tree with up to `windowTerminals` ends; 0 leaves that out.
   */
  constructor(
    private readonly exactTerminals: number,
    private readonly windowTerminals: number,
  ) {}

  /** Joins the terminals of a tree that has no edges yet. */
  build(tree: PointTree): void {
    const { terminals, x, y } = tree;
    if (terminals === 2) tree.join(0, 1);
    else if (terminals === 3) {
      const middle = tree.addPoint(median(x[0], x[1], x[2]), median(y[0], y[1], y[2]));
      for (let terminal = 0; terminal < 3; terminal++) tree.join(middle, terminal);
    } else if (terminals > 3 && terminals <= this.exactTerminals) {
      const points = [...x.keys()];
      this.exact.solve(tree, points);
      this.exact.build(tree, points);
    } else if (terminals > 3) {
      this.spanning.build(tree);
      if (terminals <= MAX_SUBSTITUTED_TERMINALS) while (this.substituteEdges(tree));
      if (this.windowTerminals > 0 || terminals > MAX_SUBSTITUTED_TERMINALS) {
        for (let point = 0, count = x.length; point < count; point++) this.solveWindow(tree, point);
      }
    }
  }

  /**
   * One sweep of Borah, Owens and Irwin's step: join a point to the nearest place on an edge, and
   * drop the longest edge of the loop that this closes. Says whether the tree got shorter.
   */
  private substituteEdges(tree: PointTree): boolean {
    const { x, y, neighbours } = tree;
    let improved = false;
    for (let point = 0; point < x.length; point++) {
      if (this.stack.length <= x.length) this.reserve(2 * x.length + 1);
      const { longest, longestNear, longestFar, stack, parent } = this;
      let bestGain = 0;
      let bestFar = -1;
      longest[point] = 0;
      parent[point] = -1;
      stack[0] = point;
      for (let depth = 1; depth > 0;) {
        const near = stack[--depth];
        const around = neighbours[near];
        for (let index = 0; index < around.length; index++) {
          const far = around[index];
          if (far === parent[near]) continue;
          const reach =
            Math.abs(x[point] - median(x[point], x[near], x[far])) +
            Math.abs(y[point] - median(y[point], y[near], y[far]));
          if (longest[near] - reach > bestGain) {
            bestGain = longest[near] - reach;
            bestFar = far;
          }
          const length = tree.distance(near, far);
          const isLongest = length > longest[near];
          longest[far] = isLongest ? length : longest[near];
          longestNear[far] = isLongest ? near : longestNear[near];
          longestFar[far] = isLongest ? far : longestFar[near];
          parent[far] = near;
          stack[depth++] = far;
        }
      }
      if (bestFar < 0) continue;
      const near = parent[bestFar];
      const fork = tree.addPoint(
        median(x[point], x[near], x[bestFar]),
        median(y[point], y[near], y[bestFar]),
      );
      tree.part(near, bestFar);
      tree.part(longestNear[near], longestFar[near]);
      tree.join(fork, near);
      tree.join(fork, bestFar);
      tree.join(fork, point);
      tree.dissolve(longestNear[near]);
      tree.dissolve(longestFar[near]);
      improved = true;
    }
    return improved;
  }

  /** Grows a subtree round a point while it has few enough ends, and replaces it if it can. */
  private solveWindow(tree: PointTree, centre: number): void {
    const { neighbours } = tree;
    const most = Math.max(4, this.windowTerminals);
    if (neighbours[centre].length < 2) return;
    const members = [centre];
    const parents = [-1];
    let ends = [centre];
    let length = 0;
    for (let at = 0; at < members.length; at++) {
      const point = members[at];
      const onward = neighbours[point].filter((next) => next !== parents[at]);
      const stays = point < tree.terminals;
      if (ends.length + onward.length - (stays ? 0 : 1) > most) continue;
      if (!stays) ends = ends.filter((end) => end !== point);
      for (const next of onward) {
        members.push(next);
        parents.push(point);
        ends.push(next);
        length += tree.distance(point, next);
      }
    }
    if (ends.length < 3 || this.exact.solve(tree, ends) >= length) return;
    for (let at = 1; at < members.length; at++) tree.part(members[at], parents[at]);
    this.exact.build(tree, ends);
    for (const end of ends) tree.dissolve(end);
  }

  private reserve(points: number): void {
    const make = (): Int32Array<ArrayBuffer> => new Int32Array(points);
    [this.longest, this.longestNear, this.longestFar, this.stack, this.parent] = [
      make(),
      make(),
      make(),
      make(),
      make(),
    ];
  }
}
