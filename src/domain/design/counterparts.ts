import { NONE, type Design } from './design.js';
import type { LaidOut } from './laid-out.js';
import { looseName, type Delimiters } from './wording.js';

/** For each of `names`, the place among `others` of the one that it stands for, or `NONE`. None is taken twice. */
export function pairNames(
  names: readonly string[],
  others: readonly string[],
  delimiters: Delimiters,
): Int32Array {
  const places = new Int32Array(names.length).fill(NONE);
  const isTaken = new Uint8Array(others.length);
  for (const keyOf of [(name: string) => name, (name: string) => looseName(name, delimiters)]) {
    const index = new Map<string, number>();
    for (let place = others.length - 1; place >= 0; place--)
      if (!isTaken[place]) index.set(keyOf(others[place]), place);
    names.forEach((name, at) => {
      const place = places[at] === NONE ? index.get(keyOf(name)) : undefined;
      if (place === undefined || isTaken[place]) return;
      places[at] = place;
      isTaken[place] = 1;
    });
  }
  return places;
}

/** What each instance, port and net of a DEF is in a netlist of the same circuit, or `NONE`. */
export class Counterparts {
  readonly instances: Int32Array;
  readonly ports: Int32Array;
  readonly nets: Int32Array;

  constructor(
    private readonly def: LaidOut,
    private readonly netlist: Design,
  ) {
    const { design } = def;
    const { delimiters } = def.physical.wording;
    const portNames = ({ ports }: Design): string[] => ports.map(({ name }) => name);
    this.instances = pairNames(design.instanceNames, netlist.instanceNames, delimiters);
    this.ports = pairNames(portNames(design), portNames(netlist), delimiters);
    this.nets = pairNames(design.netNames, netlist.netNames, delimiters);
    this.pairRenamedNets();
  }

  pinOf(pin: number): number {
    const { design } = this.def;
    const instance = this.instances[design.instanceOf(pin)];
    if (instance === NONE) return NONE;
    return this.netlist.pinNamed(instance, design.masterPinOf(pin).name) ?? NONE;
  }

  /** A net that the netlist calls otherwise is known by a port or a pin of it. */
  private pairRenamedNets(): void {
    const { netlist, nets } = this;
    const { design, physical } = this.def;
    const isTaken = new Uint8Array(netlist.netNames.length);
    for (const net of nets) if (net !== NONE) isTaken[net] = 1;
    const pair = (net: number, other: number): void => {
      if (nets[net] !== NONE || other === NONE || isTaken[other]) return;
      nets[net] = other;
      isTaken[other] = 1;
    };
    const netAt = (pin: number | undefined = NONE): number =>
      pin === NONE ? NONE : netlist.netOf(pin);
    design.ports.forEach(({ net }, port) => {
      if (this.ports[port] !== NONE) pair(net, netlist.ports[this.ports[port]].net);
    });
    nets.forEach((other, net) => {
      if (other === NONE) for (const pin of design.pinsOn(net)) pair(net, netAt(this.pinOf(pin)));
    });
    for (const [net, { everyPin }] of physical.specialNets) {
      for (const name of nets[net] === NONE ? everyPin : [])
        for (const instance of netlist.instances())
          pair(net, netAt(netlist.pinNamed(instance, name)));
    }
  }
}
