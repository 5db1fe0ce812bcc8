import {
  blockWeights,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';

/** The weight of each block of a partition, kept up to date as its vertices move. */
export class BlockLoads {
  readonly weight: Float64Array;
  /** The weight by which blocks lie outside their limits; 0 when legal. */
  excess = 0;
  private readonly vertexWeight: Float64Array;
  private readonly minWeight: Float64Array;
  private readonly maxWeight: Float64Array;
  private readonly targetWeight: Float64Array;

  constructor(
    instance: PartitionInstance,
    private readonly partition: Partition,
  ) {
    this.vertexWeight = instance.hypergraph.vertexWeight;
    this.minWeight = instance.minWeight;
    this.maxWeight = instance.maxWeight;
    this.targetWeight = instance.targetWeight;
    this.weight = blockWeights(instance, partition);
    for (let block = 0; block < instance.parts; block++) this.excess += this.excessOf(block, 0);
  }

  /** How far a block would lie outside its limits with `added` more weight. */
  excessOf(block: number, added: number): number {
    const weight = this.weight[block] + added;
    const over = weight - this.maxWeight[block];
    const under = this.minWeight[block] - weight;
    return (over > 0 ? over : 0) + (under > 0 ? under : 0);
  }

  /** The change in `excess` if `weight` went from one block to another. */
  excessChange(from: number, to: number, weight: number): number {
    const before = this.excessOf(from, 0) + this.excessOf(to, 0);
    return this.excessOf(from, -weight) + this.excessOf(to, weight) - before;
  }

  /** What a block lacks of its target; negative when it is heavier. */
  shortfall(block: number): number {
    return this.targetWeight[block] - this.weight[block];
  }

  /** The block that lacks most. */
  emptiest(): number {
    let emptiest = 0;
    for (let block = 1; block < this.weight.length; block++) {
      if (this.shortfall(block) > this.shortfall(emptiest)) emptiest = block;
    }
    return emptiest;
  }

  /** Moves a vertex to another block, in the partition too. */
  move(vertex: number, to: number): void {
    const from = this.partition[vertex];
    const weight = this.vertexWeight[vertex];
    this.excess += this.excessChange(from, to, weight);
    this.weight[from] -= weight;
    this.weight[to] += weight;
    this.partition[vertex] = to;
  }
}
