import { demand, open, penalty, price, room, viaCost, viaSurcharge, wireCost } from './board';
import { BucketQueue, NONE } from './bucket-queue';
import { Frame } from './frame';
import { columns, layers } from './host';
import { List } from './list';
import {
  BACK,
  column,
  EAST,
  HEADINGS,
  layerOf,
  nodes,
  NORTH,
  row,
  stepOf,
  stride,
  tiles,
  UP,
} from './mesh';
import { spend } from './polling';

/** In `cameFrom`, a source. */
const SOURCE = HEADINGS;
/** In `distance`, a node that has been expanded. No path is shorter. */
const SETTLED: f32 = -1;

/** A* from any of several sources to the nearest of several targets, within a window and a budget. */
@final
class Maze {
  /** The steps of the last path found. */
  path: List = new List();
  window: Frame = new Frame();
  private goal: Frame = new Frame();
  private queue: BucketQueue = new BucketQueue();
  /** By node. Between searches every distance is infinite, and no node is a target. */
  private distance: StaticArray<f32> = new StaticArray<f32>(nodes).fill(Infinity);
  private isTarget: StaticArray<bool> = new StaticArray<bool>(nodes);
  private cameFrom: StaticArray<u8> = new StaticArray<u8>(nodes);
  private budget: f32 = 0;
  private topTargetLayer: i32 = 0;

  /** Finds the cheapest path for the net in hand, if one costs less than `budget`; else Infinity. */
  connect(sources: List, targets: List, budget: f32): f32 {
    this.budget = budget;
    this.topTargetLayer = 0;
    this.goal.clear();
    for (let at = 0; at < targets.length; at++) {
      const node = targets[at];
      if (!this.window.holds(node)) continue;
      this.isTarget[node] = true;
      this.goal.cover(node);
      this.topTargetLayer = max<i32>(this.topTargetLayer, layerOf[node]);
    }
    this.queue.clear(wireCost);
    for (let at = 0; at < sources.length; at++) {
      const node = sources[at];
      if (this.window.holds(node))
        this.reach(node, column[node], row[node], layerOf[node], 0, SOURCE);
    }
    const cost = this.search();

    const entries = this.queue.entries;
    for (let at = 0; at < entries.length; at += 2) this.distance[entries[at]] = Infinity;
    for (let at = 0; at < targets.length; at++) this.isTarget[targets[at]] = false;
    spend(entries.length);
    return cost;
  }

  private search(): f32 {
    const window = this.window;
    const line = columns;
    while (true) {
      const node = this.queue.pop();
      if (node === NONE) return Infinity;
      const cost = this.distance[node];
      if (cost === SETTLED) continue;
      if (this.isTarget[node]) return this.trace(node);
      this.distance[node] = SETTLED;
      const x: i32 = column[node];
      const y: i32 = row[node];
      const layer: i32 = layerOf[node];
      if (layer + 1 < layers)
        this.reach(node + tiles, x, y, layer + 1, cost + viaCost + viaSurcharge(node), UP + BACK);
      if (layer > 0)
        this.reach(node - tiles, x, y, layer - 1, cost + viaCost + viaSurcharge(node - tiles), UP);
      if (open[layer] & (1 << EAST)) {
        const step = 4 * node + EAST;
        if (x < window.right)
          this.reach(node + 1, x + 1, y, layer, cost + this.toll(step, layer), EAST + BACK);
        if (x > window.left)
          this.reach(node - 1, x - 1, y, layer, cost + this.toll(step - 4, layer), EAST);
      }
      if (open[layer] & (1 << NORTH)) {
        const step = 4 * node + NORTH;
        if (y < window.top)
          this.reach(node + line, x, y + 1, layer, cost + this.toll(step, layer), NORTH + BACK);
        if (y > window.bottom)
          this.reach(node - line, x, y - 1, layer, cost + this.toll(step - 4 * line, layer), NORTH);
      }
    }
  }

  /** The cost of a wire step, without a branch. */
  @inline
  private toll(step: i32, layer: i32): f32 {
    return wireCost + price[step] + penalty * f32(i32(room[step] < demand[layer]));
  }

  @inline
  private reach(node: i32, x: i32, y: i32, layer: i32, cost: f32, back: i32): void {
    if (cost >= this.distance[node]) return;
    const key = cost + this.estimate(x, y, layer);
    if (key >= this.budget) return;
    this.distance[node] = cost;
    this.cameFrom[node] = u8(back);
    this.queue.push(node, key);
  }

  /** The way to the box round the targets, and the vias to turn towards it or to come down to it. */
  @inline
  private estimate(x: i32, y: i32, layer: i32): f32 {
    const goal = this.goal;
    const across = max(0, max(goal.left - x, x - goal.right));
    const along = max(0, max(goal.bottom - y, y - goal.top));
    const wire = f32(across + along) * wireCost;
    if (layers === 1) return wire;
    const needed = (i32(across > 0) << EAST) | (i32(along > 0) << NORTH);
    const turns = i32((needed & ~open[layer]) !== 0);
    return wire + f32(max(turns, layer - this.topTargetLayer)) * viaCost;
  }

  private trace(target: i32): f32 {
    this.path.length = 0;
    for (let node = target; i32(this.cameFrom[node]) !== SOURCE;) {
      this.path.push(stepOf(node, this.cameFrom[node]));
      node += stride[this.cameFrom[node]];
    }
    return this.distance[target];
  }
}

export const maze = new Maze();
