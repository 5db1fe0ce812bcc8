import { stopsAt } from '../host';
import { blank, Bytes, filled, Ints } from '../memory';
import { Network } from './network';

export const SOURCE: i32 = 0;
export const SINK: i32 = 1;
/** The side of a node that is in neither tree. */
export const NEITHER: i32 = -1;

/** In `parentArc`, the marks of a terminal and of a node that has lost its parent. */
const ROOT: i32 = -1;
const ORPHAN: i32 = -2;
const UNROOTED = i32.MAX_VALUE;

/**
 * Maximum flow by two search trees that outlive each augmentation (Boykov and Kolmogorov, 2004).
 * Terminals can be added at any time, for work near them only. After `maximise` the trees hold
 * exactly the nodes that the sources reach and those that reach the sinks.
 */
export abstract class MaxFlow {
  value: f64 = 0;
  protected readonly side: Bytes;
  /** The arc from a node to its parent, and that parent. */
  private readonly parentArc: Ints;
  private readonly parent: Ints;
  /** A node's distance from its root, known to be true at the time in `checkedAt`. */
  private readonly depth: Ints;
  private readonly checkedAt: Ints;
  private time: i32 = 1;
  /** A ring of the nodes from which a tree may still grow. */
  private readonly active: Ints;
  private readonly isActive: Bytes;
  private activeHead: i32 = 0;
  private activeCount: i32 = 0;
  private readonly orphans: Ints;
  private orphanCount: i32 = 0;

  constructor(private readonly network: Network) {
    const count = network.nodeCount;
    this.side = filled<i8>(count, i8(NEITHER));
    this.parentArc = filled<i32>(count, ORPHAN);
    this.parent = blank<i32>(count);
    this.depth = blank<i32>(count);
    this.checkedAt = blank<i32>(count);
    this.active = blank<i32>(count);
    this.isActive = filled<i8>(count, 0);
    this.orphans = blank<i32>(count);
  }

  /** Augments until the flow is maximal (true), or exceeds `limit` or is stopped (false). */
  maximise(limit: f64): bool {
    for (let step = 0; this.activeCount > 0 && this.value <= limit; step++) {
      if (stopsAt(step)) return false;
      const node = this.active[this.activeHead];
      this.activeHead = this.activeHead + 1 === this.active.length ? 0 : this.activeHead + 1;
      this.activeCount--;
      this.isActive[node] = 0;
      if (this.side[node] !== NEITHER) this.growFrom(node);
    }
    return this.value <= limit;
  }

  /** Hears of each node that is about to change sides. */
  protected abstract sideChanges(node: i32, from: i32, to: i32): void;

  @inline protected isTerminal(node: i32): bool {
    return this.parentArc[node] === ROOT;
  }

  /** Makes a node that is not yet a terminal a source or a sink. */
  protected addTerminal(node: i32, side: i32): void {
    if (this.side[node] !== side) {
      if (this.side[node] !== NEITHER) this.release(node);
      this.join(node, side);
    }
    this.parentArc[node] = ROOT;
    this.depth[node] = 0;
    this.checkedAt[node] = ++this.time;
    this.adoptOrphans();
  }

  private growFrom(node: i32): void {
    const network = this.network;
    const side = this.side;
    const depth = this.depth;
    const checkedAt = this.checkedAt;
    const own: i32 = side[node];
    for (let arc = network.arcStart[node], end = network.arcStart[node + 1]; arc < end; arc++) {
      const downstream = own === SOURCE ? arc : network.twin[arc];
      if (network.residual[downstream] === 0) continue;
      const next = network.head[arc];
      if (side[next] === 1 - own) {
        this.augment(downstream);
        if (side[node] !== own) return;
        arc--;
        continue;
      }
      if (side[next] === NEITHER) this.join(next, own);
      else if (checkedAt[next] > checkedAt[node] || depth[next] <= depth[node] + 1) continue;
      this.parentArc[next] = network.twin[arc];
      this.parent[next] = node;
      depth[next] = depth[node] + 1;
      checkedAt[next] = checkedAt[node];
    }
  }

  /** Saturates the path through an arc from the source tree to the sink tree. */
  private augment(bridge: i32): void {
    const network = this.network;
    const head = network.head[bridge];
    const tail = network.head[network.twin[bridge]];
    const amount = this.bottleneck(tail, this.bottleneck(head, network.residual[bridge]));
    network.residual[bridge] -= amount;
    network.residual[network.twin[bridge]] += amount;
    this.push(tail, amount);
    this.push(head, amount);
    this.value += amount;
    this.time++;
    this.adoptOrphans();
  }

  /** How much of `amount` fits the path between a node and its root. */
  private bottleneck(node: i32, amount: f64): f64 {
    const network = this.network;
    const isSource = this.side[node] === SOURCE;
    for (; !this.isTerminal(node); node = this.parent[node]) {
      const arc = this.parentArc[node];
      const room = network.residual[isSource ? network.twin[arc] : arc];
      if (room < amount) amount = room;
    }
    return amount;
  }

  private push(node: i32, amount: f64): void {
    const twin = this.network.twin;
    const residual = this.network.residual;
    const isSource = this.side[node] === SOURCE;
    for (; !this.isTerminal(node); node = this.parent[node]) {
      const arc = this.parentArc[node];
      const downstream = isSource ? twin[arc] : arc;
      residual[downstream] -= amount;
      residual[twin[downstream]] += amount;
      if (residual[downstream] === 0) this.orphan(node);
    }
  }

  /** Gives each orphan the parent nearest to a root, or else takes it out of its tree. */
  private adoptOrphans(): void {
    const network = this.network;
    const side = this.side;
    while (this.orphanCount > 0) {
      const node = this.orphans[--this.orphanCount];
      const own = side[node];
      let least = UNROOTED;
      let bestArc = ORPHAN;
      for (let arc = network.arcStart[node], end = network.arcStart[node + 1]; arc < end; arc++) {
        if (side[network.head[arc]] !== own || !this.feeds(arc, own)) continue;
        const distance = this.distanceToRoot(network.head[arc]);
        if (distance >= least) continue;
        least = distance;
        bestArc = arc;
      }
      if (bestArc === ORPHAN) {
        this.release(node);
      } else {
        this.parentArc[node] = bestArc;
        this.parent[node] = network.head[bestArc];
        this.depth[node] = least + 1;
        this.checkedAt[node] = this.time;
      }
    }
  }

  /** Whether the head of an arc can be the parent of its tail in the tree of `side`. */
  @inline private feeds(arc: i32, side: i32): bool {
    return this.network.residual[side === SOURCE ? this.network.twin[arc] : arc] > 0;
  }

  private distanceToRoot(start: i32): i32 {
    const parentArc = this.parentArc;
    const parent = this.parent;
    const checkedAt = this.checkedAt;
    const time = this.time;
    let steps = 0;
    let known = start;
    for (; parentArc[known] >= 0 && checkedAt[known] !== time; steps++) known = parent[known];
    if (parentArc[known] === ORPHAN) return UNROOTED;
    const distance = steps + this.depth[known];
    for (let node = start, left = distance; node !== known; node = parent[node]) {
      this.depth[node] = left--;
      checkedAt[node] = time;
    }
    return distance;
  }

  /** Takes a node out of its tree: its children are orphaned, and its neighbours may regrow. */
  private release(node: i32): void {
    const network = this.network;
    const own = this.side[node];
    for (let arc = network.arcStart[node], end = network.arcStart[node + 1]; arc < end; arc++) {
      const next = network.head[arc];
      if (this.side[next] !== own) continue;
      if (this.feeds(arc, own)) this.activate(next);
      if (this.parentArc[next] === network.twin[arc]) this.orphan(next);
    }
    this.sideChanges(node, own, NEITHER);
    this.side[node] = i8(NEITHER);
  }

  private join(node: i32, side: i32): void {
    this.sideChanges(node, NEITHER, side);
    this.side[node] = i8(side);
    this.activate(node);
  }

  @inline private orphan(node: i32): void {
    this.parentArc[node] = ORPHAN;
    this.orphans[this.orphanCount++] = node;
  }

  @inline private activate(node: i32): void {
    if (this.isActive[node]) return;
    this.isActive[node] = 1;
    const slot = this.activeHead + this.activeCount++;
    this.active[slot < this.active.length ? slot : slot - this.active.length] = node;
  }
}
