import type { Hypergraph } from '../hypergraph.js';
import { NetCollector } from '../net-collector.js';
import { clockNets, instanceCountOf, type Netlist } from '../netlist/netlist.js';
import { NONE, type Design } from './design.js';
import { isSupply } from './master.js';
import { numberingOf, placesOf } from './numbering.js';

/**
 * The design's instances, and then its inputs, as vertices of weight 1. Vertex `c` is cell `c` of
 * its netlist view and net `n` is net `n`, with its drivers as its first pins. Clocks and constants
 * are not routed as signals, so their nets keep only their driver and are never cut.
 */
export function hypergraphViewOf(design: Design, netlist: Netlist): Hypergraph {
  const { instances, nets } = netlist.origin ?? numberingOf(design);
  const { inputs, wireOf } = netlist;
  const vertexOf = placesOf(instances, design.instanceNames.length);
  const isClock = clockNets(netlist);
  const inputsOn = new Map<number, number[]>();
  inputs.nets.forEach((part, input) => {
    const net = wireOf?.[part] ?? part;
    const vertices = inputsOn.get(net) ?? [];
    inputsOn.set(net, vertices);
    vertices.push(instances.length + input);
  });

  const graph = new NetCollector(instances.length + inputs.nets.length);
  for (let net = 0; net < nets.length; net++) {
    graph.openNet();
    const [first, before] = [design.firstPinOn(nets[net]), graph.pinCount];
    let isConstant = false;
    for (let pin = first; pin !== NONE; pin = design.nextPinOnNet(pin)) {
      if (design.masterPinOf(pin).direction !== 'output') continue;
      const { cell } = design.masterOf(design.instanceOf(pin));
      isConstant = cell.inputs.length === 0 && !cell.isBlackBox;
      graph.addPin(vertexOf[design.instanceOf(pin)]);
    }
    for (const vertex of inputsOn.get(net) ?? []) graph.addPin(vertex);
    if (graph.pinCount === before + 1 && (isClock[net] || isConstant)) continue;
    for (let pin = first; pin !== NONE; pin = design.nextPinOnNet(pin)) {
      if (!isSupply(design.masterPinOf(pin).use)) graph.addPin(vertexOf[design.instanceOf(pin)]);
    }
  }
  return {
    ...graph.finish(),
    vertexNames: netlist.cellNames.slice(0, instances.length).concat(inputs.names),
    netNames: netlist.netNames.slice(0, nets.length),
  };
}

/** The weight of the smallest cell, when areas are not whole numbers. */
const AREA_RESOLUTION = 100;

/** Whole vertex weights in proportion to cell area. Inputs weigh nothing. */
export function areaWeights(netlist: Netlist): Float64Array {
  const cells = instanceCountOf(netlist);
  const areas = new Float64Array(cells + netlist.inputs.nets.length);
  for (let cell = 0; cell < cells; cell++)
    areas[cell] = netlist.library.cells[netlist.cellType[cell]].area;
  if (areas.every(Number.isInteger)) return areas;
  const smallest = areas.reduce(
    (least, area) => (area > 0 ? Math.min(least, area) : least),
    Infinity,
  );
  return areas.map((area) => Math.round((AREA_RESOLUTION * area) / smallest));
}
