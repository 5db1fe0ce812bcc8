import { IntList } from '../../domain/int-list.js';
import { EAST, Frame, NORTH, stepFrom, UP } from '../../domain/route/grid.js';
import { BACK, HEADINGS, type Board } from './board.js';
import { NodeHeap } from './node-heap.js';

/** A little optimism makes A* go deep among equally good nodes, instead of wide. */
const DEPTH_BIAS = 1.0005;
/** In `cameFrom`, a source. */
const SOURCE = HEADINGS;

/** A* from any of several sources to the nearest of several targets, within a window and a budget. */
export class Maze {
  /** The steps of the last path found. */
  readonly path = new IntList();
  readonly window = new Frame();
  private readonly goal = new Frame();
  private readonly heap = new NodeHeap();
  private readonly distance: Float32Array;
  private readonly cameFrom: Uint8Array;
  /** The search in which each node was last reached, and in which it was a target. */
  private readonly reachedIn: Int32Array;
  private readonly targetIn: Int32Array;
  private search = 0;
  private budget = 0.5;
  private topTargetLayer = 0;

  constructor(private readonly board: Board) {
    const nodes = board.column.length;
    this.distance = new Float32Array(nodes);
    this.cameFrom = new Uint8Array(nodes);
    this.reachedIn = new Int32Array(nodes);
    this.targetIn = new Int32Array(nodes);
  }

  /** Finds the cheapest path for the net in hand, if one costs less than `budget`; else Infinity. */
  connect(sources: IntList, targets: IntList, budget: number): number {
    const { board, heap, window, goal, distance, targetIn } = this;
    const {
      column,
      row,
      layer: layerOf,
      room,
      price,
      open,
      demand,
      wireCost,
      viaCost,
      penalty,
    } = board;
    const { columns, rows, layers } = board.mesh;
    const search = ++this.search;
    this.budget = budget;
    this.topTargetLayer = 0;
    goal.clear();
    for (let at = 0; at < targets.length; at++) {
      const node = targets.items[at];
      targetIn[node] = search;
      if (!window.holds(column[node], row[node])) continue;
      goal.cover(column[node], row[node]);
      this.topTargetLayer = Math.max(this.topTargetLayer, layerOf[node]);
    }
    heap.size = 0;
    for (let at = 0; at < sources.length; at++) {
      const node = sources.items[at];
      this.reachedIn[node] = search;
      distance[node] = 0;
      this.cameFrom[node] = SOURCE;
      if (!window.holds(column[node], row[node])) continue;
      const rest = this.estimate(column[node], row[node], layerOf[node]);
      if (rest < budget) heap.push(node, DEPTH_BIAS * rest, 0);
    }

    while (heap.size > 0) {
      const node = heap.topNode;
      const cost = heap.topCost;
      heap.pop();
      if (cost > distance[node]) continue;
      if (targetIn[node] === search) return this.trace(node);
      const x = column[node];
      const y = row[node];
      const layer = layerOf[node];
      const onward = cost + wireCost;
      for (let direction = EAST; direction <= NORTH; direction++) {
        if ((open[layer] & (1 << direction)) === 0) continue;
        const stride = direction === EAST ? 1 : columns;
        const dx = 1 - direction;
        if (direction === EAST ? x < window.right : y < window.top) {
          const step = stepFrom(node, direction);
          const toll = price[step] + (room[step] < demand[layer] ? penalty : 0);
          this.reach(node + stride, x + dx, y + direction, layer, onward + toll, direction + BACK);
        }
        if (direction === EAST ? x > window.left : y > window.bottom) {
          const step = stepFrom(node - stride, direction);
          const toll = price[step] + (room[step] < demand[layer] ? penalty : 0);
          this.reach(node - stride, x - dx, y - direction, layer, onward + toll, direction);
        }
      }
      if (layer + 1 < layers)
        this.reach(node + columns * rows, x, y, layer + 1, cost + viaCost, UP + BACK);
      if (layer > 0) this.reach(node - columns * rows, x, y, layer - 1, cost + viaCost, UP);
    }
    return Infinity;
  }

  private reach(
    node: number,
    x: number,
    y: number,
    layer: number,
    exactCost: number,
    back: number,
  ): void {
    const cost = Math.fround(exactCost);
    if (this.reachedIn[node] === this.search && this.distance[node] <= cost) return;
    const rest = this.estimate(x, y, layer);
    if (cost + rest >= this.budget) return;
    this.reachedIn[node] = this.search;
    this.distance[node] = cost;
    this.cameFrom[node] = back;
    this.heap.push(node, cost + DEPTH_BIAS * rest, cost);
  }

  /** The way to the box round the targets, and down to the highest of them. */
  private estimate(x: number, y: number, layer: number): number {
    const { goal, board } = this;
    const across =
      Math.max(0, goal.left - x, x - goal.right) + Math.max(0, goal.bottom - y, y - goal.top);
    return across * board.wireCost + Math.max(0, layer - this.topTargetLayer) * board.viaCost;
  }

  private trace(target: number): number {
    const { board, path, cameFrom } = this;
    path.length = 0;
    for (let node = target; cameFrom[node] !== SOURCE; node += board.stride[cameFrom[node]]) {
      path.push(board.stepOf(node, cameFrom[node]));
    }
    return this.distance[target];
  }
}
