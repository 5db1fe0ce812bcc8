import { GainQueue } from '../collections/gain-queue';
import { Instance, NONE } from '../instance';
import { blank, Doubles, Ints } from '../memory';
import { Mover } from './mover';

/** Moves between two blocks, by exact gains. */
export class TwoWayMover extends Mover {
  /**
   * By how much the cut falls if the vertex changes sides. Most vertices never come near the cut,
   * so a gain is NaN, which no update changes, until it is first needed.
   */
  private readonly gain: Doubles;
  /**
   * Four words for each net: at `2 * side` the number of its pins on that side, and after it the
   * exclusive or of those pins, which names the pin when there is only one.
   */
  private readonly tally: Ints;
  private readonly offers: StaticArray<GainQueue>;
  /** Where the search for a vertex to restore balance goes on when a side has no offers. */
  private sweep: i32 = 0;

  /** `leeway` is the excess that a move may leave for the next ones to make good. */
  constructor(
    instance: Instance,
    partition: Ints,
    private readonly leeway: f64,
  ) {
    super(instance, partition);
    this.gain = blank<f64>(instance.vertexCount);
    this.tally = blank<i32>(4 * instance.graph.netCount);
    this.offers = [new GainQueue(instance.vertexCount), new GainQueue(instance.vertexCount)];
    this.recount();
  }

  moveBest(): bool {
    const loads = this.loads;
    for (let side = this.nextSide(); side !== NONE; side = this.nextSide()) {
      const vertex = this.offers[side].pop();
      const change = loads.excessChange(side, 1 - side, this.graph.vertexWeight[vertex]);
      if (change <= 0 || loads.excess + change <= this.leeway) {
        this.moveAndLock(vertex, 1 - side);
        return true;
      }
    }
    return false;
  }

  protected recount(): void {
    const tally = this.tally;
    const partition = this.partition;
    const netStart = this.graph.netStart;
    const pinVertex = this.graph.pinVertex;
    this.cost = 0;
    this.gain.fill(NaN);
    for (let net = 0, count = this.graph.netCount; net < count; net++) {
      const first = netStart[net];
      const end = netStart[net + 1];
      let ones = 0;
      let allPins = 0;
      let onePins = 0;
      for (let pin = first; pin < end; pin++) {
        const vertex = pinVertex[pin];
        const side = partition[vertex];
        ones += side;
        allPins ^= vertex;
        onePins ^= vertex & -side;
      }
      tally[4 * net] = end - first - ones;
      tally[4 * net + 1] = allPins ^ onePins;
      tally[4 * net + 2] = ones;
      tally[4 * net + 3] = onePins;
      if (i64(ones) * (end - first - ones) === 0) continue;
      this.cost += this.graph.netWeight[net];
      this.border.add(net);
    }
  }

  protected isCut(net: i32): bool {
    return this.tally[4 * net] > 0 && this.tally[4 * net + 2] > 0;
  }

  protected offer(vertex: i32): void {
    if (isNaN(this.gain[vertex])) this.gain[vertex] = this.gainOf(vertex);
    this.offers[this.partition[vertex]].set(vertex, this.gain[vertex]);
  }

  protected clearOffers(): void {
    this.offers[0].clear();
    this.offers[1].clear();
    this.sweep = 0;
  }

  protected move(vertex: i32, to: i32): void {
    const graph = this.graph;
    const tally = this.tally;
    const incidentNet = graph.incidentNet;
    const ownGain = this.gain[vertex];
    this.loads.move(vertex, to);
    for (
      let slot = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1];
      slot < end;
      slot++
    ) {
      const net = incidentNet[slot];
      const target = 4 * net + 2 * to;
      const source = target ^ 2;
      const joined = tally[target];
      const left = tally[source] - 1;
      const loneJoined = tally[target + 1];
      const loneLeft = tally[source + 1] ^ vertex;
      tally[target] = joined + 1;
      tally[source] = left;
      tally[target + 1] = loneJoined ^ vertex;
      tally[source + 1] = loneLeft;
      // Only a net with at most one other pin on one of the sides bears on any gain.
      if (min(joined, left) > 1) continue;
      const weight = graph.netWeight[net];
      if (joined === 1) this.addGain(loneJoined, -weight);
      if (left === 1) this.addGain(loneLeft, weight);
      if ((joined === 0) === (left === 0)) continue;
      const change = joined === 0 ? weight : -weight;
      this.border.add(net);
      for (let pin = graph.netStart[net], last = graph.netStart[net + 1]; pin < last; pin++) {
        this.addGain(graph.pinVertex[pin], change);
      }
    }
    this.gain[vertex] = -ownGain;
    this.cost -= ownGain;
  }

  @inline private addGain(vertex: i32, change: f64): void {
    this.gain[vertex] += change;
    this.stale.add(vertex);
  }

  private gainOf(vertex: i32): f64 {
    const graph = this.graph;
    const tally = this.tally;
    const side = this.partition[vertex];
    let gain: f64 = 0;
    for (
      let slot = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1];
      slot < end;
      slot++
    ) {
      const net = graph.incidentNet[slot];
      const own = 4 * net + 2 * side;
      gain += graph.netWeight[net] * f64(i32(tally[own] === 1) - i32(tally[own ^ 2] === 0));
    }
    return gain;
  }

  /** The heavy side while out of balance, else the side with the best offer. */
  private nextSide(): i32 {
    const heavy = this.loads.shortfall(0) < this.loads.shortfall(1) ? 0 : 1;
    const heavyOffers = this.offers[heavy];
    const lightOffers = this.offers[1 - heavy];
    if (this.loads.excess > 0) {
      for (; heavyOffers.size === 0 && this.sweep < this.partition.length; this.sweep++) {
        if (this.partition[this.sweep] === heavy && !this.isLocked(this.sweep))
          this.offer(this.sweep);
      }
      return heavyOffers.size > 0 ? heavy : NONE;
    }
    if (lightOffers.size === 0) return heavyOffers.size > 0 ? heavy : NONE;
    return heavyOffers.size > 0 && heavyOffers.topKey() >= lightOffers.topKey() ? heavy : 1 - heavy;
  }
}
