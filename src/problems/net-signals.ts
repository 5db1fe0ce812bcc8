import type { Circuit } from '../domain/circuit.js';
import { pairNames } from '../domain/design/counterparts.js';
import { placesOf } from '../domain/design/numbering.js';
import { USUAL_DELIMITERS } from '../domain/design/wording.js';
import { NetkilnError } from '../domain/errors.js';
import type { Layout } from '../domain/place/layout.js';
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
 * The base of a net that may stand for one of the netlist's: that of the same index, unless
 * `signalsOf` gives another. An analysis runs only if it is read.
 */
export class NetSignals {
  index = 0;
  private activities: Float64Array | undefined;
  private criticalities: Float64Array | undefined;

  constructor(
    private readonly resolve: Resolve,
    private readonly signalsOf?: (circuit: Circuit) => Int32Array | undefined,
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
    const nets = this.signalsOf?.(this.resolve(CircuitSource).circuit);
    return nets ? Float64Array.from(nets, (net) => (net < 0 ? 0 : values[net])) : values;
  }
}

/** For each net of a layout, its index in the circuit's netlist, or -1. */
export function layoutSignals(circuit: Circuit, { origin, netNames }: Layout): Int32Array {
  const { design, layoutDesign, netlist } = circuit;
  if (!origin || !netlist) return new Int32Array(netNames.length).fill(-1);
  if (!layoutDesign) {
    const places =
      design && netlist.origin && placesOf(netlist.origin.nets, design.netNames.length);
    return places ? origin.nets.map((net) => places[net]) : origin.nets;
  }
  const nets = signalsNamed(circuit, netNames);
  const missing = nets.filter((net) => net < 0).length;
  if (2 * missing <= nets.length) return nets;
  throw new NetkilnError(
    'INVALID_FILE',
    `the netlist is not that of the DEF: it lacks ${missing} of the DEF's ${nets.length} nets`,
  );
}

/** The same for nets that come from no design of the netlist's, and so are known only by their names. */
export function signalsNamed({ netlist }: Circuit, netNames: readonly string[]): Int32Array {
  return pairNames(netNames, netlist?.netNames ?? [], USUAL_DELIMITERS);
}
