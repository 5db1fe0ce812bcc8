import type { Partition, PartitionInstance } from '../../../domain/partition/instance.js';
import { settle } from '../../search/moves.js';
import type { EvolutionSpace } from '../../search/space.js';
import type { MoveMix } from './neighbourhood.js';
import { NetPrices } from './net-prices.js';
import { PartitionSpace, type PartitionRun } from './space.js';

/** The moves from which a selected vertex takes the best. */
const ALLOCATION_TRIALS = 3;
/** The goodness of a vertex none of whose nets has a price. */
const UNKNOWN_GOODNESS = 0.5;

/** Partitions for simulated evolution. A vertex is as good as the share of its nets that is uncut. */
export class EvolutionPartitionSpace extends PartitionSpace implements EvolutionSpace<Partition> {
  /** Nets count by what cutting them costs under the objective. */
  private readonly netPrice: Float64Array;

  constructor(instance: PartitionInstance, run: PartitionRun, mix: MoveMix) {
    super(instance, run, mix);
    this.netPrice = new NetPrices(instance, run.objective).around(this.state.partition);
  }

  goodness(into: Float64Array): void {
    const { vertexStart, incidentNet } = this.instance;
    const blocks = this.state.connectivity.netBlocks.connectivity;
    const { free } = this.neighbourhood;
    for (let element = 0; element < free.length; element++) {
      const vertex = free[element];
      let total = 0;
      let uncut = 0;
      for (let pin = vertexStart[vertex]; pin < vertexStart[vertex + 1]; pin++) {
        const net = incidentNet[pin];
        total += this.netPrice[net];
        if (blocks[net] === 1) uncut += this.netPrice[net];
      }
      into[element] = total > 0 ? uncut / total : UNKNOWN_GOODNESS;
    }
  }

  allocate(elements: Int32Array, shouldStop: () => boolean): void {
    for (let index = 0; index < elements.length && !shouldStop(); index++) {
      let least = Infinity;
      for (let trial = 0; trial < ALLOCATION_TRIALS; trial++) {
        const delta = this.propose(elements[index]);
        if (delta < least) this.remember();
        least = Math.min(least, delta);
        this.undo();
      }
      if (least <= 0) settle(this, this.recall() <= 0);
    }
  }
}
