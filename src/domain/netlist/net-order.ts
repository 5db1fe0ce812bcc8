import { IntList } from '../int-list.js';
import type { ExtraArc, LibraryCell } from './library.js';
import { firstOutputPin, NO_PIN, typeOf, type Netlist } from './netlist.js';
import { noteLoop, type Notify } from './notices.js';

const [WAITING, ON_PATH, DONE] = [0, 1, 2];

export interface NetOrder {
  /** Every net after those that feed it. */
  readonly order: Int32Array;
  /** For a net whose `through` arcs close loops, the pins that timing does not follow to it. */
  readonly broken: ReadonlyMap<number, readonly number[]>;
}

/** A net on the path of the search, and the pins that feed it, of which the last is being followed. */
interface Step {
  readonly net: number;
  readonly pins: number[];
}

export const throughArcsOf = ({ extraArcs = [] }: LibraryCell): ExtraArc[] =>
  extraArcs.filter(({ role }) => role === 'through');

export function hasThroughArcs({ library, cellType }: Netlist): boolean {
  const hasAny = library.cells.map((type) => throughArcsOf(type).length > 0);
  return cellType.some((type) => hasAny[type]);
}

/** The net whose signal a pin sees. At an output that is the whole wire, whoever drives it. */
export function sourceNet(netlist: Netlist, pin: number): number {
  const net = netlist.pinNet[pin];
  return netlist.netDriver[net] === pin ? (netlist.wireOf?.[net] ?? net) : net;
}

/** The pins of a net's driver from which a change reaches the net without a clock edge. */
export function feedingPins(netlist: Netlist, net: number): number[] {
  const driver = netlist.netDriver[net];
  if (driver === NO_PIN) return [];
  const cell = netlist.pinCell[driver];
  const [type, first] = [typeOf(netlist, cell), netlist.cellStart[cell]];
  const pins = type.storage ? [] : type.inputs.map((_, input) => first + input);
  if (!type.extraArcs) return pins;
  const own = throughArcsOf(type).filter(
    ({ output }) => output === driver - firstOutputPin(netlist, cell),
  );
  return [...new Set([...pins, ...own.map(({ input }) => first + input)])];
}

/** The nets in the order of their cells. Only `through` arcs can run against it, or form loops. */
export function orderNets(netlist: Netlist, notify?: Notify): NetOrder {
  const { netDriver, cellStart, pinNet } = netlist;
  const byCell = new IntList();
  for (let net = 0; net < netlist.netCount; net++) if (netDriver[net] === NO_PIN) byCell.push(net);
  for (const cell of netlist.order) {
    for (let pin = firstOutputPin(netlist, cell); pin < cellStart[cell + 1]; pin++)
      byCell.push(pinNet[pin]);
  }
  const order = byCell.toArray();
  return hasThroughArcs(netlist) ? reordered(netlist, order, notify) : { order, broken: new Map() };
}

/** A depth-first search against the signals, which breaks each loop at one of its `through` arcs. */
function reordered(netlist: Netlist, nets: Int32Array, notify?: Notify): NetOrder {
  const order = new IntList();
  const broken = new Map<number, number[]>();
  const state = new Uint8Array(netlist.netCount);
  const path: Step[] = [];
  const followed = ({ pins }: Step): number => pins[pins.length - 1];
  const isThrough = (step: Step): boolean => {
    const cell = netlist.pinCell[followed(step)];
    return !!typeOf(netlist, cell).storage || followed(step) >= firstOutputPin(netlist, cell);
  };
  const enter = (net: number): void => {
    state[net] = ON_PATH;
    const pins = feedingPins(netlist, net).filter((pin) => !broken.get(net)?.includes(pin));
    path.push({ net, pins });
  };
  const breakLoop = (closing: number): void => {
    const start = path.findLastIndex(({ net }) => net === closing);
    const cut = path.findLastIndex(isThrough);
    const loop = [...path.slice(cut), ...path.slice(start, cut)].map(followed).reverse();
    if (notify) noteLoop(netlist, (at) => loop[at], loop.length, notify);
    for (const { net } of path.splice(cut + 1)) state[net] = WAITING;
    const { net, pins } = path[cut];
    broken.set(net, [...(broken.get(net) ?? []), ...pins.splice(-1)]);
  };

  for (const root of nets) {
    if (state[root] === WAITING) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.pins.length === 0) {
        state[step.net] = DONE;
        order.push(step.net);
        path.pop();
        continue;
      }
      const source = sourceNet(netlist, followed(step));
      if (state[source] === DONE) step.pins.pop();
      else if (state[source] === WAITING) enter(source);
      else breakLoop(source);
    }
  }
  return { order: order.toArray(), broken };
}
