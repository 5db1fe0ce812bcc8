import { IntList } from '../int-list.js';
import { CellCatalogue } from '../netlist/cell-catalogue.js';
import { outputNets, type Netlist } from '../netlist/netlist.js';
import type { Technology } from '../place/technology.js';
import { Design, NONE, type InstanceDetails, type NetDetails } from './design.js';
import { isSupply } from './master.js';
import { busesAmong, type Port, type Use } from './ports.js';

type PlainPort = Omit<Port, 'use'>;

/** A net that is declared as a supply, and the net of the constant that has its value. */
export interface Rail {
  readonly net: number;
  readonly constant: number;
  readonly level: 0 | 1;
}

/** Gathers nets, instances and ports in any order, where two nets may turn out to be one. */
export class DesignBuilder {
  private readonly netNames: string[] = [];
  private readonly netDetails: (NetDetails | undefined)[] = [];
  /** A forest of joined nets, in which the oldest of each tree is its root. */
  private readonly parent = new IntList();
  private readonly pinNet = new IntList();
  private readonly initialStates = new Map<number, 0 | 1>();
  private readonly ports: PlainPort[] = [];
  private readonly rails: Rail[] = [];
  private readonly design: Design;

  constructor(name: string, catalogue: CellCatalogue) {
    this.design = new Design(name, catalogue);
  }

  addNet(name: string, details?: NetDetails): number {
    const net = this.netNames.push(name) - 1;
    this.parent.push(net);
    this.netDetails.push(details);
    return net;
  }

  /** Makes two nets one, under the name of the older. */
  join(a: number, b: number): void {
    const [rootA, rootB] = [this.root(a), this.root(b)];
    this.parent.items[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  /** `nets` has a net or `NONE` for each pin of the master. It may end early. */
  addInstance(
    name: string,
    type: number,
    nets: readonly number[] | Int32Array,
    details?: InstanceDetails,
  ): void {
    const instance = this.design.addInstance(name, type, details);
    for (const net of nets) this.pinNet.push(net);
    this.pinNet.resize(this.design.endPin(instance), NONE);
  }

  /** The storage cell that drives this net starts with this bit. */
  startAt(net: number, state: 0 | 1): void {
    this.initialStates.set(net, state);
  }

  addRail(rail: Rail): void {
    this.rails.push(rail);
  }

  addPort(port: PlainPort): void {
    this.ports.push(port);
  }

  /**
   * Nets are numbered as they are met: at the inputs, the signal pins, the outputs, and then the
   * supply pins. One that touches nothing is dropped.
   */
  finish(): Design {
    const { design, ports, pinNet } = this;
    if (this.rails.length > 0) this.joinRails();
    const { isDriven, uses, isSupplyPin } = this.survey();
    const numberOf = new Int32Array(this.netNames.length).fill(NONE);
    const renumber = (net: number): number => {
      const root = this.root(net);
      if (numberOf[root] !== NONE) return numberOf[root];
      const details = this.netDetails[root];
      const use = uses.size > 0 ? uses.get(root) : undefined;
      const own = use ? { ...details, use } : details;
      return (numberOf[root] = design.addNet(this.netNames[root], own));
    };
    const connect = (supplies: boolean): void => {
      for (let pin = 0; pin < pinNet.length; pin++) {
        const net = pinNet.items[pin];
        if (net !== NONE && isSupplyPin[pin] === Number(supplies))
          design.connect(pin, renumber(net));
      }
    };

    for (const { direction, net } of ports) {
      if (direction === 'input' || (direction === 'inout' && !isDriven[this.root(net)]))
        renumber(net);
    }
    connect(false);
    for (const port of ports) {
      const net = renumber(port.net);
      design.addPort({ ...port, net, use: design.useOf(net) });
    }
    if (uses.size > 0) connect(true);
    for (const [net, state] of this.initialStates) this.start(numberOf[this.root(net)], state);
    return design;
  }

  /** A rail is its constant, unless it only feeds supply pins and that would short it to another net. */
  private joinRails(): void {
    const { design, pinNet, netNames, netDetails } = this;
    const { uses } = this.survey();
    const isRead = new Uint8Array(netNames.length);
    for (let pin = 0; pin < pinNet.length; pin++) {
      const { direction, use } = design.masterPinOf(pin);
      if (pinNet.items[pin] !== NONE && direction !== 'output' && !isSupply(use))
        isRead[this.root(pinNet.items[pin])] = 1;
    }
    for (const { direction, net } of this.ports)
      if (direction === 'output') isRead[this.root(net)] = 1;

    const rails = this.rails.map((rail) => ({ ...rail, own: this.root(rail.net) }));
    const isTaken = (constant: number): boolean =>
      isRead[this.root(constant)] === 1 ||
      uses.has(this.root(constant)) ||
      netDetails[this.root(constant)]?.level !== undefined;
    // Those that gates read go first, since they cannot do without their constant.
    for (const { net, constant, level, own } of rails.sort(
      (a, b) => isRead[b.own] - isRead[a.own],
    )) {
      if (!uses.has(own) || isRead[own] || !isTaken(constant)) this.join(net, constant);
      const root = this.root(net);
      if (!uses.has(own) || netDetails[root]?.level !== undefined) continue;
      netNames[root] = netNames[net];
      netDetails[root] = { ...netDetails[net], level };
    }
  }

  private start(net: number, initialState: 0 | 1): void {
    const { design } = this;
    for (const pin of net === NONE ? [] : design.pinsOn(net)) {
      const instance = design.instanceOf(pin);
      const { inputs, storage } = design.masterOf(instance).cell;
      if (!storage || pin !== design.firstPin(instance) + inputs.length) continue;
      design.instanceDetails.set(instance, {
        ...design.instanceDetails.get(instance),
        initialState,
      });
    }
  }

  /** By root, which nets a cell drives and which feed a supply pin; and which pins are those. */
  private survey(): { isDriven: Uint8Array; uses: Map<number, Use>; isSupplyPin: Uint8Array } {
    const isDriven = new Uint8Array(this.netNames.length);
    const isSupplyPin = new Uint8Array(this.pinNet.length);
    const uses = new Map<number, Use>();
    for (let pin = 0; pin < this.pinNet.length; pin++) {
      const net = this.pinNet.items[pin];
      if (net === NONE) continue;
      const { direction, use } = this.design.masterPinOf(pin);
      if (direction === 'output') isDriven[this.root(net)] = 1;
      else if (isSupply(use)) {
        isSupplyPin[pin] = 1;
        if (!uses.has(this.root(net))) uses.set(this.root(net), use);
      }
    }
    return { isDriven, uses, isSupplyPin };
  }

  private root(net: number): number {
    const parent = this.parent.items;
    while (parent[net] !== net) {
      parent[net] = parent[parent[net]];
      net = parent[net];
    }
    return net;
  }
}

/** The design of a netlist that a program has made. Ports named like the bits of a bus become one. */
export function designOf(netlist: Netlist, technology?: Technology): Design {
  const { name, library, cellStart, pinNet, inputs, outputs } = netlist;
  const builder = new DesignBuilder(name, new CellCatalogue(library, technology));
  for (const net of netlist.netNames) builder.addNet(net);
  for (const [direction, { names, nets }] of [
    ['input', inputs],
    ['output', outputs],
  ] as const) {
    for (const [port, bus] of busesAmong(names, true).entries())
      builder.addPort({ name: names[port], direction, net: nets[port], bus });
  }
  for (const [cell, type] of netlist.cellType.entries()) {
    const nets = pinNet.subarray(cellStart[cell], cellStart[cell + 1]);
    builder.addInstance(netlist.cellNames[cell], type, nets);
    const state = netlist.initialState[cell];
    if (state === 0 || state === 1) builder.startAt(outputNets(netlist, cell)[0], state);
  }
  return builder.finish();
}
