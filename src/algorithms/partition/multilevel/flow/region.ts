import { type BlockLimits, FREE, type Partition } from '../../../../domain/partition/instance.js';
import type { Random } from '../../../random.js';
import type { BlockLoads } from '../../balance/block-loads.js';
import {
  bisectionLimits,
  type IndexedInstance,
  indexInstance,
  LARGE_NET,
} from '../../indexed-instance.js';
import { contractNets, DROPPED } from '../contract-nets.js';

/** A region takes at most this share of each block's weight, and this many of its vertices. */
const REGION_SHARE = 0.25;
const MAX_REGION_VERTICES = 20_000;
const TERMINALS = 2;

/** Two blocks that share nets. */
export interface BlockPair {
  readonly blocks: readonly [number, number];
  readonly cutNets: number[];
}

/**
 * The surroundings of the cut between two blocks, as a bisection of its own whose cut changes just
 * as the whole cost does. Vertices 0 and 1 are fixed and stand for the rest of each block.
 */
export interface Region {
  readonly instance: IndexedInstance;
  readonly partition: Partition;
  /** The original of each vertex from 2 on. */
  readonly original: readonly number[];
}

/** Cuts regions out of one partition, in time that depends on their size alone. */
export class RegionFinder {
  /** For the vertices of the region under way, their numbers in it; else `DROPPED`. */
  private readonly image: Int32Array;
  /** The last search, one for each side of each region, that followed a net. */
  private readonly followedIn: Int32Array;
  private searches = 0;
  private original: number[] = [];
  private nets: number[] = [];

  constructor(
    private readonly whole: IndexedInstance,
    private readonly partition: Partition,
    private readonly loads: BlockLoads,
  ) {
    this.image = new Int32Array(partition.length).fill(DROPPED);
    this.followedIn = new Int32Array(whole.hypergraph.netCount).fill(-1);
  }

  around({ blocks, cutNets }: BlockPair, random: Random): Region {
    const seeds = random.permutation(cutNets.length).map((index) => cutNets[index]);
    const { whole, image } = this;
    this.original = [DROPPED, DROPPED];
    this.nets = [];
    const outside = blocks.map((block) => this.grow(block, seeds));
    const { original } = this;
    const vertexWeight = new Float64Array(original.length);
    const partition = new Int32Array(original.length);
    vertexWeight.set(outside);
    partition[1] = 1;
    for (let vertex = TERMINALS; vertex < original.length; vertex++) {
      vertexWeight[vertex] = whole.hypergraph.vertexWeight[original[vertex]];
      partition[vertex] = blocks.indexOf(this.partition[original[vertex]]);
    }

    const nets = this.nets.filter((net) => this.tieToTerminals(net, blocks));
    const hypergraph = contractNets(whole.hypergraph, image, vertexWeight, nets);
    this.forget();
    const fixedBlock = partition.slice().fill(FREE, TERMINALS);
    const instance = { hypergraph, parts: 2, fixedBlock, ...this.limitsOf(blocks) };
    return { instance: indexInstance(instance, 'cut'), partition, original };
  }

  /** Takes in vertices of a block, breadth first from the cut; returns the weight left outside. */
  private grow(block: number, cutNets: Int32Array): number {
    const { original, image, followedIn } = this;
    const { vertexStart, incidentNet, fixedBlock } = this.whole;
    const { netStart, pinVertex, vertexWeight } = this.whole.hypergraph;
    const search = this.searches++;
    const first = original.length;
    const budget = REGION_SHARE * this.loads.weight[block];
    let taken = 0;
    const follow = (net: number): void => {
      if (followedIn[net] === search) return;
      if (followedIn[net] < (search & ~1)) this.nets.push(net);
      followedIn[net] = search;
      if (netStart[net + 1] - netStart[net] > LARGE_NET) return;
      if (original.length - first >= MAX_REGION_VERTICES) return;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        const vertex = pinVertex[pin];
        if (image[vertex] !== DROPPED || this.partition[vertex] !== block) continue;
        if (fixedBlock[vertex] !== FREE || taken + vertexWeight[vertex] > budget) continue;
        taken += vertexWeight[vertex];
        image[vertex] = original.push(vertex) - 1;
      }
    };
    cutNets.forEach(follow);
    for (let head = first; head < original.length; head++) {
      const vertex = original[head];
      for (let slot = vertexStart[vertex]; slot < vertexStart[vertex + 1]; slot++) {
        follow(incidentNet[slot]);
      }
    }
    return this.loads.weight[block] - taken;
  }

  /** Maps a net's pins outside the region to terminals; false if no move can change its cost. */
  private tieToTerminals(net: number, blocks: BlockPair['blocks']): boolean {
    const { image, partition } = this;
    const { netStart, pinVertex } = this.whole.hypergraph;
    let terminals = 0;
    for (let pin = netStart[net]; pin < netStart[net + 1] && terminals !== 0b11; pin++) {
      const vertex = pinVertex[pin];
      if (image[vertex] >= TERMINALS) continue;
      if (partition[vertex] === blocks[0] || partition[vertex] === blocks[1]) {
        image[vertex] = partition[vertex] === blocks[0] ? 0 : 1;
        terminals |= 1 << image[vertex];
      } else if (this.whole.metric === 'cut') {
        return false;
      }
    }
    return terminals !== 0b11;
  }

  private forget(): void {
    const { netStart, pinVertex } = this.whole.hypergraph;
    for (const net of this.nets) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        this.image[pinVertex[pin]] = DROPPED;
      }
    }
  }

  /** Each side's limits, narrowed so that one side within its own puts the other within too. */
  private limitsOf([a, b]: BlockPair['blocks']): BlockLimits {
    const { minWeight, maxWeight, targetWeight } = this.whole;
    const total = this.loads.weight[a] + this.loads.weight[b];
    const min = Math.max(minWeight[a], total - maxWeight[b]);
    const max = Math.min(maxWeight[a], total - minWeight[b]);
    const target = (total + targetWeight[a] - targetWeight[b]) / 2;
    return bisectionLimits(total, min, target, max);
  }
}
