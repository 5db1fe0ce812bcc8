import { FREE, type Partition } from '../../../domain/partition/instance.js';
import {
  type CostedInstance,
  type IndexedInstance,
  indexInstance,
  totalTarget,
} from '../instance.js';
import { NetBlocks } from '../search/net-blocks.js';
import { type Candidate, netCharge } from '../score.js';

const MAX_VERTICES = 24;
/** The search gives up after touching this many pins, a matter of milliseconds. */
const MAX_WORK = 2_000_000;

/** For a tiny instance, the optimum if branch and bound reaches it; else the best known. */
export function finishExactly(instance: CostedInstance, known: Candidate): Partition {
  if (instance.hypergraph.vertexCount > MAX_VERTICES) return known.partition;
  const search = new BranchAndBound(indexInstance(instance, instance.metric), known);
  search.branch(0, 0, totalTarget(instance));
  return search.best;
}

class BranchAndBound {
  best: Partition;
  private bestCost: number;
  private work = 0;
  /** Fixed vertices first, then the heaviest, since these prune most. */
  private readonly order: number[];
  private readonly partition: Partition;
  private readonly blockWeight: Float64Array;
  private readonly netBlocks: NetBlocks;

  constructor(
    private readonly instance: IndexedInstance,
    known: Candidate,
  ) {
    const { fixedBlock, hypergraph } = instance;
    const { vertexWeight } = hypergraph;
    this.best = known.partition;
    this.bestCost = known.excess === 0 ? known.cost : Infinity;
    this.order = [...fixedBlock.keys()].sort(
      (a, b) => fixedBlock[b] - fixedBlock[a] || vertexWeight[b] - vertexWeight[a],
    );
    this.partition = fixedBlock.slice();
    this.blockWeight = new Float64Array(instance.parts);
    this.netBlocks = new NetBlocks(hypergraph);
  }

  /** Tries each block for the vertex at `depth`. Placing more vertices never lowers `cost`. */
  branch(depth: number, cost: number, weightLeft: number): void {
    if (cost >= this.bestCost || this.work > MAX_WORK || this.lacking() > weightLeft) return;
    if (depth === this.order.length) {
      this.best = this.partition.slice();
      this.bestCost = cost;
      return;
    }
    const { parts, fixedBlock, maxWeight, hypergraph } = this.instance;
    const vertex = this.order[depth];
    const weight = hypergraph.vertexWeight[vertex];
    this.work += parts;
    for (let block = 0; block < parts; block++) {
      if (fixedBlock[vertex] !== FREE && fixedBlock[vertex] !== block) continue;
      if (this.blockWeight[block] + weight > maxWeight[block]) continue;
      this.partition[vertex] = block;
      this.branch(depth + 1, cost + this.count(vertex, block, 1), weightLeft - weight);
      this.count(vertex, block, -1);
    }
  }

  /** The weight that blocks still need to reach their lower limits. */
  private lacking(): number {
    let lacking = 0;
    for (let block = 0; block < this.blockWeight.length; block++) {
      lacking += Math.max(0, this.instance.minWeight[block] - this.blockWeight[block]);
    }
    return lacking;
  }

  /** Counts a vertex into a block or out of it, and returns the change in cost. */
  private count(vertex: number, block: number, sign: 1 | -1): number {
    const { netBlocks } = this;
    const { vertexStart, incidentNet, metric, hypergraph } = this.instance;
    this.blockWeight[block] += sign * hypergraph.vertexWeight[vertex];
    let change = 0;
    for (let slot = vertexStart[vertex]; slot < vertexStart[vertex + 1]; slot++, this.work++) {
      const net = incidentNet[slot];
      const charge = netCharge(metric, netBlocks.connectivity[net]);
      if (sign === 1) netBlocks.add(net, block);
      else netBlocks.remove(net, block);
      change +=
        hypergraph.netWeight[net] * (netCharge(metric, netBlocks.connectivity[net]) - charge);
    }
    return change;
  }
}
