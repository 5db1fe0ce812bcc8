import { Instance, Limits } from '../instance';
import { Doubles, filled, Ints } from '../memory';

/** The weight of each block of a partition, kept up to date as its vertices move. */
export class Loads {
  readonly weight: Doubles;
  /** The weight by which blocks lie outside their limits; 0 when legal. */
  excess: f64 = 0;
  private readonly vertexWeight: Doubles;
  private readonly limits: Limits;

  constructor(
    instance: Instance,
    private readonly partition: Ints,
  ) {
    const vertexWeight = instance.graph.vertexWeight;
    const weight = filled<f64>(instance.parts, 0);
    for (let vertex = 0, count = instance.vertexCount; vertex < count; vertex++) {
      weight[partition[vertex]] += vertexWeight[vertex];
    }
    this.vertexWeight = vertexWeight;
    this.limits = instance.limits;
    this.weight = weight;
    for (let block = 0; block < weight.length; block++) this.excess += this.excessOf(block, 0);
  }

  /** The change in `excess` if `weight` went from one block to another. */
  excessChange(from: i32, to: i32, weight: f64): f64 {
    const before = this.excessOf(from, 0) + this.excessOf(to, 0);
    return this.excessOf(from, -weight) + this.excessOf(to, weight) - before;
  }

  /** What a block lacks of its target; negative when it is heavier. */
  @inline shortfall(block: i32): f64 {
    return this.limits.target[block] - this.weight[block];
  }

  /** The block that lacks most. */
  emptiest(): i32 {
    let emptiest = 0;
    for (let block = 1; block < this.weight.length; block++) {
      if (this.shortfall(block) > this.shortfall(emptiest)) emptiest = block;
    }
    return emptiest;
  }

  /** The sum of squared distances from the targets. */
  unevenness(): f64 {
    let sum: f64 = 0;
    for (let block = 0; block < this.weight.length; block++) {
      sum += this.shortfall(block) * this.shortfall(block);
    }
    return sum;
  }

  /** Moves a vertex to another block, in the partition too. */
  move(vertex: i32, to: i32): void {
    const from = this.partition[vertex];
    const weight = this.vertexWeight[vertex];
    this.excess += this.excessChange(from, to, weight);
    this.weight[from] -= weight;
    this.weight[to] += weight;
    this.partition[vertex] = to;
  }

  @inline private excessOf(block: i32, added: f64): f64 {
    const weight = this.weight[block] + added;
    const over = weight - this.limits.max[block];
    const under = this.limits.min[block] - weight;
    return (over > 0 ? over : 0) + (under > 0 ? under : 0);
  }
}
