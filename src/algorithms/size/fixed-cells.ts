import { inputCapacitance, type InputPin, type LibraryCell } from '../../domain/netlist/library.js';
import { feedingPins, orderNets, sourceNet } from '../../domain/netlist/net-order.js';
import {
  clockNets,
  NO_PIN,
  outputNets,
  typeOf,
  type Netlist,
} from '../../domain/netlist/netlist.js';
import { lookUp } from '../timing/look-up.js';
import { hasHold } from './rules.js';

/** A buffer is a delay cell if one that is no larger is this many times as fast. */
const DELAY_CELL_FACTOR = 2;

/** Into a twin of the lightest of them, from an ideal driver. */
function delaysOf(types: readonly LibraryCell[]): number[] {
  const load = Math.min(...types.map(inputCapacitance));
  return types.map(({ arcs }) =>
    arcs
      .flatMap(({ delay }) => delay)
      .reduce((most, table) => Math.max(most, lookUp(table, 0, load)), 0),
  );
}

/** `types` are a cell's own and then those that may take its place. */
function isDelayCell(types: readonly LibraryCell[]): boolean {
  const [own] = types;
  if (own.inputs.length !== 1 || own.storage || own.generic) return false;
  const delays = delaysOf(types);
  return types.some(
    ({ area }, at) => area <= own.area && DELAY_CELL_FACTOR * delays[at] < delays[0],
  );
}

/** Flags the nets from which a change reaches one of some input pins. */
function coneOf(netlist: Netlist, isEnd: (pin: InputPin, net: number) => boolean): Uint8Array {
  const { loadPin, pinCell, pinNet, cellStart, wireOf } = netlist;
  const cone = new Uint8Array(netlist.netCount);
  for (const pin of loadPin) {
    const [cell, net] = [pinCell[pin], pinNet[pin]];
    if (isEnd(typeOf(netlist, cell).inputs[pin - cellStart[cell]], net))
      cone[wireOf?.[net] ?? net] = 1;
  }
  for (const net of orderNets(netlist).order.reverse())
    for (const pin of cone[net] ? feedingPins(netlist, net) : []) cone[sourceNet(netlist, pin)] = 1;
  return cone;
}

/**
 * Tells the cells whose delay is there for a reason that an ideal clock hides, and which a search
 * would therefore spoil at no cost: the gates that make a clock, and delay cells in a loop or before
 * a hold check.
 */
export function fixedCells(
  netlist: Netlist,
  choices: ReadonlyMap<number, readonly number[]>,
): (cell: number) => boolean {
  const { library, netDriver, wireOf, inputs } = netlist;
  const isCut = (net: number): boolean =>
    (wireOf?.[net] ?? net) !== net && netDriver[net] === NO_PIN && !inputs.nets.includes(net);
  const onlyClocks = clockNets(netlist);
  const makesClock = coneOf(netlist, ({ isClock }) => isClock);
  const needsDelay = coneOf(netlist, (pin, net) => hasHold(pin) || isCut(net));
  const delayCells = new Set(
    [...choices.values()]
      .filter((types) => isDelayCell(types.map((type) => library.cells[type])))
      .map(([own]) => own),
  );
  return (cell) =>
    outputNets(netlist, cell).some(
      (net) =>
        (typeOf(netlist, cell).storage ? onlyClocks : makesClock)[net] === 1 ||
        (needsDelay[net] === 1 && delayCells.has(netlist.cellType[cell])),
    );
}
