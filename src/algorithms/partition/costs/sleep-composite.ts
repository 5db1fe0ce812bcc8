import type { Hypergraph } from '../../../domain/hypergraph.js';
import type { Partition } from '../../../domain/partition/instance.js';
import type { Relocation } from '../../../domain/partition/net.js';
import { CutCost, type IncrementalCost } from './cut-cost.js';
import type { SleepTime } from './sleep-time.js';
import { SumTally } from './sum-tally.js';

/** Roy's cut factor; the sleep factor is the rest. */
const CUT_FACTOR = 0.5;
/** Keeps the cost finite where every net is cut and nothing sleeps. */
const LEAST_MERIT = 1e-3;

/**
 * The reciprocal of the fitness that Roy maximises (section 2.4):
 * delay / (cut factor * uncut nets + sleep factor * sleep gain).
 */
export class SleepComposite implements IncrementalCost {
  /** Cut nets, time awake and delay, with their values in the same order. */
  private readonly costs: readonly IncrementalCost[];
  private readonly values = new Float64Array(3);
  private readonly committed = new Float64Array(3);

  constructor(
    private readonly graph: Hypergraph,
    private readonly sleep: SleepTime,
    delay: IncrementalCost,
  ) {
    const ones = new Float64Array(graph.netCount).fill(1);
    this.costs = [new CutCost(graph, ones, new SumTally(graph.netCount)), sleep, delay];
  }

  evaluate(partition: Partition): number {
    this.values.set(this.costs.map((cost) => cost.evaluate(partition)));
    this.commit();
    return this.figure();
  }

  delta(partition: Partition, move: Relocation): number {
    const { costs, values } = this;
    const before = this.figure();
    for (let at = 0; at < costs.length; at++) values[at] += costs[at].delta(partition, move);
    return this.figure() - before;
  }

  commit(): void {
    for (const cost of this.costs) cost.commit();
    this.committed.set(this.values);
  }

  undo(): void {
    for (const cost of this.costs) cost.undo();
    this.values.set(this.committed);
  }

  private figure(): number {
    const uncut = this.graph.netCount - this.values[0];
    const gain = this.sleep.alwaysAwake - this.values[1];
    return this.values[2] / Math.max(LEAST_MERIT, CUT_FACTOR * uncut + (1 - CUT_FACTOR) * gain);
  }
}
