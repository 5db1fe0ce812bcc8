import { accumulate } from '../hypergraph.js';
import { firstOutputPin, inputNets, NO_PIN, typeOf, type Netlist } from './netlist.js';

/** Why cells and ports make no netlist, and which of them to blame. */
export interface Fault {
  readonly reason: string;
  readonly culprit: 'cell' | 'input' | 'output';
  readonly index: number;
}

type Explain = (fault: Fault) => Error;
type Unordered = Omit<Netlist, 'order'>;
type Unconnected = Omit<Unordered, 'pinCell' | 'netDriver' | 'loadStart' | 'loadPin'>;

const MAX_LOOP_NETS_NAMED = 8;
const MAX_NAME_LENGTH = 80;

const named = (name: string): string => `"${name.slice(0, MAX_NAME_LENGTH)}"`;

/** Derives drivers, loads and the order of cells, and with them checks the rules of a netlist. */
export function connect(cells: Unconnected, explain: Explain): Netlist {
  const { cellCount, netCount, cellStart, pinNet, netNames, cellNames, inputs } = cells;
  const isInput = new Uint8Array(netCount);
  for (const [index, net] of inputs.nets.entries()) {
    if (isInput[net]) {
      throw explain({
        reason: `net ${named(netNames[net])} is driven by two inputs`,
        culprit: 'input',
        index,
      });
    }
    isInput[net] = 1;
  }

  const pinCell = new Int32Array(pinNet.length);
  const netDriver = new Int32Array(netCount).fill(NO_PIN);
  const loadStart = new Int32Array(netCount + 1);
  for (let cell = 0; cell < cellCount; cell++) {
    const firstOutput = firstOutputPin(cells, cell);
    for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
      const net = pinNet[pin];
      pinCell[pin] = cell;
      if (pin < firstOutput) loadStart[net + 1]++;
      else if (!isInput[net] && netDriver[net] === NO_PIN) netDriver[net] = pin;
      else {
        const rival = isInput[net]
          ? 'an input'
          : `cell ${named(cellNames[pinCell[netDriver[net]]])}`;
        const reason = `net ${named(netNames[net])} is driven twice: here and by ${rival}`;
        throw explain({ reason, culprit: 'cell', index: cell });
      }
    }
  }
  accumulate(loadStart);
  const next = loadStart.slice();
  const loadPin = new Int32Array(loadStart[netCount]);
  for (let pin = 0; pin < pinNet.length; pin++) {
    if (netDriver[pinNet[pin]] !== pin) loadPin[next[pinNet[pin]]++] = pin;
  }

  const unordered = { ...cells, pinCell, netDriver, loadStart, loadPin };
  const netlist = { ...unordered, order: orderCells(unordered, explain) };
  checkDriven(netlist, isInput, explain);
  return netlist;
}

/** Kahn's algorithm. A storage cell waits for nothing, which is what breaks legal loops. */
function orderCells(netlist: Unordered, explain: Explain): Int32Array {
  const { cellCount, cellStart, pinCell, pinNet, netDriver, loadStart, loadPin } = netlist;
  const waiting = new Int32Array(cellCount);
  for (const pin of loadPin) {
    const waits = netDriver[pinNet[pin]] !== NO_PIN && !typeOf(netlist, pinCell[pin]).storage;
    if (waits) waiting[pinCell[pin]]++;
  }
  const order = new Int32Array(cellCount);
  let placed = 0;
  for (let cell = 0; cell < cellCount; cell++) if (waiting[cell] === 0) order[placed++] = cell;
  for (let at = 0; at < placed; at++) {
    for (let pin = firstOutputPin(netlist, order[at]); pin < cellStart[order[at] + 1]; pin++) {
      for (let load = loadStart[pinNet[pin]]; load < loadStart[pinNet[pin] + 1]; load++) {
        const cell = pinCell[loadPin[load]];
        if (--waiting[cell] === 0) order[placed++] = cell;
      }
    }
  }
  if (placed < cellCount) throw explain(loopAmong(netlist, waiting));
  return order;
}

/** Each waiting cell has a waiting driver, so a walk against the signals must come full circle. */
function loopAmong(netlist: Unordered, waiting: Int32Array): Fault {
  const { pinCell, netDriver, netNames } = netlist;
  const stepOf = new Map<number, number>();
  const walked: string[] = [];
  let cell = waiting.findIndex((count) => count > 0);
  while (!stepOf.has(cell)) {
    stepOf.set(cell, walked.length);
    const [net] = inputNets(netlist, cell).filter(
      (input) => netDriver[input] !== NO_PIN && waiting[pinCell[netDriver[input]]] > 0,
    );
    walked.push(named(netNames[net]));
    cell = pinCell[netDriver[net]];
  }
  const loop = walked.slice(stepOf.get(cell)).reverse();
  const shown = loop.slice(0, MAX_LOOP_NETS_NAMED);
  if (shown.length < loop.length) shown.push(`${loop.length - shown.length} more`);
  const reason = `combinational loop: ${[...shown, loop[0]].join(' -> ')}`;
  return { reason, culprit: 'cell', index: cell };
}

/** A net may lack a driver only if no output and no storage cell depends on it. */
function checkDriven(netlist: Netlist, isInput: Uint8Array, explain: Explain): void {
  const { netDriver, netNames, pinCell, pinNet, cellStart } = netlist;
  const isLive = new Uint8Array(netlist.cellCount);
  const need = (net: number, culprit: Fault['culprit'], index: number): void => {
    if (netDriver[net] !== NO_PIN) isLive[pinCell[netDriver[net]]] = 1;
    else if (!isInput[net]) {
      throw explain({ reason: `nothing drives net ${named(netNames[net])}`, culprit, index });
    }
  };
  const needInputs = (cell: number): void => {
    const end = firstOutputPin(netlist, cell);
    for (let pin = cellStart[cell]; pin < end; pin++) need(pinNet[pin], 'cell', cell);
  };
  netlist.outputs.nets.forEach((net, index) => need(net, 'output', index));
  for (const cell of netlist.order) if (typeOf(netlist, cell).storage) needInputs(cell);
  for (const cell of netlist.order.toReversed()) if (isLive[cell]) needInputs(cell);
}
