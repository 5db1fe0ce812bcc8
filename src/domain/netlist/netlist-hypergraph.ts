import type { Hypergraph } from '../hypergraph.js';
import { NetCollector } from '../net-collector.js';
import { clockNets, NO_PIN, typeOf, type Netlist } from './netlist.js';

/** The weight of the smallest cell, when areas are not whole numbers. */
const AREA_RESOLUTION = 100;

/**
 * Vertex `c` is cell `c`, vertex `cellCount + i` is input `i`, and net `n` is net `n`, with its
 * driver as its first pin. Clocks and constants are not routed as signals, so their nets keep only
 * that pin and are never cut. Every weight is 1.
 */
export function hypergraphOf(netlist: Netlist): Hypergraph {
  const { cellCount, netCount, netDriver, pinCell, loadStart, loadPin, inputs } = netlist;
  const source = netDriver.map((pin) => (pin === NO_PIN ? -1 : pinCell[pin]));
  inputs.nets.forEach((net, input) => (source[net] = cellCount + input));
  const isClock = clockNets(netlist);
  const nets = new NetCollector(cellCount + inputs.nets.length);
  for (let net = 0; net < netCount; net++) {
    nets.openNet();
    if (source[net] >= 0) {
      nets.addPin(source[net]);
      const isConstant =
        source[net] < cellCount && typeOf(netlist, source[net]).inputs.length === 0;
      if (isClock[net] || isConstant) continue;
    }
    for (let load = loadStart[net]; load < loadStart[net + 1]; load++) {
      nets.addPin(pinCell[loadPin[load]]);
    }
  }
  const vertexNames = netlist.cellNames.concat(inputs.names);
  return { ...nets.finish(), vertexNames, netNames: netlist.netNames };
}

/** Whole vertex weights in proportion to cell area, for `hypergraphOf`. Inputs weigh nothing. */
export function areaWeights(netlist: Netlist): Float64Array {
  const areas = new Float64Array(netlist.cellCount + netlist.inputs.nets.length);
  for (let cell = 0; cell < netlist.cellCount; cell++) areas[cell] = typeOf(netlist, cell).area;
  if (areas.every(Number.isInteger)) return areas;
  const smallest = areas.reduce(
    (least, area) => (area > 0 ? Math.min(least, area) : least),
    Infinity,
  );
  return areas.map((area) => Math.round((AREA_RESOLUTION * area) / smallest));
}
