import { z } from 'zod';
import { reportTiming } from '../../algorithms/timing/analyse-timing.js';
import { TableTimer } from '../../algorithms/timing/table-timer.js';
import type { TimingPath } from '../../algorithms/timing/worst-paths.js';
import { wholeNets, type Netlist } from '../../domain/netlist/netlist.js';
import { wiresOf } from '../../domain/netlist/wire-statistics.js';
import { FALL, RISE } from '../../domain/netlist/library.js';
import type { Warnings } from '../../domain/warnings.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import type { Analysis } from '../analysis.js';
import { portOptions, wireOptions } from '../timing-options.js';
import {
  criticalPathsOf,
  sensitisationOf,
  type CriticalPaths,
  type Sensitisation,
} from './critical-paths.js';
import { greatest, listedNets } from './ranking.js';

const options = z.object({
  ...portOptions,
  ...wireOptions,
  clockPeriod: z
    .number()
    .positive()
    .optional()
    .describe('In ns. If left out, the shortest that the circuit meets.'),
  paths: z.int().min(0).max(1000).default(1).describe('How many of the worst paths to list.'),
  nets: listedNets.default(0).describe('How many of the nets with least slack to list.'),
  alpha: z
    .number()
    .min(0)
    .max(1e6)
    .optional()
    .describe('Find the paths within this many standard deviations of being the longest.'),
  falsePaths: z
    .boolean()
    .default(false)
    .describe('Remove by SAT the paths that no input can exercise, and give the true delay.'),
  maxPaths: z
    .int()
    .min(1)
    .max(10_000)
    .default(1000)
    .describe('How many paths each of those two searches may look at.'),
});

export interface TimingResult {
  readonly delay: number;
  readonly minimumPeriod: number;
  readonly clockPeriod: number;
  readonly worstSlack: number;
  readonly totalNegativeSlack: number;
  readonly paths: readonly TimingPath[];
  readonly sensitisation?: Sensitisation;
  readonly critical?: CriticalPaths;
  readonly nets: readonly Readonly<
    { name: string } & Record<
      'arrival' | 'required' | 'slack' | 'slew' | 'load' | 'criticality',
      number
    >
  >[];
}

export const timing: Analysis<typeof options, TimingResult> = {
  id: 'timing',
  summary: 'Static timing: delay, slack and the worst, critical and false paths, in ns.',
  needs: ['logic'],
  options,
  isBrief: true,
  unusedOptions: ({ alpha, falsePaths }) => ({
    wireDeviation: alpha === undefined && 'without alpha',
    maxPaths: alpha === undefined && !falsePaths && 'without alpha or falsePaths',
  }),

  async analyse(circuit, chosen, warnings) {
    const netlist = netlistOf(circuit, 'timing analysis');
    warnOfBothEdges(netlist, warnings);
    const { wireMean, alpha, falsePaths } = chosen;
    const wireCapacitance = wireMean && wiresOf(netlist, wireMean);
    const timer = new TableTimer(netlist, { ...chosen, wireCapacitance });
    const report = reportTiming(timer, chosen);
    const { delay, minimumPeriod, clockPeriod, worstSlack, totalNegativeSlack, paths } = report;
    const urgency = report.slack.map((slack) => -slack);
    const nets = greatest(urgency, wholeNets(netlist), chosen.nets).map((net) => ({
      name: netlist.netNames[net],
      arrival: report.arrival[net],
      required: report.required[net],
      slack: report.slack[net],
      slew: report.slew[net],
      load: report.load[net],
      criticality: report.criticality[net],
    }));
    return {
      delay,
      minimumPeriod,
      clockPeriod,
      worstSlack,
      totalNegativeSlack,
      paths,
      nets,
      sensitisation: falsePaths ? await sensitisationOf(timer, chosen, clockPeriod) : undefined,
      critical: alpha === undefined ? undefined : await criticalPathsOf(netlist, alpha, chosen),
    };
  },

  tables: ({ sensitisation, critical, ...result }) => [
    [
      ['delay', result.delay, 'ns'],
      ['minimum period', result.minimumPeriod, 'ns'],
      ['worst slack', result.worstSlack, 'ns'],
      ['total negative slack', result.totalNegativeSlack, 'ns'],
    ],
    ...result.paths.map((path) => pathTable(path, 'net')),
    ...(sensitisation ? sensitisationTables(sensitisation) : []),
    ...(critical ? criticalTables(critical) : []),
    result.nets.length === 0
      ? []
      : [
          ['net', 'arrival', 'required', 'slack'],
          ...result.nets.map((n) => [n.name, n.arrival, n.required, n.slack]),
        ],
  ],
};

/** A path from one edge to the other has half a period, and gets a whole one. */
function warnOfBothEdges(netlist: Netlist, warnings: Warnings): void {
  const edges = netlist.library.cells.map(({ storage, arcs }) => {
    if (storage?.kind !== 'flip-flop') return undefined;
    return storage.clock?.op === 'not' ? FALL : storage.clock ? RISE : arcs.at(0)?.inputEdge;
  });
  const [rising, falling] = [RISE, FALL].map((edge) =>
    netlist.cellType.findIndex((type) => edges[type] === edge),
  );
  if (rising < 0 || falling < 0) return;
  const name = JSON.stringify(netlist.cellNames[falling]);
  warnings.add(
    `flip-flops on the falling edge, such as ${name}, are timed as if on the rising one, so slack may be half a period too high`,
  );
}

type Table = (string | number | undefined)[][];

function pathTable({ endpoint, slack, steps }: TimingPath, heading: string): Table {
  return [
    [heading, 'cell', 'edge', 'delay', 'arrival', 'slew', 'load pF'],
    ...steps.map((s) => [s.net, s.cellType, s.edge, s.delay, s.arrival, s.slew, s.load]),
    [`slack at ${endpoint}`, '', '', '', slack],
  ];
}

function sensitisationTables(found: Sensitisation): Table[] {
  return [
    [
      ['true delay', found.trueDelay, found.tight ? 'ns' : 'ns at most; the search was cut short'],
      ['false paths removed', found.falseCount],
    ],
    ...found.truePaths.map((path) => pathTable(path, 'true path')),
    ...found.falsePaths.map((path) => pathTable(path, 'false path')),
  ];
}

function criticalTables(found: CriticalPaths): Table[] {
  return [
    [
      ['expected delay', found.expectedDelay, 'ns'],
      ['alpha-critical paths', found.count, found.complete ? '' : 'or more'],
      ...(found.falseCount === undefined ? [] : [['false ones removed', found.falseCount]]),
      ['gates on them', found.gateCount],
    ],
    [
      ['from', 'to', 'expected', 'deviation'],
      ...found.paths.map((p) => [p.startpoint, p.endpoint, p.arrival, p.deviation]),
    ],
  ];
}
