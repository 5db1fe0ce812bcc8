import { Candidate } from '../candidate';
import { IntSet } from '../collections/int-set';
import { LARGE_NET } from '../hypergraph';
import { FREE, Instance, Limits, NONE } from '../instance';
import { blank, filled, Ints } from '../memory';
import { Loads } from '../moves/loads';
import { NetBuilder } from '../net-builder';
import { shuffle } from '../random';

/** A region takes at most this share of each block's weight, and this many of its vertices. */
const REGION_SHARE: f64 = 0.6;
const MAX_REGION_VERTICES: i32 = 20_000;
const TERMINALS: i32 = 2;

/** Two blocks, and the nets that they share. */
export class BlockPair {
  readonly cutNets: i32[] = [];

  constructor(
    public readonly low: i32,
    public readonly high: i32,
  ) {}

  blockOf(side: i32): i32 {
    return side === 0 ? this.low : this.high;
  }
}

/**
 * The surroundings of the cut between two blocks, as a bisection of its own whose cut changes just
 * as the whole cost does. Vertices 0 and 1 are fixed and stand for the rest of each block.
 */
export class Region {
  constructor(
    public readonly pair: BlockPair,
    public readonly instance: Instance,
    public readonly bisection: Candidate,
  ) {}
}

/** Cuts one region after another out of a partition, in time that depends on its size alone. */
export class RegionFinder {
  /** The vertices of the latest region, from 2 on. */
  private readonly original: Ints;
  private size: i32 = TERMINALS;
  /** For those vertices, their numbers in the region; else `NONE`. */
  private readonly image: Ints;
  /** The nets of those vertices, and the ones followed within the block under way. */
  private readonly nets: IntSet;
  private readonly followed: IntSet;
  /** The weight that the block under way may still give. */
  private room: f64 = 0;

  constructor(
    private readonly whole: Instance,
    private readonly partition: Ints,
    private readonly loads: Loads,
  ) {
    this.original = blank<i32>(whole.vertexCount + TERMINALS);
    this.image = filled<i32>(whole.vertexCount, NONE);
    this.nets = new IntSet(whole.graph.netCount);
    this.followed = new IntSet(whole.graph.netCount);
  }

  around(pair: BlockPair): Region {
    this.forget();
    const seeds = shuffle(StaticArray.fromArray<i32>(pair.cutNets));
    const lowRest = this.grow(pair.low, seeds);
    const firstHigh = this.size;
    const highRest = this.grow(pair.high, seeds);

    const vertexWeight = blank<f64>(this.size);
    const side = filled<i32>(this.size, 0).fill(1, firstHigh);
    const fixedBlock = filled<i32>(this.size, FREE);
    vertexWeight[0] = lowRest;
    vertexWeight[1] = highRest;
    fixedBlock[0] = 0;
    fixedBlock[1] = side[1] = 1;
    for (let vertex = TERMINALS; vertex < this.size; vertex++) {
      vertexWeight[vertex] = this.whole.graph.vertexWeight[this.original[vertex]];
    }
    const graph = this.netsWithin(pair).finish(vertexWeight);
    const instance = new Instance(graph, fixedBlock, this.limitsOf(pair), false);
    const bisection = new Candidate(side);
    bisection.excess = new Loads(instance, side).excess;
    bisection.cost = 0;
    for (let net = 0; net < graph.netCount; net++) {
      if (graph.isCut(net, side)) bisection.cost += graph.netWeight[net];
    }
    return new Region(pair, instance, bisection);
  }

  /** Carries the latest region's bisection over to the whole partition. */
  apply(region: Region): void {
    for (let vertex = TERMINALS; vertex < this.size; vertex++) {
      const block = region.pair.blockOf(region.bisection.partition[vertex]);
      const original = this.original[vertex];
      if (this.partition[original] !== block) this.loads.move(original, block);
    }
  }

  private forget(): void {
    while (this.size > TERMINALS) this.image[this.original[--this.size]] = NONE;
    this.nets.clear();
  }

  /** Takes in vertices of a block, breadth first from the cut; returns the weight left outside. */
  private grow(block: i32, cutNets: Ints): f64 {
    const graph = this.whole.graph;
    const first = this.size;
    const end = first + MAX_REGION_VERTICES;
    const budget = floor(REGION_SHARE * this.loads.weight[block]);
    this.room = budget;
    this.followed.clear();
    for (let index = 0; index < cutNets.length; index++) this.follow(cutNets[index], block, end);
    for (let head = first; head < this.size; head++) {
      const vertex = this.original[head];
      for (
        let slot = graph.vertexStart[vertex], last = graph.vertexStart[vertex + 1];
        slot < last;
        slot++
      ) {
        const net = graph.incidentNet[slot];
        this.nets.add(net);
        if (this.room > 0 && !this.followed.has(net)) this.follow(net, block, end);
      }
    }
    return this.loads.weight[block] - (budget - this.room);
  }

  /** Takes in a net's free pins in a block, while there is room and the size is below `end`. */
  private follow(net: i32, block: i32, end: i32): void {
    const graph = this.whole.graph;
    this.followed.add(net);
    if (graph.sizeOf(net) > LARGE_NET || this.size >= end) return;
    for (let pin = graph.netStart[net], last = graph.netStart[net + 1]; pin < last; pin++) {
      const vertex = graph.pinVertex[pin];
      if (this.image[vertex] !== NONE || this.partition[vertex] !== block) continue;
      if (this.whole.fixedBlock[vertex] !== FREE || graph.vertexWeight[vertex] > this.room)
        continue;
      this.room -= graph.vertexWeight[vertex];
      this.image[vertex] = this.size;
      this.original[this.size++] = vertex;
    }
  }

  /** The region's nets, with outer pins on the terminals, less those whose cost cannot change. */
  private netsWithin(pair: BlockPair): NetBuilder {
    const graph = this.whole.graph;
    const nets = this.nets;
    let pinBound = 0;
    for (let index = 0; index < nets.size; index++) pinBound += graph.sizeOf(nets.items[index]);
    const builder = new NetBuilder(this.size, nets.size, pinBound);
    for (let index = 0; index < nets.size; index++) {
      const net = nets.items[index];
      // A bit for each terminal that the net touches. With both, it stays cut whatever moves.
      let tied = 0;
      for (
        let pin = graph.netStart[net], end = graph.netStart[net + 1];
        pin < end && tied !== 0b11;
        pin++
      ) {
        let vertex = this.image[graph.pinVertex[pin]];
        if (vertex === NONE) {
          const block = this.partition[graph.pinVertex[pin]];
          if (block !== pair.low && block !== pair.high) {
            if (!this.whole.countsBlocks) tied = 0b11;
            continue;
          }
          vertex = i32(block === pair.high);
          tied |= 1 << vertex;
        }
        builder.addPin(vertex);
      }
      builder.closeNet(tied === 0b11 ? 0 : graph.netWeight[net]);
    }
    return builder;
  }

  /** Each side's limits, narrowed so that one side within its own puts the other within too. */
  private limitsOf(pair: BlockPair): Limits {
    const limits = this.whole.limits;
    const total = this.loads.weight[pair.low] + this.loads.weight[pair.high];
    return Limits.ofBisection(
      total,
      max(limits.min[pair.low], total - limits.max[pair.high]),
      (total + limits.target[pair.low] - limits.target[pair.high]) / 2,
      min(limits.max[pair.low], total - limits.min[pair.high]),
    );
  }
}
