import { loadSatSolver } from '../../algorithms/sat/solver.js';
import { AlphaCriticality } from '../../algorithms/timing/alpha-critical.js';
import type { Path } from '../../algorithms/timing/path-walk.js';
import { Sensitiser } from '../../algorithms/timing/sensitiser.js';
import { TableTimer, type TimingOptions } from '../../algorithms/timing/table-timer.js';
import { truePaths } from '../../algorithms/timing/true-paths.js';
import { describePath, type TimingPath } from '../../algorithms/timing/worst-paths.js';
import { instanceCountOf, type Netlist } from '../../domain/netlist/netlist.js';
import {
  deviationsOf,
  TYPICAL_WIRE_MEAN,
  wiresOf,
  type WireStatistics,
} from '../../domain/netlist/wire-statistics.js';

interface PathOptions extends TimingOptions, WireStatistics {
  readonly paths: number;
  readonly maxPaths: number;
  readonly falsePaths: boolean;
}

export interface Sensitisation {
  readonly trueDelay: number;
  readonly tight: boolean;
  readonly falseCount: number;
  readonly truePaths: readonly TimingPath[];
  readonly falsePaths: readonly TimingPath[];
}

export interface CriticalPaths {
  readonly expectedDelay: number;
  readonly count: number;
  readonly complete: boolean;
  readonly falseCount?: number;
  readonly gateCount: number;
  readonly paths: readonly (TimingPath & { readonly deviation: number })[];
}

async function withSensitiser<Result>(
  timer: TableTimer,
  use: (sensitiser: Sensitiser) => Result,
): Promise<Result> {
  await loadSatSolver();
  const sensitiser = new Sensitiser(timer);
  try {
    return use(sensitiser);
  } finally {
    sensitiser.dispose();
  }
}

export async function sensitisationOf(
  timer: TableTimer,
  { paths, maxPaths }: PathOptions,
  clockPeriod: number,
): Promise<Sensitisation> {
  const { delay, isTight, kept, removed } = await withSensitiser(timer, (sensitiser) =>
    truePaths(sensitiser, paths, maxPaths),
  );
  const listed = (all: readonly Path[]): TimingPath[] =>
    all.slice(0, paths).map((path) => describePath(timer, path, clockPeriod));
  return {
    trueDelay: delay,
    tight: isTight,
    falseCount: removed.length,
    truePaths: listed(kept),
    falsePaths: listed(removed),
  };
}

/** Phases I and II of Sait and Zahra: the alpha-critical paths, less the false ones if asked. */
export async function criticalPathsOf(
  netlist: Netlist,
  alpha: number,
  options: PathOptions,
): Promise<CriticalPaths> {
  const wireCapacitance = wiresOf(netlist, options.wireMean ?? TYPICAL_WIRE_MEAN);
  const timer = new TableTimer(netlist, { ...options, wireCapacitance });
  const criticality = new AlphaCriticality(timer, deviationsOf(netlist, options), alpha);
  const { kept, removed, isComplete } = options.falsePaths
    ? await withSensitiser(timer, (sensitiser) =>
        truePaths(sensitiser, Infinity, options.maxPaths, criticality),
      )
    : { ...criticality.list(options.maxPaths), removed: undefined };
  const gates = kept
    .flatMap(({ steps }) =>
      steps.slice(1).map(({ net }) => netlist.pinCell[netlist.netDriver[net]]),
    )
    .filter((cell) => cell < instanceCountOf(netlist));
  return {
    expectedDelay: criticality.longest,
    count: kept.length,
    complete: isComplete,
    falseCount: removed?.length,
    gateCount: new Set(gates).size,
    paths: kept.slice(0, options.paths).map((path) => ({
      ...describePath(timer, path, options.clockPeriod ?? criticality.longest),
      deviation: Math.sqrt(path.variance),
    })),
  };
}
