import { accumulate } from '../hypergraph.js';
import { firstOutputPin, NO_PIN, typeOf, type Netlist } from './netlist.js';

type Unordered = Omit<Netlist, 'order'>;
type Unconnected = Omit<Unordered, 'pinCell' | 'netDriver' | 'loadStart' | 'loadPin'>;

/**
 * Derives drivers, loads and the order of cells, of which no two may drive one net. The order lacks
 * the cells that lie on a combinational loop or behind one.
 */
export function connect(cells: Unconnected): Netlist {
  const { cellCount, netCount, cellStart, pinNet } = cells;
  const pinCell = new Int32Array(pinNet.length);
  const netDriver = new Int32Array(netCount).fill(NO_PIN);
  const loadStart = new Int32Array(netCount + 1);
  for (let cell = 0; cell < cellCount; cell++) {
    const firstOutput = firstOutputPin(cells, cell);
    for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
      pinCell[pin] = cell;
      if (pin < firstOutput) loadStart[pinNet[pin] + 1]++;
      else netDriver[pinNet[pin]] = pin;
    }
  }
  accumulate(loadStart);
  const next = loadStart.slice();
  const loadPin = new Int32Array(loadStart[netCount]);
  for (let pin = 0; pin < pinNet.length; pin++) {
    if (netDriver[pinNet[pin]] !== pin) loadPin[next[pinNet[pin]]++] = pin;
  }
  const unordered = { ...cells, pinCell, netDriver, loadStart, loadPin };
  return { ...unordered, order: orderCells(unordered) };
}

/** Kahn's algorithm. A storage cell waits for nothing, which is what breaks legal loops. */
function orderCells(netlist: Unordered): Int32Array {
  const { cellCount, cellStart, pinCell, pinNet, netDriver, loadStart, loadPin } = netlist;
  const waiting = new Int32Array(cellCount);
  const firstOutput = new Int32Array(cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    firstOutput[cell] = firstOutputPin(netlist, cell);
    if (typeOf(netlist, cell).storage) continue;
    for (let pin = cellStart[cell]; pin < firstOutput[cell]; pin++)
      if (netDriver[pinNet[pin]] !== NO_PIN) waiting[cell]++;
  }
  const order = new Int32Array(cellCount);
  let placed = 0;
  for (let cell = 0; cell < cellCount; cell++) if (waiting[cell] === 0) order[placed++] = cell;
  for (let at = 0; at < placed; at++) {
    for (let pin = firstOutput[order[at]]; pin < cellStart[order[at] + 1]; pin++) {
      for (let load = loadStart[pinNet[pin]]; load < loadStart[pinNet[pin] + 1]; load++) {
        const cell = pinCell[loadPin[load]];
        if (--waiting[cell] === 0) order[placed++] = cell;
      }
    }
  }
  return order.subarray(0, placed);
}
