import {
  FALL,
  RISE,
  type ByEdge,
  type InputPin,
  type TimingCheck,
} from '../../domain/netlist/library.js';
import { lookUp } from './look-up.js';
import type { Setting } from './settings.js';
import type { TableTimer } from './table-timer.js';
import { capturePins } from './timing-graph.js';
import { mayHold } from './transitions.js';

/** Where a path ends: an output, or a storage cell's pin written as `cell/pin`. */
export interface Endpoint {
  readonly name: string;
  readonly net: number;
  /** How long before the clock each edge must arrive. */
  readonly setup: ByEdge<number>;
}

/** The longest time that a pin's checks of one kind ask of an edge, under the ideal clock. */
export function checkTime(
  { checks }: InputPin,
  kind: TimingCheck['kind'],
  setting: Setting,
  edge: number,
  slew: number,
): number | undefined {
  if (!checks) return undefined;
  let longest: number | undefined;
  for (const check of checks) {
    if (check.kind === kind && check.time[edge] && mayHold(check.when, setting))
      longest = Math.max(longest ?? -Infinity, lookUp(check.time[edge], slew, 0));
  }
  return longest;
}

/** The endpoints as `delay` sees them: with no set-up time. */
export function arrivalPointsOf(timer: TableTimer): Endpoint[] {
  return endpointsOf(timer).map((endpoint) => ({ ...endpoint, setup: [0, 0] }));
}

export function endpointsOf(timer: TableTimer): Endpoint[] {
  const { netlist } = timer;
  const { names, nets } = netlist.outputs;
  const outputs = names.map((name, port): Endpoint => ({ name, net: nets[port], setup: [0, 0] }));
  const captures = Array.from(capturePins(netlist), (pin): Endpoint => {
    const cell = netlist.pinCell[pin];
    const net = netlist.pinNet[pin];
    const input = netlist.library.cells[timer.cellType[cell]].inputs[pin - netlist.cellStart[cell]];
    const setting = timer.graph.settings[timer.graph.settingOf[cell]];
    const setup = (edge: number): number =>
      checkTime(input, 'setup', setting, edge, timer.slew(net, edge)) ??
      (input.checks ? 0 : lookUp(input.setup?.[edge], timer.slew(net, edge), 0));
    return {
      name: `${netlist.cellNames[cell]}/${input.name}`,
      net,
      setup: [setup(RISE), setup(FALL)],
    };
  });
  return outputs.concat(captures);
}
