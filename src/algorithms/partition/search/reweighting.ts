import {
  blockWeights,
  type BlockLimits,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';
import type { Control, Effort } from '../../control.js';
import { reportingAs } from '../../search/stage.js';
import type { Metric } from '../instance.js';
import { integerWeights, NetPrices, type Guide } from './net-prices.js';
import { annealIfTiny, refinerFor } from './refine.js';
import { PartitionSpace, type PartitionRun } from './space.js';

/** A partitioner that knows only weighted `cut` and `km1`. */
export type NativePartitioner = (
  instance: PartitionInstance,
  metric: Metric,
  control: Control,
  start: Partition | undefined,
) => Promise<Partition>;

export interface ReweightingParameters {
  /** How often the nets are priced and the circuit is partitioned. By default, as its size allows. */
  readonly rounds?: number;
  /** Refinement moves at each temperature, for each cut net. */
  readonly refinement: number;
}

/** The default rounds: as many as visit `pins` pins in all, from `least` to `most`. */
const ROUNDS: Record<Effort, { pins: number; least: number; most: number }> = {
  fast: { pins: 10_000, least: 2, most: 4 },
  default: { pins: 80_000, least: 3, most: 24 },
  best: { pins: 80_000, least: 4, most: 24 },
};
/** The best partition of all rounds is refined once more, for this many times as long. */
const LAST_REFINEMENT = 5;

/**
 * Minimises any objective with a native partitioner. A round prices the nets by the objective's
 * slope at the latest partition, partitions under the mean of all prices so far, which keeps the
 * terms from taking turns, and refines the result under the objective itself.
 */
export async function partitionByReweighting(
  instance: PartitionInstance,
  run: PartitionRun & Control,
  parameters: ReweightingParameters,
  native: NativePartitioner,
  guides?: ReadonlyMap<string, Guide>,
): Promise<Partition> {
  const { objective } = run;
  const space = new PartitionSpace(instance, run);
  if (space.size === 0) return space.best();
  const model = new NetPrices(instance, objective, guides);
  const planned = run.usesAllTime ? Infinity : (parameters.rounds ?? roundsFor(instance, run));
  // Where the partitioner has seen the true costs, annealing finds little more.
  const refinement = model.isExact() ? Math.min(1, parameters.refinement) : parameters.refinement;
  const refine = refinerFor(space, instance, objective);

  /** Reports the objective's own values, and one half of a round as part of the whole. */
  const during = (half: number, name?: string): Control => ({
    ...reportingAs(run, ({ phase, fraction = 0 }) => ({
      phase: name ?? phase,
      fraction: (half + fraction) / (2 * planned + 1),
      metrics: space.bestMetrics(),
      best: () => space.best(),
    })),
    usesAllTime: false,
  });

  const prices = model.beforeSearch(space.current());
  for (let round = 0; round === 0 || (round < planned && !run.shouldStop()); round++) {
    const hypergraph = { ...instance.hypergraph, netWeight: integerWeights(prices).netWeight };
    // Only a cost that is no sum over nets can care about the balance.
    const limits = round % 2 === 1 && !model.areSums ? noLooserThan(instance, space.best()) : {};
    const start = round === 0 ? run.start : undefined;
    const weighted = { ...instance, ...limits, hypergraph };
    const partition = await native(weighted, model.metric, during(2 * round), start);
    space.load(partition);
    refine(refinement, during(2 * round + 1, 'refining'));
    if (run.usesAllTime) annealIfTiny(space, during(2 * round + 1, 'refining'));
    if (round + 1 < planned)
      model.around(partition).forEach((price, net) => (prices[net] += price));
  }
  if (run.shouldStop()) return space.best();
  space.load(space.best());
  const lastStage = during(2 * planned, 'refining');
  refine(LAST_REFINEMENT * refinement, lastStage);
  if (refinement > 0) annealIfTiny(space, lastStage);
  return space.best();
}

function roundsFor({ hypergraph }: PartitionInstance, run: PartitionRun & Control): number {
  const { terms } = run.objective;
  const { pins, least, most } = ROUNDS[run.effort];
  // The prices of sums over nets settle quickly, and those of a lone one never change.
  if (terms.every((term) => term.perNet !== undefined && term.limit === Infinity)) {
    return terms.length === 1 ? 1 : least;
  }
  return Math.max(least, Math.min(most, Math.floor(pins / hypergraph.pinVertex.length)));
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
