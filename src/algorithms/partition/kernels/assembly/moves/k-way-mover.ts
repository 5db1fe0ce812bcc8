import { GainQueue } from '../collections/gain-queue';
import { IntSet } from '../collections/int-set';
import { Instance, NONE } from '../instance';
import { Doubles, filled, Ints } from '../memory';
import { Mover } from './mover';
import { PinCounts } from './pin-counts';

/** As a leeway: every move must lower the excess, by a unit of weight at least. */
export const MUST_REPAIR: f64 = -1;

/**
 * Moves among any number of blocks, in memory that does not grow with their number. The key of an
 * offer is an upper bound on its gain, cheap to maintain; the exact gain is worked out only for the
 * offer at the top.
 */
export class KWayMover extends Mover {
  private readonly counts: PinCounts;
  private readonly offers: GainQueue;
  /** For the vertex being weighed, the adjacent blocks and what each gains over any other. */
  private readonly adjacent: IntSet;
  private readonly bonus: Doubles;
  /** The gain of the move that `bestTarget` found last. */
  private targetGain: f64 = 0;
  private emptiest: i32 = NONE;
  private readonly countsBlocks: bool;

  /** A move may raise the excess to `leeway`. */
  constructor(
    instance: Instance,
    partition: Ints,
    private readonly leeway: f64,
  ) {
    super(instance, partition);
    this.counts = new PinCounts(instance.graph);
    this.offers = new GainQueue(instance.vertexCount);
    this.adjacent = new IntSet(instance.parts);
    this.bonus = filled<f64>(instance.parts, 0);
    this.countsBlocks = instance.countsBlocks;
    this.recount();
  }

  moveBest(): bool {
    const offers = this.offers;
    while (offers.size > 0) {
      const vertex = offers.pop();
      const target = this.bestTarget(vertex);
      if (target === NONE) continue;
      if (offers.size > 0 && this.targetGain < offers.topKey()) {
        offers.set(vertex, this.targetGain);
        continue;
      }
      this.moveAndLock(vertex, target);
      return true;
    }
    return false;
  }

  protected recount(): void {
    this.cost = 0;
    for (let net = 0; net < this.graph.netCount; net++) {
      this.counts.count(net, this.partition);
      if (this.counts.connectivity[net] > 1) this.charge(net, 1);
    }
  }

  protected isCut(net: i32): bool {
    return this.counts.connectivity[net] > 1;
  }

  protected offer(vertex: i32): void {
    if (this.bestTarget(vertex) !== NONE) this.offers.set(vertex, this.targetGain);
  }

  protected clearOffers(): void {
    this.offers.clear();
    this.emptiest = NONE;
  }

  protected move(vertex: i32, to: i32): void {
    const graph = this.graph;
    const counts = this.counts;
    const from = this.partition[vertex];
    this.loads.move(vertex, to);
    this.emptiest = NONE;
    for (let slot = graph.vertexStart[vertex]; slot < graph.vertexStart[vertex + 1]; slot++) {
      const net = graph.incidentNet[slot];
      const before = counts.connectivity[net];
      const left = counts.remove(net, from);
      const joined = counts.add(net, to);
      if (counts.connectivity[net] !== before) this.charge(net, before);
      this.raiseBounds(net, from, to, left, joined);
    }
  }

  /** Brings the cost up to date for a net that touched `before` blocks. */
  private charge(net: i32, before: i32): void {
    const now = this.counts.connectivity[net];
    const change = this.countsBlocks ? now - before : i32(now > 1) - i32(before > 1);
    this.cost += this.graph.netWeight[net] * change;
    this.border.add(net);
  }

  /** Raises the offers whose gain can have grown, given a net's other pins in the two blocks. */
  private raiseBounds(net: i32, from: i32, to: i32, left: i32, joined: i32): void {
    const graph = this.graph;
    const others = graph.sizeOf(net) - 1;
    // km1: the net reaches a new block, or has one pin left in the old one.
    // cut: the net was whole, or lacks one pin of being whole in the new block.
    const helpsAll = this.countsBlocks ? joined === 0 : left === others;
    const helpsOne = this.countsBlocks ? left === 1 : joined === others - 1;
    if (!helpsAll && !helpsOne) return;
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      const vertex = graph.pinVertex[pin];
      const block = this.partition[vertex];
      const isTheOne = helpsOne && (this.countsBlocks ? block === from : block !== to);
      const rise = graph.netWeight[net] * (i32(helpsAll) + i32(isTheOne));
      if (rise === 0) continue;
      if (this.offers.has(vertex)) this.offers.set(vertex, this.offers.keyOf(vertex) + rise);
      else this.stale.add(vertex);
    }
  }

  /** Of the adjacent blocks and the emptiest, the best that balance allows; ties to the emptier. */
  private bestTarget(vertex: i32): i32 {
    const loads = this.loads;
    const adjacent = this.adjacent;
    const from = this.partition[vertex];
    const weight = this.graph.vertexWeight[vertex];
    const allowed = this.leeway === MUST_REPAIR ? MUST_REPAIR : max(0, this.leeway - loads.excess);
    const baseGain = this.weighNets(vertex);
    if (this.emptiest === NONE) this.emptiest = loads.emptiest();
    adjacent.add(this.emptiest);
    let best = NONE;
    for (let index = 0; index < adjacent.size; index++) {
      const block = adjacent.items[index];
      const gain = baseGain + this.bonus[block];
      this.bonus[block] = 0;
      if (block === from || (best !== NONE && !this.isBetter(block, gain, best))) continue;
      if (loads.excessChange(from, block, weight) > allowed) continue;
      best = block;
      this.targetGain = gain;
    }
    adjacent.clear();
    return best;
  }

  private isBetter(block: i32, gain: f64, best: i32): bool {
    if (gain !== this.targetGain) return gain > this.targetGain;
    return this.loads.shortfall(block) > this.loads.shortfall(best);
  }

  /** Fills `bonus`, and returns the gain of moving to a block that none of the nets touches. */
  private weighNets(vertex: i32): f64 {
    const graph = this.graph;
    const counts = this.counts;
    const countsBlocks = this.countsBlocks;
    const from = this.partition[vertex];
    let gain: f64 = 0;
    for (let slot = graph.vertexStart[vertex]; slot < graph.vertexStart[vertex + 1]; slot++) {
      const net = graph.incidentNet[slot];
      const first = graph.netStart[net];
      const others = graph.sizeOf(net) - 1;
      const weight = graph.netWeight[net];
      for (let at = first, end = first + counts.connectivity[net]; at < end; at++) {
        const block = counts.blockAt[at];
        const pins = counts.pinsAt[at];
        if (block !== from) {
          this.adjacent.add(block);
          if (countsBlocks || pins === others) this.bonus[block] += weight;
        } else if (pins > 1 && (countsBlocks || pins > others)) {
          gain -= weight;
        }
      }
    }
    return gain;
  }
}
