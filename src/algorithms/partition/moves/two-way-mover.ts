import type { Partition } from '../../../domain/partition/instance.js';
import type { IndexedInstance } from '../indexed-instance.js';
import { MaxHeap } from '../max-heap.js';
import { Mover } from './mover.js';

const NONE = -1;

/** Moves between two blocks, with the exact gain of every vertex kept at all times. */
export class TwoWayMover extends Mover {
  /** By how much the cut falls if the vertex changes sides. */
  private readonly gain: Float64Array;
  /**
   * Four words for each net: at `2 * side` the number of its pins on that side, and after it the
   * exclusive or of those pins, which names the pin when there is only one.
   */
  private readonly tally: Int32Array;
  private readonly offers: readonly MaxHeap[];
  /** Where the search for a vertex to restore balance goes on when a side has no offers. */
  private sweep = 0;

  /** `leeway` is the excess that a move may leave for the next ones to make good. */
  constructor(
    instance: IndexedInstance,
    partition: Partition,
    private readonly leeway: number,
  ) {
    super(instance, partition);
    const { vertexCount, netCount } = instance.hypergraph;
    this.gain = new Float64Array(vertexCount);
    this.tally = new Int32Array(4 * netCount);
    this.offers = [new MaxHeap(vertexCount), new MaxHeap(vertexCount)];
    this.recount();
  }

  isCut(net: number): boolean {
    return this.tally[4 * net] > 0 && this.tally[4 * net + 2] > 0;
  }

  offer(vertex: number): void {
    if (!this.isLocked(vertex)) this.offers[this.partition[vertex]].set(vertex, this.gain[vertex]);
  }

  moveBest(): boolean {
    const { loads } = this;
    const { vertexWeight } = this.instance.hypergraph;
    for (let side = this.nextSide(); side !== NONE; side = this.nextSide()) {
      const vertex = this.offers[side].pop();
      const change = loads.excessChange(side, 1 - side, vertexWeight[vertex]);
      if (change <= 0 || loads.excess + change <= this.leeway) {
        this.moveAndLock(vertex, 1 - side);
        return true;
      }
    }
    return false;
  }

  protected recount(): void {
    this.cost = 0;
    this.gain.fill(0);
    this.tally.fill(0);
    const { netCount } = this.instance.hypergraph;
    for (let net = 0; net < netCount; net++) this.enterNet(net);
  }

  protected clearOffers(): void {
    this.offers[0].clear();
    this.offers[1].clear();
    this.sweep = 0;
  }

  protected move(vertex: number, to: number, updatesOffers: boolean): void {
    const { tally, gain } = this;
    const { vertexStart, incidentNet } = this.instance;
    const { netStart, pinVertex, netWeight } = this.instance.hypergraph;
    const ownGain = gain[vertex];
    this.loads.move(vertex, to);
    for (let slot = vertexStart[vertex], end = vertexStart[vertex + 1]; slot < end; slot++) {
      const net = incidentNet[slot];
      const target = 4 * net + 2 * to;
      const source = target ^ 2;
      const joined = tally[target]++;
      const left = --tally[source];
      const loneJoined = tally[target + 1];
      tally[target + 1] ^= vertex;
      tally[source + 1] ^= vertex;
      // Only a net with at most one other pin on one of the sides bears on any gain.
      if (joined > 1 && left > 1) continue;
      const weight = netWeight[net];
      if (joined === 1) this.addGain(loneJoined, -weight, updatesOffers);
      if (left === 1) this.addGain(tally[source + 1], weight, updatesOffers);
      if ((joined === 0) === (left === 0)) continue;
      const change = joined === 0 ? weight : -weight;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        this.addGain(pinVertex[pin], change, updatesOffers);
      }
    }
    gain[vertex] = -ownGain;
    this.cost -= ownGain;
  }

  private addGain(vertex: number, change: number, updatesOffers: boolean): void {
    this.gain[vertex] += change;
    if (updatesOffers) this.offer(vertex);
  }

  /** The heavy side while out of balance, else the side with the best offer. */
  private nextSide(): number {
    const { offers, loads, partition } = this;
    const heavy = loads.shortfall(0) < loads.shortfall(1) ? 0 : 1;
    const light = 1 - heavy;
    if (loads.excess > 0) {
      for (; offers[heavy].size === 0 && this.sweep < partition.length; this.sweep++) {
        if (partition[this.sweep] === heavy) this.offer(this.sweep);
      }
      return offers[heavy].size > 0 ? heavy : NONE;
    }
    if (offers[heavy].size === 0) return offers[light].size > 0 ? light : NONE;
    if (offers[light].size === 0) return heavy;
    return offers[light].topKey() > offers[heavy].topKey() ? light : heavy;
  }

  private enterNet(net: number): void {
    const { tally, gain, partition } = this;
    const { netStart, pinVertex, netWeight } = this.instance.hypergraph;
    const first = netStart[net];
    const end = netStart[net + 1];
    const weight = netWeight[net];
    for (let pin = first; pin < end; pin++) {
      const at = 4 * net + 2 * partition[pinVertex[pin]];
      tally[at]++;
      tally[at + 1] ^= pinVertex[pin];
    }
    for (let at = 4 * net; at < 4 * net + 4; at += 2) {
      if (tally[at] === 1) gain[tally[at + 1]] += weight;
    }
    if (this.isCut(net)) this.cost += weight;
    else for (let pin = first; pin < end; pin++) gain[pinVertex[pin]] -= weight;
  }
}
