import { FALL, RISE, type ByEdge } from '../../domain/netlist/library.js';
import { lookUp } from './look-up.js';
import type { TableTimer } from './table-timer.js';
import { capturePins } from './timing-graph.js';

/** Where a path ends: an output, or a storage cell's pin written as `cell/pin`. */
export interface Endpoint {
  readonly name: string;
  readonly net: number;
  /** How long before the clock each edge must arrive. */
  readonly setup: ByEdge<number>;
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
    const setup = (edge: number): number => lookUp(input.setup?.[edge], timer.slew(net, edge), 0);
    return {
      name: `${netlist.cellNames[cell]}/${input.name}`,
      net,
      setup: [setup(RISE), setup(FALL)],
    };
  });
  return outputs.concat(captures);
}
