import { pinNames } from './library.js';
import { inputNets, instanceCountOf, NO_PIN, outputNets, typeOf, type Netlist } from './netlist.js';

/** Something odd about a netlist that does not keep it from being used. */
export interface Notice {
  readonly kind: 'loop' | 'several drivers' | 'no driver';
  readonly reason: string;
  /** The instance of the design that it is about, if there is one. */
  readonly instance?: number;
}

export type Notify = (notice: Notice) => void;

const MAX_LOOP_NETS_NAMED = 8;
const MAX_NAME_LENGTH = 80;

const named = (name: string): string => `"${name.slice(0, MAX_NAME_LENGTH)}"`;

const instanceAt = ({ origin }: Netlist, cell: number): number | undefined =>
  origin?.instances.at(cell);

/** `pinAt` gives the input pins of a loop in the order of its signals. It is cut at the last. */
export function noteLoop(
  netlist: Netlist,
  pinAt: (place: number) => number,
  length: number,
  notify: Notify,
): void {
  const { pinCell, pinNet, netNames, cellNames, cellStart } = netlist;
  const shown = Array.from({ length: Math.min(length, MAX_LOOP_NETS_NAMED) }, (_, at) =>
    named(netNames[pinNet[pinAt(at)]]),
  );
  if (shown.length < length) shown.push(`${length - shown.length} more`);
  const pin = pinAt(length - 1);
  const cell = pinCell[pin];
  const cut = `${cellNames[cell]}/${pinNames(typeOf(netlist, cell))[pin - cellStart[cell]]}`;
  const reason = `combinational loop ${[...shown, shown[0]].join(' -> ')}: timing breaks it at ${named(cut)}`;
  notify({ kind: 'loop', reason, instance: instanceAt(netlist, cell) });
}

/** Drivers that can let go of their net, or whose working is unknown, are meant to share it. */
export function noteSeveralDrivers(netlist: Netlist, notify: Notify): void {
  const { netDriver, pinCell, netNames } = netlist;
  for (let wire = instanceCountOf(netlist); wire < netlist.cellCount; wire++) {
    const [whole] = outputNets(netlist, wire);
    if (netlist.supplies?.has(whole)) continue;
    const pins = inputNets(netlist, wire).map((net) => netDriver[net]);
    const steady = pins.find((pin) => {
      if (pin === NO_PIN) return false;
      const { restriction, isAbstract } = typeOf(netlist, pinCell[pin]);
      return restriction !== 'three-state' && !isAbstract;
    });
    if (steady === undefined) continue;
    const [net, cell] = [netNames[whole], pinCell[steady]];
    const reason = `net ${named(net)} has ${pins.length} drivers, and ${named(netlist.cellNames[cell])} never lets go of it`;
    notify({ kind: 'several drivers', reason, instance: instanceAt(netlist, cell) });
  }
}

/** The nets that a cell or an output reads, and that nothing drives. */
function undrivenNets(netlist: Netlist): number[] {
  const { netDriver, loadStart, inputs, outputs, wireOf } = netlist;
  const isRead = netDriver.map((_, net) => loadStart[net + 1] - loadStart[net]);
  for (const net of outputs.nets) isRead[net] = 1;
  for (const net of inputs.nets) isRead[net] = 0;
  const nets: number[] = [];
  for (let net = 0; net < netlist.netCount; net++) {
    if (isRead[net] && netDriver[net] === NO_PIN && (wireOf?.[net] ?? net) === net) nets.push(net);
  }
  return nets;
}

export function noteUndriven(netlist: Netlist, notify: Notify): void {
  const { netNames, loadStart, loadPin, pinCell, cellStart } = netlist;
  const mayDrive = (pin: number): boolean =>
    typeOf(netlist, pinCell[pin]).inputs[pin - cellStart[pinCell[pin]]].isInout === true;
  for (const net of undrivenNets(netlist)) {
    const loads = loadPin.subarray(loadStart[net], loadStart[net + 1]);
    if (loads.some(mayDrive) || netlist.supplies?.has(net)) continue;
    notify({
      kind: 'no driver',
      reason: `nothing drives net ${named(netNames[net])}`,
      instance: loads.length > 0 ? instanceAt(netlist, pinCell[loads[0]]) : undefined,
    });
  }
}
