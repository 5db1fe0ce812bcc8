import { FALL, RISE } from '../../domain/netlist/library.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import { endpointsOf } from './endpoints.js';
import { driveResistances, timesAhead } from './net-times.js';
import { TableTimer, type TimingOptions } from './table-timer.js';
import { worstPaths, type TimingPath } from './worst-paths.js';

/** Times are in ns and loads in pF. Each array has an entry for each net. */
export interface TimingReport {
  /** The latest arrival at any output or storage cell. */
  readonly delay: number;
  /** The shortest clock period that every endpoint meets: `delay`, with set-up times. */
  readonly minimumPeriod: number;
  readonly clockPeriod: number;
  readonly worstSlack: number;
  /** The sum over the endpoints that miss the period; 0 or less. */
  readonly totalNegativeSlack: number;
  /** Of the later edge. Minus infinity on a net that never changes. */
  readonly arrival: Float64Array;
  /** Of the earlier edge. Infinity on a net that reaches no endpoint. */
  readonly required: Float64Array;
  /** Of the edge that has less. Infinity on a net that is on no path. */
  readonly slack: Float64Array;
  /** The longest path through the net as a share of the longest of all, from 0 to 1. */
  readonly criticality: Float64Array;
  readonly slew: Float64Array;
  readonly load: Float64Array;
  /** The delay that each further pF on the net adds to its driver, in ns; 0 for an input. */
  readonly driveResistance: Float64Array;
  /** Least slack first. */
  readonly paths: readonly TimingPath[];
}

export interface ReportOptions extends TimingOptions {
  /** How many of the worst paths to list. The default is 1. */
  readonly paths?: number;
}

export function analyseTiming(netlist: Netlist, options: ReportOptions = {}): TimingReport {
  return reportTiming(new TableTimer(netlist, options), options);
}

/** The full report for a timer's present wires and cells. */
export function reportTiming(
  timer: TableTimer,
  options: Pick<ReportOptions, 'clockPeriod' | 'paths'> = {},
): TimingReport {
  const delay = timer.worstDelay();
  const { netCount } = timer.graph;
  const endpoints = endpointsOf(timer);
  const finishes = endpoints.map(({ net, setup }) =>
    Math.max(
      timer.edgeArrival(net, RISE) + setup[RISE],
      timer.edgeArrival(net, FALL) + setup[FALL],
    ),
  );
  const minimumPeriod = finishes.reduce((a, b) => Math.max(a, b), 0);
  const clockPeriod = options.clockPeriod ?? minimumPeriod;

  const remaining = timesAhead(timer, endpoints);
  const worseEdge = (value: (net: number, edge: number) => number): Float64Array =>
    new Float64Array(netCount).map((_, net) => Math.max(value(net, RISE), value(net, FALL)));
  const through = worseEdge(
    (net, edge) => timer.edgeArrival(net, edge) + remaining[2 * net + edge],
  );
  return {
    delay,
    minimumPeriod,
    clockPeriod,
    worstSlack: clockPeriod - minimumPeriod,
    totalNegativeSlack: finishes.reduce(
      (sum, finish) => sum + Math.min(clockPeriod - finish, 0),
      0,
    ),
    arrival: worseEdge((net, edge) => timer.edgeArrival(net, edge)),
    required: worseEdge((net, edge) => remaining[2 * net + edge]).map((time) => clockPeriod - time),
    slack: through.map((length) => clockPeriod - length),
    criticality: through.map((length) => (length > 0 ? Math.min(length / minimumPeriod, 1) : 0)),
    slew: worseEdge((net, edge) => timer.slew(net, edge)),
    load: worseEdge((net, edge) => timer.load(net, edge)),
    driveResistance: driveResistances(timer),
    paths: worstPaths(timer, endpoints, clockPeriod, options.paths ?? 1),
  };
}
