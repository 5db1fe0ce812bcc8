import { incidenceOf } from '../../domain/hypergraph.js';
import { IntList } from '../../domain/int-list.js';
import { firstOutputPin, NO_PIN, typeOf, type Netlist } from '../../domain/netlist/netlist.js';

/** Nets as nodes, with an edge from each input net of a combinational cell to each output net. */
export interface TimingGraph {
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
}

/** The input pins of storage cells, other than their clocks. */
export function capturePins(netlist: Netlist): Int32Array {
  return netlist.loadPin.filter((pin) => {
    const cell = netlist.pinCell[pin];
    const { storage, inputs } = typeOf(netlist, cell);
    return storage !== undefined && !inputs[pin - netlist.cellStart[cell]].isClock;
  });
}

export function timingGraphOf(netlist: Netlist): TimingGraph {
  const { netCount, netDriver, pinCell, pinNet, cellStart } = netlist;
  const faninStart = new Int32Array(netCount + 1);
  const fanin = new IntList();
  const order = new IntList();
  for (let net = 0; net < netCount; net++) {
    if (netDriver[net] === NO_PIN) order.push(net);
    else if (!typeOf(netlist, pinCell[netDriver[net]]).storage) {
      const cell = pinCell[netDriver[net]];
      for (let pin = cellStart[cell]; pin < firstOutputPin(netlist, cell); pin++)
        fanin.push(pinNet[pin]);
    }
    faninStart[net + 1] = fanin.length;
  }
  const faninNet = fanin.toArray();

  const level = new Int32Array(netCount);
  for (const cell of netlist.order) {
    for (let pin = firstOutputPin(netlist, cell); pin < cellStart[cell + 1]; pin++) {
      const net = pinNet[pin];
      order.push(net);
      for (let at = faninStart[net]; at < faninStart[net + 1]; at++) {
        level[net] = Math.max(level[net], level[faninNet[at]] + 1);
      }
    }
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
    order: order.toArray(),
    level,
    faninStart,
    faninNet,
    fanoutStart: transposed.vertexStart,
    fanoutNet: transposed.incidentNet,
    endNets: order.toArray().filter((net) => isEnd[net] === 1),
    isEnd,
  };
}
