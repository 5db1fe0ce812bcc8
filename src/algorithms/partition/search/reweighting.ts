import {
  blockWeights,
  type BlockLimits,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';
import type { Control } from '../../control.js';
import type { Metric } from '../indexed-instance.js';
import { integerWeights, NetPrices, type Guide } from './net-prices.js';
import { refine } from './refine.js';
import { PartitionSpace, type PartitionRun } from './space.js';

/** A partitioner that knows only weighted `cut` and `km1`. */
export type NativePartitioner = (
  instance: PartitionInstance,
  metric: Metric,
  control: Control,
  start: Partition | undefined,
) => Promise<Partition>;

export interface ReweightingParameters {
  /** How often the nets are priced and the circuit is partitioned. */
  readonly rounds: number;
  /** Refinement moves at each temperature, for each cut net. */
  readonly refinement: number;
}

/** Before there is a partition, terms are taken to lie this far from lower bound to goal. */
const FIRST_GUESS = 0.25;

/**
 * Minimises any objective with a native partitioner. A round prices the nets by the objective's
 * slope at the latest partition, partitions under the mean of all prices so far, which keeps the
 * terms from taking turns, and refines the result under the objective itself.
 */
export async function partitionByReweighting(
  instance: PartitionInstance,
  run: PartitionRun & Control,
  { rounds, refinement }: ReweightingParameters,
  native: NativePartitioner,
  guides?: ReadonlyMap<string, Guide>,
): Promise<Partition> {
  const { objective } = run;
  const space = new PartitionSpace(instance, run);
  if (space.size === 0) return space.best();
  const model = new NetPrices(instance, objective, guides);
  const areSums = objective.terms.every((term) => term.perNet !== undefined);
  // The prices of a lone sum over nets never change.
  const needed = areSums && objective.terms.length === 1 ? 1 : rounds;
  const planned = run.usesAllTime ? Infinity : needed;

  /** Reports the objective's own values, and one half of a round as part of the whole. */
  const during = (half: number, name?: string): Control => ({
    random: run.random,
    threads: run.threads,
    effort: run.effort,
    usesAllTime: false,
    shouldStop: () => run.shouldStop(),
    report: ({ phase, fraction = 0 }) =>
      run.report({
        phase: name ?? phase,
        fraction: (half + fraction) / (2 * planned),
        metrics: space.bestMetrics(),
      }),
  });

  const guess = Float64Array.from(objective.terms, (t) => t.lowerBound + FIRST_GUESS * t.range);
  const prices = model.around(space.current(), guess);
  for (let round = 0; round === 0 || (round < planned && !run.shouldStop()); round++) {
    const hypergraph = { ...instance.hypergraph, netWeight: integerWeights(prices) };
    // Only a cost that is no sum over nets can care about the balance.
    const limits = round % 2 === 1 && !areSums ? noLooserThan(instance, space.best()) : {};
    const start = round === 0 ? run.start : undefined;
    const weighted = { ...instance, ...limits, hypergraph };
    const partition = await native(weighted, model.metric, during(2 * round), start);
    space.load(partition);
    refine(space, refinement, during(2 * round + 1, 'refining'));
    if (round + 1 < planned)
      model.around(partition).forEach((price, net) => (prices[net] += price));
  }
  return space.best();
}

/** The instance's limits, narrowed to how far a partition's blocks stray from their targets. */
function noLooserThan(instance: PartitionInstance, partition: Partition): BlockLimits {
  const { targetWeight, minWeight, maxWeight } = instance;
  const stray = blockWeights(instance, partition).reduce(
    (most, weight, block) => Math.max(most, Math.abs(weight - targetWeight[block])),
    1,
  );
  return {
    targetWeight,
    minWeight: minWeight.map((min, block) =>
      Math.max(min, Math.floor(targetWeight[block] - stray)),
    ),
    maxWeight: maxWeight.map((max, block) => Math.min(max, Math.ceil(targetWeight[block] + stray))),
  };
}
