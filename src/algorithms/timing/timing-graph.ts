import { incidenceOf } from '../../domain/hypergraph.js';
import { IntList } from '../../domain/int-list.js';
import { feedingPins, orderNets, sourceNet } from '../../domain/netlist/net-order.js';
import { typeOf, type Netlist } from '../../domain/netlist/netlist.js';
import { settingsOf, type Settings } from './settings.js';
import { passage } from './transitions.js';

/** Nets as nodes, with an edge wherever a change can pass a cell without waiting for a clock. */
export interface TimingGraph extends Settings {
  readonly netCount: number;
  /** Every net after those that feed it. */
  readonly order: Int32Array;
  /** The most cells on a path to each net from an input or a storage cell's output. */
  readonly level: Int32Array;
  readonly faninStart: Int32Array;
  readonly faninNet: Int32Array;
  readonly fanoutStart: Int32Array;
  readonly fanoutNet: Int32Array;
  /** The nets on which paths end, each once: outputs, and the data inputs of storage cells. */
  readonly endNets: Int32Array;
  readonly isEnd: Uint8Array;
  /** For each pin, the net that its arcs start from. */
  readonly pinSource: Int32Array;
}

/** The inputs of storage cells and black boxes, but for clocks and those that only pass through. */
export function capturePins(netlist: Netlist): Int32Array {
  const captures = netlist.library.cells.map(({ storage, isBlackBox, inputs, extraArcs = [] }) => {
    const passing = new Set(extraArcs.map(({ role, input }) => role === 'through' && input));
    return inputs.map(
      ({ isClock, setup }, at) =>
        (storage ?? isBlackBox) && !isClock && (setup ?? !passing.has(at)),
    );
  });
  return netlist.loadPin.filter((pin) => {
    const cell = netlist.pinCell[pin];
    return captures[netlist.cellType[cell]][pin - netlist.cellStart[cell]];
  });
}

export function timingGraphOf(netlist: Netlist): TimingGraph {
  const { netCount, netDriver, pinCell, pinNet, cellStart } = netlist;
  const netOrder = orderNets(netlist);
  const { order } = netOrder;
  const { settings, settingOf } = settingsOf(netlist, netOrder);
  const pinSource = netlist.wireOf ? pinNet.map((_, pin) => sourceNet(netlist, pin)) : pinNet;
  const passes = (pin: number, net: number): boolean => {
    const cell = pinCell[pin];
    if (settingOf[cell] === 0) return true;
    const [type, first] = [typeOf(netlist, cell), cellStart[cell]];
    const output = netDriver[net] - first - type.inputs.length;
    return passage(type, pin - first, output, settings[settingOf[cell]]) !== undefined;
  };

  const faninStart = new Int32Array(netCount + 1);
  const fanin = new IntList();
  for (let net = 0; net < netCount; net++) {
    for (const pin of feedingPins(netlist, net)) if (passes(pin, net)) fanin.push(pinSource[pin]);
    faninStart[net + 1] = fanin.length;
  }
  const faninNet = fanin.toArray();

  const level = new Int32Array(netCount);
  for (const net of order) {
    for (let at = faninStart[net]; at < faninStart[net + 1]; at++)
      level[net] = Math.max(level[net], level[faninNet[at]] + 1);
  }

  const transposed = incidenceOf({
    vertexCount: netCount,
    netCount,
    netStart: faninStart,
    pinVertex: faninNet,
  });
  const isEnd = new Uint8Array(netCount);
  for (const net of netlist.outputs.nets) isEnd[net] = 1;
  for (const pin of capturePins(netlist)) isEnd[pinNet[pin]] = 1;
  return {
    netCount,
    order,
    level,
    faninStart,
    faninNet,
    fanoutStart: transposed.vertexStart,
    fanoutNet: transposed.incidentNet,
    endNets: order.filter((net) => isEnd[net] === 1),
    isEnd,
    pinSource,
    settings,
    settingOf,
  };
}
