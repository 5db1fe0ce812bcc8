import { POLL_MASK } from '../../indexed-instance.js';
import type { Network } from './network.js';

export const SOURCE = 0;
export const SINK = 1;
/** The side of a node that is in neither tree. */
export const NEITHER = -1;

/** In `parentArc`, the marks of a terminal and of a node that has lost its parent. */
const ROOT = -1;
const ORPHAN = -2;
const UNROOTED = 0x7fffffff;

/**
 * Maximum flow by two search trees that outlive each augmentation (Boykov and Kolmogorov, 2004).
 * Terminals can be added at any time, for work near them only. After `maximise` the trees hold
 * exactly the nodes that the sources reach and those that reach the sinks.
 */
export class MaxFlow {
  value = 0;
  readonly side: Int8Array;
  /** The arc from a node to its parent. */
  private readonly parentArc: Int32Array;
  /** A node's distance from its root, known to be true at the time in `checkedAt`. */
  private readonly depth: Int32Array;
  private readonly checkedAt: Int32Array;
  private time = 1;
  /** A ring of the nodes from which a tree may still grow. */
  private readonly active: Int32Array;
  private readonly isActive: Uint8Array;
  private activeHead = 0;
  private activeCount = 0;
  private readonly orphans: Int32Array;
  private orphanCount = 0;

  /** `watcher` hears of each node that is about to change sides. */
  constructor(
    private readonly network: Network,
    private readonly watcher: { sideChanges(node: number, from: number, to: number): void },
  ) {
    const { nodeCount } = network;
    this.side = new Int8Array(nodeCount).fill(NEITHER);
    this.parentArc = new Int32Array(nodeCount).fill(ORPHAN);
    this.depth = new Int32Array(nodeCount);
    this.checkedAt = new Int32Array(nodeCount);
    this.active = new Int32Array(nodeCount);
    this.isActive = new Uint8Array(nodeCount);
    this.orphans = new Int32Array(nodeCount);
  }

  isTerminal(node: number): boolean {
    return this.parentArc[node] === ROOT;
  }

  /** Makes a node that is not yet a terminal a source or a sink. */
  addTerminal(node: number, side: number): void {
    if (this.side[node] !== side) {
      if (this.side[node] !== NEITHER) this.release(node);
      this.join(node, side);
    }
    this.parentArc[node] = ROOT;
    this.depth[node] = 0;
    this.checkedAt[node] = ++this.time;
    this.adoptOrphans();
  }

  /** Augments until the flow is maximal (true), or exceeds `limit` or is stopped (false). */
  maximise(limit: number, shouldStop: () => boolean): boolean {
    for (let step = 0; this.activeCount > 0 && this.value <= limit; step++) {
      if ((step & POLL_MASK) === POLL_MASK && shouldStop()) return false;
      const node = this.active[this.activeHead];
      this.activeHead = this.activeHead + 1 === this.active.length ? 0 : this.activeHead + 1;
      this.activeCount--;
      this.isActive[node] = 0;
      if (this.side[node] !== NEITHER) this.growFrom(node);
    }
    return this.value <= limit;
  }

  private growFrom(node: number): void {
    const { arcStart, head, twin, residual } = this.network;
    const { side, depth, checkedAt } = this;
    const own = side[node];
    for (let arc = arcStart[node], end = arcStart[node + 1]; arc < end; arc++) {
      const downstream = own === SOURCE ? arc : twin[arc];
      if (residual[downstream] === 0) continue;
      const next = head[arc];
      if (side[next] === 1 - own) {
        this.augment(downstream);
        if (side[node] !== own) return;
        arc--;
        continue;
      }
      if (side[next] === NEITHER) this.join(next, own);
      else if (checkedAt[next] > checkedAt[node] || depth[next] <= depth[node] + 1) continue;
      this.parentArc[next] = twin[arc];
      depth[next] = depth[node] + 1;
      checkedAt[next] = checkedAt[node];
    }
  }

  /** Saturates the path through an arc from the source tree to the sink tree. */
  private augment(bridge: number): void {
    const { head, twin, residual } = this.network;
    const tail = head[twin[bridge]];
    const amount = Math.min(residual[bridge], this.bottleneck(tail), this.bottleneck(head[bridge]));
    residual[bridge] -= amount;
    residual[twin[bridge]] += amount;
    this.push(tail, amount);
    this.push(head[bridge], amount);
    this.value += amount;
    this.time++;
    this.adoptOrphans();
  }

  private bottleneck(node: number): number {
    const { head, twin, residual } = this.network;
    const isSource = this.side[node] === SOURCE;
    let least = Infinity;
    for (let arc = this.parentArc[node]; arc !== ROOT; arc = this.parentArc[head[arc]]) {
      const room = residual[isSource ? twin[arc] : arc];
      if (room < least) least = room;
    }
    return least;
  }

  private push(node: number, amount: number): void {
    const { head, twin, residual } = this.network;
    const isSource = this.side[node] === SOURCE;
    for (let arc = this.parentArc[node]; arc !== ROOT; arc = this.parentArc[node]) {
      const downstream = isSource ? twin[arc] : arc;
      residual[downstream] -= amount;
      residual[twin[downstream]] += amount;
      if (residual[downstream] === 0) this.orphan(node);
      node = head[arc];
    }
  }

  /** Gives each orphan the parent nearest to a root, or else takes it out of its tree. */
  private adoptOrphans(): void {
    const { arcStart, head, twin, residual } = this.network;
    while (this.orphanCount > 0) {
      const node = this.orphans[--this.orphanCount];
      const own = this.side[node];
      let nearest = UNROOTED;
      let nearestArc = ORPHAN;
      for (let arc = arcStart[node], end = arcStart[node + 1]; arc < end; arc++) {
        if (this.side[head[arc]] !== own) continue;
        if (residual[own === SOURCE ? twin[arc] : arc] === 0) continue;
        const distance = this.distanceToRoot(head[arc]);
        if (distance >= nearest) continue;
        nearest = distance;
        nearestArc = arc;
      }
      if (nearestArc === ORPHAN) {
        this.release(node);
      } else {
        this.parentArc[node] = nearestArc;
        this.depth[node] = nearest + 1;
        this.checkedAt[node] = this.time;
      }
    }
  }

  private distanceToRoot(start: number): number {
    const { parentArc, depth, checkedAt, time } = this;
    const { head } = this.network;
    let steps = 0;
    let known = start;
    for (; parentArc[known] >= 0 && checkedAt[known] !== time; steps++) {
      known = head[parentArc[known]];
    }
    if (parentArc[known] === ORPHAN) return UNROOTED;
    const distance = steps + depth[known];
    for (let node = start, left = distance; node !== known; node = head[parentArc[node]]) {
      depth[node] = left--;
      checkedAt[node] = time;
    }
    return distance;
  }

  /** Takes a node out of its tree: its children are orphaned, and its neighbours may regrow. */
  private release(node: number): void {
    const { arcStart, head, twin, residual } = this.network;
    const own = this.side[node];
    for (let arc = arcStart[node], end = arcStart[node + 1]; arc < end; arc++) {
      const next = head[arc];
      if (this.side[next] !== own) continue;
      if (residual[own === SOURCE ? twin[arc] : arc] > 0) this.activate(next);
      if (this.parentArc[next] === twin[arc]) this.orphan(next);
    }
    this.watcher.sideChanges(node, own, NEITHER);
    this.side[node] = NEITHER;
  }

  private join(node: number, side: number): void {
    this.watcher.sideChanges(node, NEITHER, side);
    this.side[node] = side;
    this.activate(node);
  }

  private orphan(node: number): void {
    this.parentArc[node] = ORPHAN;
    this.orphans[this.orphanCount++] = node;
  }

  private activate(node: number): void {
    if (this.isActive[node]) return;
    this.isActive[node] = 1;
    this.active[(this.activeHead + this.activeCount++) % this.active.length] = node;
  }
}
