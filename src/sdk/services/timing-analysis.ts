import 'reflect-metadata';
import { injectable } from 'tsyringe';
import {
  analyseTiming,
  type ReportOptions,
  type TimingReport,
} from '../../algorithms/timing/analyse-timing.js';
import { PathTimer } from '../../algorithms/timing/path-timer.js';
import { TableTimer, type TimingOptions } from '../../algorithms/timing/table-timer.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import { CircuitSource } from './circuit-source.js';
import { netlistOf } from './netlist-of.js';

/** Static timing of the run's netlist. */
@injectable()
export class TimingAnalysis {
  private usual: TimingReport | undefined;

  constructor(private readonly source: CircuitSource) {}

  get netlist(): Netlist {
    return netlistOf(this.source.circuit, 'timing analysis');
  }

  /** Arrival, slack and criticality of each net, with no wires. Without options it is kept. */
  report(options?: ReportOptions): TimingReport {
    return options
      ? analyseTiming(this.netlist, options)
      : (this.usual ??= analyseTiming(this.netlist));
  }

  /** A new incremental timer that follows wire loads and cell choices through the tables. */
  timer(options?: TimingOptions): TableTimer {
    return new TableTimer(this.netlist, options);
  }

  /** A new, faster incremental timer, in which gate delays are fixed and each net adds a delay. */
  pathTimer(options?: TimingOptions): PathTimer {
    return new PathTimer(this.timer(options));
  }
}
