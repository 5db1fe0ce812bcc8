import { z } from 'zod';
import { analyseActivity } from '../../algorithms/activity/analyse-activity.js';
import { wholeNets } from '../../domain/netlist/netlist.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import type { Analysis } from '../analysis.js';
import { greatest, listedNets } from './ranking.js';

const options = z.object({
  cycles: z
    .int()
    .min(1)
    .max(65_536)
    .optional()
    .describe('Clock cycles to count, in each of 32 parallel runs.'),
  inputProbability: z
    .number()
    .min(0)
    .max(1)
    .default(0.5)
    .describe('The chance that an input is 1.'),
  seed: z.int32().default(1).describe('Seeds the random inputs.'),
  nets: listedNets.default(20).describe('How many of the most active nets to list.'),
});

export interface ActivityResult {
  readonly total: number;
  readonly mean: number;
  readonly samples: number;
  readonly nets: readonly {
    readonly name: string;
    readonly activity: number;
    readonly probability: number;
  }[];
}

export const activity: Analysis<typeof options, ActivityResult> = {
  id: 'activity',
  summary: 'Switching activity under zero delay, in transitions a clock cycle.',
  needs: ['logic'],
  options,

  analyse(circuit, chosen) {
    const netlist = netlistOf(circuit, 'switching activity');
    const report = analyseActivity(netlist, chosen);
    const wires = wholeNets(netlist);
    const total = wires.reduce((sum, net) => sum + report.activity[net], 0);
    const nets = greatest(report.activity, wires, chosen.nets).map((net) => ({
      name: netlist.netNames[net],
      activity: report.activity[net],
      probability: report.probability[net],
    }));
    return { total, mean: total / Math.max(1, wires.length), samples: report.samples, nets };
  },

  tables: ({ total, mean, samples, nets }) => [
    [
      ['all nets', total, 'transitions a cycle'],
      ['mean', mean, 'transitions a cycle'],
      ['simulated', samples, 'cycles'],
    ],
    [
      ['net', 'activity', 'probability'],
      ...nets.map((net) => [net.name, net.activity, net.probability]),
    ],
  ],
};
