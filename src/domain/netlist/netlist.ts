import type { Numbering } from '../design/numbering.js';
import type { Library, LibraryCell } from './library.js';

/** In `netDriver`: no cell drives the net. It is an input port, or else a dead net that reads 0. */
export const NO_PIN = -1;

/** In `initialState`, beside 0 and 1. */
export const UNKNOWN_STATE = 2;

/** A bus gives a port for each bit. Several outputs, and an input, may share a net. */
export interface Ports {
  readonly names: readonly string[];
  readonly nets: Int32Array;
}

/**
 * A flat gate-level circuit. Cell `c` is a `library.cells[cellType[c]]` and owns the pins from
 * `cellStart[c]` up to `cellStart[c + 1]`: its inputs, then its outputs, in the library's order.
 * Every pin has a net, no net has two drivers, and every loop passes through a storage cell.
 * A constant is a cell with no inputs.
 */
export interface Netlist {
  readonly name: string;
  readonly library: Library;
  readonly cellCount: number;
  readonly netCount: number;
  readonly cellNames: readonly string[];
  readonly netNames: readonly string[];
  readonly cellType: Int32Array;
  /** For each storage cell, the bit that it starts with. */
  readonly initialState: Uint8Array;
  readonly cellStart: Int32Array;
  readonly pinCell: Int32Array;
  readonly pinNet: Int32Array;
  /** The output pin that drives each net, or `NO_PIN`. */
  readonly netDriver: Int32Array;
  /** Net `n` feeds the input pins `loadPin[loadStart[n]]` up to `loadPin[loadStart[n + 1]]`. */
  readonly loadStart: Int32Array;
  readonly loadPin: Int32Array;
  readonly inputs: Ports;
  readonly outputs: Ports;
  /** All cells, each combinational one after the cells that feed it. */
  readonly order: Int32Array;
  /**
   * Present if some nets of the design had to be split to keep these rules: each of several drivers
   * gets a net of its own, which a `wire` cell joins to the others, and a loop is cut by moving an
   * input to a net that nothing drives. For each net, the net that it is physically a part of.
   */
  readonly wireOf?: Int32Array;
  /** The nets of the `inout` outputs that three-state cells drive, and so the outside may too. */
  readonly bidirectional?: ReadonlySet<number>;
  /** The nets that feed supply pins, each with whether it is high. They never switch. */
  readonly supplies?: ReadonlyMap<number, boolean>;
  /** The instances and nets of the design that its first cells and nets stand for. */
  readonly origin?: Numbering;
}

/** How many of the cells, the first, are instances of the design and not `wire` cells. */
export function instanceCountOf({ origin, cellCount }: Netlist): number {
  return origin?.instances.length ?? cellCount;
}

/** The nets that are a wire of their own, and no part of another. */
export function wholeNets({ netCount, wireOf }: Netlist): Int32Array {
  const nets = new Int32Array(netCount).map((_, net) => net);
  return wireOf ? nets.filter((net) => wireOf[net] === net) : nets;
}

type Cells = Pick<Netlist, 'library' | 'cellType' | 'cellStart' | 'pinNet'>;

export function typeOf(netlist: Cells, cell: number): LibraryCell {
  return netlist.library.cells[netlist.cellType[cell]];
}

export function firstOutputPin(netlist: Cells, cell: number): number {
  return netlist.cellStart[cell] + typeOf(netlist, cell).inputs.length;
}

export function inputNets(netlist: Cells, cell: number): Int32Array {
  return netlist.pinNet.subarray(netlist.cellStart[cell], firstOutputPin(netlist, cell));
}

export function outputNets(netlist: Cells, cell: number): Int32Array {
  return netlist.pinNet.subarray(firstOutputPin(netlist, cell), netlist.cellStart[cell + 1]);
}

/** Flags the nets that only carry a clock: to clock pins, directly or through buffers. */
export function clockNets(netlist: Netlist): Uint8Array {
  const { order, loadStart, loadPin, pinCell, pinNet, cellStart } = netlist;
  const isClock = new Uint8Array(netlist.netCount);
  if (!netlist.library.cells.some(({ inputs }) => inputs.some((pin) => pin.isClock)))
    return isClock;
  const takesClock = (pin: number): boolean => {
    const { inputs, outputs, storage } = typeOf(netlist, pinCell[pin]);
    if (storage) return inputs[pin - cellStart[pinCell[pin]]].isClock;
    return inputs.length === 1 && outputs.length === 1 && isClock[pinNet[pin + 1]] === 1;
  };
  const mark = (net: number): void => {
    for (let load = loadStart[net]; load < loadStart[net + 1]; load++) {
      const { outputs, storage, isBlackBox } = typeOf(netlist, pinCell[loadPin[load]]);
      // An antenna diode takes no signal.
      if (outputs.length === 0 && !storage && !isBlackBox) continue;
      isClock[net] = Number(takesClock(loadPin[load]));
      if (isClock[net] === 0) return;
    }
  };
  for (let at = order.length - 1; at >= 0; at--) {
    const cell = order[at];
    for (let pin = firstOutputPin(netlist, cell); pin < cellStart[cell + 1]; pin++)
      mark(pinNet[pin]);
  }
  netlist.inputs.nets.forEach(mark);
  return isClock;
}
