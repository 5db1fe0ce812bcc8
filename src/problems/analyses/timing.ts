import { z } from 'zod';
import { analyseTiming } from '../../algorithms/timing/analyse-timing.js';
import type { TimingPath } from '../../algorithms/timing/worst-paths.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import type { Analysis } from '../analysis.js';
import { greatest, listedNets } from './ranking.js';

const options = z.object({
  inputSlew: z
    .number()
    .min(0)
    .max(1e6)
    .default(0)
    .describe('Transition time at the inputs, in ns.'),
  outputLoad: z.number().min(0).max(1e6).default(0).describe('Load on each output, in pF.'),
  clockPeriod: z
    .number()
    .positive()
    .optional()
    .describe('In ns. If left out, the shortest that the circuit meets.'),
  paths: z.int().min(0).max(1000).default(1).describe('How many of the worst paths to list.'),
  nets: listedNets.default(0).describe('How many of the nets with least slack to list.'),
});

export interface TimingResult {
  readonly delay: number;
  readonly minimumPeriod: number;
  readonly clockPeriod: number;
  readonly worstSlack: number;
  readonly totalNegativeSlack: number;
  readonly paths: readonly TimingPath[];
  readonly nets: readonly Readonly<
    { name: string } & Record<
      'arrival' | 'required' | 'slack' | 'slew' | 'load' | 'criticality',
      number
    >
  >[];
}

export const timing: Analysis<typeof options, TimingResult> = {
  id: 'timing',
  summary: 'Static timing: delay, slack and the worst paths, in ns.',
  needs: ['logic'],
  options,

  analyse(circuit, chosen) {
    const netlist = netlistOf(circuit, 'timing analysis');
    const report = analyseTiming(netlist, chosen);
    const { delay, minimumPeriod, clockPeriod, worstSlack, totalNegativeSlack, paths } = report;
    const urgency = report.slack.map((slack) => -slack);
    const nets = greatest(urgency, chosen.nets).map((net) => ({
      name: netlist.netNames[net],
      arrival: report.arrival[net],
      required: report.required[net],
      slack: report.slack[net],
      slew: report.slew[net],
      load: report.load[net],
      criticality: report.criticality[net],
    }));
    return { delay, minimumPeriod, clockPeriod, worstSlack, totalNegativeSlack, paths, nets };
  },

  tables: (result) => [
    [
      ['delay', result.delay, 'ns'],
      ['minimum period', result.minimumPeriod, 'ns'],
      ['worst slack', result.worstSlack, 'ns'],
      ['total negative slack', result.totalNegativeSlack, 'ns'],
    ],
    ...result.paths.map(({ endpoint, slack, steps }) => [
      ['net', 'cell', 'edge', 'delay', 'arrival', 'slew', 'load pF'],
      ...steps.map((s) => [s.net, s.cellType, s.edge, s.delay, s.arrival, s.slew, s.load]),
      [`slack at ${endpoint}`, '', '', '', slack],
    ]),
    result.nets.length === 0
      ? []
      : [
          ['net', 'arrival', 'required', 'slack'],
          ...result.nets.map((n) => [n.name, n.arrival, n.required, n.slack]),
        ],
  ],
};
