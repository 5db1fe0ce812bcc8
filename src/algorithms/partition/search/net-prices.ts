import {
  netConnectivity,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';
import type { Metric } from '../instance.js';
import type { PartitionObjective } from './state.js';

/**
 * For a cost that is not a sum over nets: how much each net's being cut matters to it near a
 * partition, in any unit.
 */
export type Guide = (partition: Partition) => Float64Array;

/** The finite difference that measures the objective's slope, as a share of a term's range. */
const STEP = 0.05;
/** The mean of the integer weights: enough to tell prices apart to about a thousandth. */
const MEAN_WEIGHT = 1000;
const ROUNDING = 1e-9;
/** Before there is a partition, terms are taken to lie this far from lower bound to goal. */
const FIRST_GUESS = 0.25;

type PartitionFormula = ReturnType<PartitionObjective['expanded']>;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Prices in whole units. Every net weighs at least 1, so that a lower cut breaks ties. */
export function integerWeights(prices: Float64Array): { netWeight: Float64Array; unit: number } {
  const total = prices.reduce((sum, price) => sum + Math.max(0, price), 0);
  const unit = total / (MEAN_WEIGHT * prices.length);
  const netWeight = prices.map((price) => (price > 0 ? Math.max(1, Math.round(price / unit)) : 1));
  return { netWeight, unit };
}

function canTouch({ parts, hypergraph }: PartitionInstance, net: number, blocks: number): boolean {
  return blocks <= Math.min(parts, hypergraph.netStart[net + 1] - hypergraph.netStart[net]);
}

/** What a term charges each net for its `blocks`th block, if it is a sum over nets. */
export function netCharges(
  instance: PartitionInstance,
  { net, terms }: PartitionFormula,
  term: number,
  blocks = 2,
): Float64Array | undefined {
  const perNet = terms[term].perNet?.bind(terms[term]);
  if (!perNet) return undefined;
  return instance.hypergraph.netWeight.map((_, index) => {
    if (!canTouch(instance, index, blocks)) return 0;
    net.index = index;
    net.blocks = blocks - 1;
    const before = perNet(net);
    net.blocks = blocks;
    return perNet(net) - before;
  });
}

/** A linear model of any objective: what it costs to cut each net. */
export class NetPrices {
  /** `km1` if a third block on a net costs at least half as much as the second, over all nets. */
  readonly metric: Metric;
  /** Whether the objective depends on nothing but sums over nets. */
  readonly areSums: boolean;
  private readonly objective: PartitionFormula;
  /** For each term that is a sum over nets, what it charges for a net's second block. */
  private readonly charges: (Float64Array | undefined)[];

  /** A term that is no sum over nets and has no guide is taken to follow the cut. */
  constructor(
    private readonly instance: PartitionInstance,
    private readonly stated: PartitionObjective,
    private readonly guides: ReadonlyMap<string, Guide> = new Map(),
  ) {
    const objective = (this.objective = stated.expanded());
    this.charges = objective.terms.map((_, term) => netCharges(instance, objective, term));
    this.areSums = this.charges.every((charges) => charges !== undefined);
    const leanings = this.charges.map((second, term) => {
      const third = netCharges(instance, objective, term, 3);
      if (!second || !third) return 0;
      const total = sumOf(second.filter((_, net) => canTouch(instance, net, 3)));
      return total > 0 ? sumOf(third) / total - 0.5 : 0;
    });
    this.metric = sumOf(Float64Array.from(leanings)) > 0 ? 'km1' : 'cut';
  }

  /** The prices for a first round, when `partition` is far worse than its result will be. */
  beforeSearch(partition: Partition): Float64Array {
    const guess = Float64Array.from(this.objective.terms, ({ lowerBound, range, limit }) =>
      Math.min(limit, lowerBound + FIRST_GUESS * range),
    );
    return this.around(partition, guess);
  }

  /** The prices near a partition. They are not negative, and sum to 1 unless they are all 0. */
  around(partition: Partition, values = this.objective.values(partition)): Float64Array {
    const { objective } = this;
    const prices = new Float64Array(this.instance.hypergraph.netCount);
    const cost = objective.combine(values);
    for (const [index, term] of objective.terms.entries()) {
      // A limit has no price while it is kept, so the step does not cross it.
      const room = term.limit - values[index];
      const step = (room >= 0 && room < STEP * term.range ? -STEP : STEP) * term.range;
      const slope = (objective.combine(values.with(index, values[index] + step)) - cost) / step;
      if (Number.isNaN(slope)) continue;
      const charge =
        this.charges[index] ?? this.estimate(term.id, partition, values[index] - term.lowerBound);
      for (let net = 0; net < prices.length; net++) prices[net] += slope * charge[net];
    }
    const positive = prices.map((price) => Math.max(0, price));
    const total = sumOf(positive);
    return total > 0 ? positive.map((price) => price / total) : positive;
  }

  /** Whether the objective is one sum over nets that is itself a weighted `metric`. */
  isExact(): boolean {
    const { net, terms } = this.objective;
    const [charges] = this.charges;
    if (this.objective !== this.stated || terms.length > 1 || !charges) return false;
    const costAt = (blocks: number): number => {
      net.blocks = blocks;
      return terms[0].perNet?.(net) ?? 0;
    };
    return charges.every((charge, index) => {
      net.index = index;
      const further = this.metric === 'km1' ? charge : 0;
      for (let blocks = 3; canTouch(this.instance, index, blocks); blocks++) {
        if (Math.abs(costAt(blocks) - costAt(blocks - 1) - further) > ROUNDING * charge)
          return false;
      }
      return charge >= 0;
    });
  }

  /** A guide's figures, scaled so that the cut nets account for the term's `excess`. */
  private estimate(id: string, partition: Partition, excess: number): Float64Array {
    const shares = this.guides.get(id)?.(partition) ?? this.instance.hypergraph.netWeight;
    const blocks = netConnectivity(this.instance, partition);
    const cutTotal = sumOf(shares.filter((_, net) => blocks[net] > 1));
    const scale = cutTotal > 0 ? Math.max(0, excess) / cutTotal : 0;
    return shares.map((share) => share * scale);
  }
}
