import type { Technology } from '../place/technology.js';
import { NONE, type Design } from './design.js';
import { isSupply } from './master.js';
import type { PhysicalDesign } from './physical.js';

/** A design that has a physical side, and the technology that goes with it. */
export interface LaidOut {
  readonly design: Design;
  readonly physical: PhysicalDesign;
  readonly technology: Technology;
}

export function laidOut(design: Design | undefined): LaidOut | undefined {
  const [physical, technology] = [design?.physical, design?.catalogue.technology];
  return design && physical && technology && { design, physical, technology };
}

/** Those of `listed` that are among `all`, and then the rest of `all`. */
function listedFirst(listed: readonly number[], all: Int32Array, count: number): Int32Array {
  const isLeft = new Uint8Array(count);
  for (let at = 0; at < all.length; at++) isLeft[all[at]] = 1;
  const order = new Int32Array(all.length);
  let length = 0;
  for (let at = 0; at < listed.length + all.length; at++) {
    const id = at < listed.length ? listed[at] : all[at - listed.length];
    if (isLeft[id]) order[length++] = id;
    isLeft[id] = 0;
  }
  return order;
}

const upTo = (count: number): Int32Array => new Int32Array(count).map((_, id) => id);

/** A constant of the built-in library is no cell that could be made. */
export function takesRoom(design: Design, instance: number): boolean {
  const { cell } = design.masterOf(instance);
  return cell.generic === undefined || cell.area > 0;
}

/** Whether a net has a pin on an instance that takes room. */
export function reachesCell(design: Design, net: number): boolean {
  let pin = design.firstPinOn(net);
  while (pin !== NONE && !takesRoom(design, design.instanceOf(pin))) pin = design.nextPinOnNet(pin);
  return pin !== NONE;
}

/** The instances that a DEF lists, in its order. */
export function componentsOf({ design, physical }: LaidOut): Int32Array {
  const all = design.instances().filter((instance) => takesRoom(design, instance));
  return listedFirst(physical.wording.instanceOrder, all, design.instanceNames.length);
}

/** The ports in the order of a DEF's `PINS`. */
export function listedPortsOf({ design, physical }: LaidOut): Int32Array {
  return listedFirst(physical.wording.portOrder, upTo(design.ports.length), design.ports.length);
}

/** The nets that a DEF lists under `NETS`, in its order. */
export function ordinaryNetsOf({ design, physical }: LaidOut): Int32Array {
  const { netOrder, netClauses, ports } = physical.wording;
  const hasNewPort = new Set(design.ports.filter((_, at) => !ports.has(at)).map(({ net }) => net));
  const nets = upTo(design.netNames.length).filter((net) => {
    if (netClauses[net] !== undefined) return true;
    const details = design.netDetails.get(net);
    if (physical.specialNets.has(net) || isSupply(design.useOf(net)) || details?.isStub)
      return false;
    return reachesCell(design, net) || hasNewPort.has(net);
  });
  return listedFirst(netOrder, nets, design.netNames.length);
}

/** For each net that has ports, those among `ports`. */
export function portsByNet(design: Design, ports: Iterable<number>): Map<number, number[]> {
  const byNet = new Map<number, number[]>();
  for (const port of ports) {
    const { net } = design.ports[port];
    const list = byNet.get(net) ?? [];
    byNet.set(net, list);
    list.push(port);
  }
  return byNet;
}
