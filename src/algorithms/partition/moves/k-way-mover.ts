import type { Partition } from '../../../domain/partition/instance.js';
import type { IndexedInstance } from '../indexed-instance.js';
import { MaxHeap } from '../max-heap.js';
import { netCharge } from '../score.js';
import { SparseSums } from '../sparse-sums.js';
import { Mover } from './mover.js';
import { NetBlocks } from './net-blocks.js';

const NONE = -1;

/**
 * Moves among any number of blocks, in memory that does not grow with their number. The key of an
 * offer is an upper bound on its gain, cheap to maintain; the exact gain is worked out only for the
 * offer at the top.
 */
export class KWayMover extends Mover {
  private readonly netBlocks: NetBlocks;
  private readonly offers: MaxHeap;
  /** For the vertex being weighed, what each adjacent block gains over one that is not adjacent. */
  private readonly bonus: SparseSums;
  /** The gain of the move that `bestTarget` found last. */
  private targetGain = 0;
  /** Vertices that the move under way affects and that have no offer yet. */
  private readonly affected: SparseSums;
  private emptiest: number;
  private readonly countsBlocks: boolean;

  /** `allowance` says by how much a move may raise the present excess. */
  constructor(
    instance: IndexedInstance,
    partition: Partition,
    private readonly allowance: (excess: number) => number,
  ) {
    super(instance, partition);
    const { vertexCount } = instance.hypergraph;
    this.netBlocks = new NetBlocks(instance.hypergraph);
    this.offers = new MaxHeap(vertexCount);
    this.bonus = new SparseSums(instance.parts);
    this.affected = new SparseSums(vertexCount);
    this.emptiest = this.loads.emptiest();
    this.countsBlocks = instance.metric === 'km1';
    this.recount();
  }

  isCut(net: number): boolean {
    return this.netBlocks.connectivity[net] > 1;
  }

  offer(vertex: number): void {
    if (this.isLocked(vertex) || this.bestTarget(vertex) === NONE) return;
    this.offers.set(vertex, this.targetGain);
  }

  moveBest(): boolean {
    const { offers } = this;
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
    const { instance, partition } = this;
    const { netCount, netStart, pinVertex, netWeight } = instance.hypergraph;
    this.cost = 0;
    this.netBlocks.connectivity.fill(0);
    for (let net = 0; net < netCount; net++) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        this.netBlocks.add(net, partition[pinVertex[pin]]);
      }
      this.cost += netWeight[net] * netCharge(instance.metric, this.netBlocks.connectivity[net]);
    }
  }

  protected clearOffers(): void {
    this.offers.clear();
    this.emptiest = this.loads.emptiest();
  }

  protected move(vertex: number, to: number, updatesOffers: boolean): void {
    const { netBlocks, affected } = this;
    const { vertexStart, incidentNet, metric, hypergraph } = this.instance;
    const from = this.partition[vertex];
    this.loads.move(vertex, to);
    for (let slot = vertexStart[vertex]; slot < vertexStart[vertex + 1]; slot++) {
      const net = incidentNet[slot];
      const charge = netCharge(metric, netBlocks.connectivity[net]);
      const left = netBlocks.remove(net, from);
      const joined = netBlocks.add(net, to) - 1;
      const change = netCharge(metric, netBlocks.connectivity[net]) - charge;
      this.cost += change * hypergraph.netWeight[net];
      if (updatesOffers) this.raiseBounds(net, from, to, left, joined);
    }
    if (!updatesOffers) return;
    this.emptiest = this.loads.emptiest();
    for (let index = 0; index < affected.size; index++) this.offer(affected.keys[index]);
    affected.clear();
  }

  /** Raises the offers whose gain can have grown, given a net's other pins in the two blocks. */
  private raiseBounds(net: number, from: number, to: number, left: number, joined: number): void {
    const { netStart, pinVertex, netWeight } = this.instance.hypergraph;
    const others = netStart[net + 1] - netStart[net] - 1;
    // km1: the net reaches a new block, or has one pin left in the old one.
    // cut: the net was whole, or lacks one pin of being whole in the new block.
    const helpsAll = this.countsBlocks ? joined === 0 : left === others;
    const helpsOne = this.countsBlocks ? left === 1 : joined === others - 1;
    if (!helpsAll && !helpsOne) return;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const vertex = pinVertex[pin];
      const block = this.partition[vertex];
      const isTheOne = helpsOne && (this.countsBlocks ? block === from : block !== to);
      const rise = (Number(helpsAll) + Number(isTheOne)) * netWeight[net];
      if (rise === 0 || this.isLocked(vertex)) continue;
      if (this.offers.has(vertex)) this.offers.set(vertex, this.offers.keyOf(vertex) + rise);
      else this.affected.add(vertex, rise);
    }
  }

  /** Of the adjacent blocks and the emptiest, the best that balance allows; ties to the emptier. */
  private bestTarget(vertex: number): number {
    const { bonus, loads } = this;
    const from = this.partition[vertex];
    const weight = this.instance.hypergraph.vertexWeight[vertex];
    const allowed = this.allowance(loads.excess);
    const baseGain = this.weighNets(vertex);
    bonus.add(this.emptiest, 0);
    let best = NONE;
    for (let index = 0; index < bonus.size; index++) {
      const block = bonus.keys[index];
      if (block === from || loads.excessChange(from, block, weight) > allowed) continue;
      const gain = baseGain + bonus.sums[index];
      if (best !== NONE && gain < this.targetGain) continue;
      if (
        best === NONE ||
        gain > this.targetGain ||
        loads.shortfall(block) > loads.shortfall(best)
      ) {
        best = block;
        this.targetGain = gain;
      }
    }
    bonus.clear();
    return best;
  }

  /** Fills `bonus`, and returns the gain of moving to a block that none of the nets touches. */
  private weighNets(vertex: number): number {
    const { connectivity, blockAt, pinsAt } = this.netBlocks;
    const { vertexStart, incidentNet } = this.instance;
    const { netStart, netWeight } = this.instance.hypergraph;
    const from = this.partition[vertex];
    let gain = 0;
    for (let slot = vertexStart[vertex]; slot < vertexStart[vertex + 1]; slot++) {
      const net = incidentNet[slot];
      const first = netStart[net];
      const others = netStart[net + 1] - first - 1;
      const weight = netWeight[net];
      for (let at = first; at < first + connectivity[net]; at++) {
        const pins = pinsAt[at];
        if (blockAt[at] !== from) {
          this.bonus.add(blockAt[at], this.countsBlocks || pins === others ? weight : 0);
        } else if (pins > 1 && (this.countsBlocks || pins > others)) {
          gain -= weight;
        }
      }
    }
    return gain;
  }
}
