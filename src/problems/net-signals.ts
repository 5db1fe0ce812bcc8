import { ActivityAnalysis } from '../sdk/services/activity-analysis.js';
import { TimingAnalysis } from '../sdk/services/timing-analysis.js';
import type { NetVariable, Resolve } from './problem.js';

interface WithSignals {
  readonly instance: unknown;
  readonly solution: unknown;
  readonly move: unknown;
  readonly net: { index: number; readonly activity: number; readonly criticality: number };
}

export const SIGNAL_VARIABLES: readonly NetVariable<WithSignals>[] = [
  {
    name: 'activity',
    summary: 'Transitions of the net in a clock cycle. Needs a netlist.',
    needs: ['netlist'],
    read: (net) => net.activity,
  },
  {
    name: 'criticality',
    summary: 'The longest path through the net as a share of the longest of all. Needs a netlist.',
    needs: ['netlist'],
    read: (net) => net.criticality,
  },
];

/** The base of a net whose index is that of the netlist. An analysis runs only if it is read. */
export class NetSignals {
  index = 0;
  private activities: Float64Array | undefined;
  private criticalities: Float64Array | undefined;

  constructor(private readonly resolve: Resolve) {}

  get activity(): number {
    return (this.activities ??= this.resolve(ActivityAnalysis).report().activity)[this.index];
  }

  get criticality(): number {
    return (this.criticalities ??= this.resolve(TimingAnalysis).report().criticality)[this.index];
  }
}
