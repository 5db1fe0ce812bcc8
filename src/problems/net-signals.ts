import type { Circuit } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import { ActivityAnalysis } from '../sdk/services/activity-analysis.js';
import { CircuitSource } from '../sdk/services/circuit-source.js';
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
    needs: ['logic'],
    read: (net) => net.activity,
  },
  {
    name: 'criticality',
    summary: 'The longest path through the net as a share of the longest of all. Needs a netlist.',
    needs: ['logic'],
    read: (net) => net.criticality,
  },
];

/**
 * The base of a net that may stand for one of the netlist's: that of the same index or, if `names`
 * are given, of the same name. An analysis runs only if it is read.
 */
export class NetSignals {
  index = 0;
  private activities: Float64Array | undefined;
  private criticalities: Float64Array | undefined;

  constructor(
    private readonly resolve: Resolve,
    private readonly names?: readonly string[],
  ) {}

  get activity(): number {
    return (this.activities ??= this.inOwnOrder(this.resolve(ActivityAnalysis).report().activity))[
      this.index
    ];
  }

  get criticality(): number {
    return (this.criticalities ??= this.inOwnOrder(
      this.resolve(TimingAnalysis).report().criticality,
    ))[this.index];
  }

  /** A net that the netlist lacks, such as a supply, gets 0. */
  private inOwnOrder(values: Float64Array): Float64Array {
    if (!this.names) return values;
    const nets = signalNets(this.resolve(CircuitSource).circuit, this.names);
    return Float64Array.from(nets, (net) => (net < 0 ? 0 : values[net]));
  }
}

/** The nets of a DEF or a floorplan are matched to the netlist's by name, whatever the escapes and bus brackets. */
export function signalNets(
  { netlist, layout: own, floorplan }: Circuit,
  netNames: readonly string[],
): Int32Array {
  if (!own && !floorplan) return Int32Array.from(netNames.keys());
  if (!netlist) return new Int32Array(netNames.length).fill(-1);
  const plain = (name: string): string =>
    name.replaceAll('\\', '').replaceAll('<', '[').replaceAll('>', ']');
  const index = new Map(netlist.netNames.map((name, net) => [plain(name), net]));
  const nets = Int32Array.from(netNames, (name) => index.get(plain(name)) ?? -1);
  const missing = nets.filter((net) => net < 0).length;
  if (!own || 2 * missing <= nets.length) return nets;
  throw new NetkilnError(
    'INVALID_FILE',
    `the netlist is not that of the DEF: it lacks ${missing} of the DEF's ${nets.length} nets`,
  );
}
