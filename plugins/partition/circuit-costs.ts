import 'reflect-metadata';
import { injectable } from 'tsyringe';
import { simulateIdleProfile } from '../../src/algorithms/activity/simulate-idle-profile.js';
import { CutCost } from '../../src/algorithms/partition/costs/cut-cost.js';
import { elmoreDelays } from '../../src/algorithms/partition/costs/elmore.js';
import {
  CROSSING_DELAY,
  cutCriticality,
  pathDelay,
} from '../../src/algorithms/partition/costs/path-delay.js';
import {
  SleepTime,
  timelineOf,
  type Timeline,
} from '../../src/algorithms/partition/costs/sleep-time.js';
import { SumTally } from '../../src/algorithms/partition/costs/sum-tally.js';
import type { Guide } from '../../src/algorithms/partition/search/net-prices.js';
import { PathTimer } from '../../src/algorithms/timing/path-timer.js';
import type { TableTimer } from '../../src/algorithms/timing/table-timer.js';
import { totalVertexWeight } from '../../src/domain/hypergraph.js';
import { typeOf } from '../../src/domain/netlist/netlist.js';
import {
  CircuitSource,
  TimingAnalysis,
  type Hypergraph,
  type PartitionInstance,
} from '../../src/sdk/index.js';

/** Makes evaluators for the costs that need more than a hypergraph, sharing what is slow to find. */
@injectable()
export class CircuitCosts {
  private frozenTimer: TableTimer | undefined;
  private timeline: Timeline | undefined;

  constructor(
    private readonly source: CircuitSource,
    private readonly timing: TimingAnalysis,
  ) {}

  /** For each net, its delay once it is cut, in the `delay` model. */
  crossingDelays(graph: Hypergraph): Float64Array {
    return new Float64Array(graph.netCount).fill(CROSSING_DELAY);
  }

  /** The same in the `elmore-delay` model. Without a netlist, weights stand for square microns. */
  wireDelays(graph: Hypergraph): Float64Array {
    const { netlist } = this.source.circuit;
    const area = netlist?.order.reduce((sum, cell) => sum + typeOf(netlist, cell).area, 0);
    return elmoreDelays(graph, area ?? totalVertexWeight(graph));
  }

  /** Without a netlist no path is known, so all cut nets are taken to lie on one. */
  delay(graph: Hypergraph, cutDelay: Float64Array): CutCost {
    return this.source.circuit.netlist
      ? pathDelay(graph, cutDelay, this.timer())
      : new CutCost(graph, cutDelay, new SumTally(graph.netCount));
  }

  /** Tells a partitioner which nets `delay` wants uncut. */
  delayGuide(graph: Hypergraph, cutDelay: Float64Array): Guide {
    return (partition) =>
      this.source.circuit.netlist
        ? cutCriticality(graph, cutDelay, this.timer(), partition)
        : cutDelay;
  }

  sleepTime({ parts }: PartitionInstance): SleepTime {
    const { idleProfile } = this.source.circuit;
    this.timeline ??= timelineOf(idleProfile ?? simulateIdleProfile(this.timing.netlist));
    return new SleepTime(this.timeline, parts);
  }

  private timer(): PathTimer {
    return new PathTimer((this.frozenTimer ??= this.timing.timer()));
  }
}
