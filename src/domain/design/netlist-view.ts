import { IntList } from '../int-list.js';
import { connect } from '../netlist/connect.js';
import { cutLoops } from '../netlist/loops.js';
import { hasThroughArcs, orderNets } from '../netlist/net-order.js';
import { UNKNOWN_STATE, type Netlist, type Ports } from '../netlist/netlist.js';
import { noteSeveralDrivers, noteUndriven, type Notify } from '../netlist/notices.js';
import { NONE, type Design } from './design.js';
import { isSupply } from './master.js';
import { numberingOf, placesOf, type Numbering } from './numbering.js';
import type { Port } from './ports.js';

/**
 * The design as the timers and simulators need it, with one driver to a net and no loop. Its cells
 * and nets are the design's as `origin` numbers them, and then those that `wireOf` tells of.
 * An `inout` port is an output if a cell drives it, and else an input.
 */
export function netlistViewOf(
  design: Design,
  notify: Notify = () => undefined,
  origin = numberingOf(design),
): Netlist {
  const view = new View(design, origin);
  view.joinDrivers(notify);
  let netlist = connect(view.cells());
  if (netlist.order.length < netlist.cellCount) {
    for (const pin of cutLoops(netlist, notify)) view.detach(pin);
    netlist = connect(view.cells());
  }
  if (hasThroughArcs(netlist)) orderNets(netlist, notify);
  noteUndriven(netlist, notify);
  return netlist;
}

class View {
  private readonly cellNames: string[] = [];
  private readonly netNames: string[];
  private readonly cellType = new IntList();
  private readonly cellStart = new IntList();
  private readonly pinNet = new IntList();
  private readonly outputPins = new IntList();
  private readonly inputs: Ports;
  private readonly outputs: Ports;
  /** For each net that was split off another, that other. */
  private readonly wholes = new Map<number, number>();
  private readonly bidirectional: ReadonlySet<number>;
  private readonly supplies = new Map<number, boolean>();

  constructor(
    private readonly design: Design,
    private readonly origin: Numbering,
  ) {
    const { instances, nets } = origin;
    const placeOf = placesOf(nets, design.netNames.length);
    this.netNames = Array.from(nets, (net) => design.netNames[net]);
    for (const [net, { use = 'signal' }] of design.netDetails) {
      if (isSupply(use) && placeOf[net] !== NONE) this.supplies.set(placeOf[net], use === 'power');
    }
    this.cellStart.push(0);
    for (const instance of instances) this.addInstance(instance, placeOf);

    const isDriven = new Uint8Array(this.netNames.length);
    for (const pin of this.outputPins.toArray()) isDriven[this.pinNet.items[pin]] = 1;
    const leadsOut = ({ direction, net }: Port): boolean =>
      direction === 'output' || (direction === 'inout' && isDriven[placeOf[net]] === 1);
    const portsOf = (ports: readonly Port[]): Ports => ({
      names: ports.map(({ name }) => name),
      nets: Int32Array.from(ports, ({ net }) => placeOf[net]),
    });
    this.inputs = portsOf(design.ports.filter((port) => !leadsOut(port)));
    this.outputs = portsOf(design.ports.filter(leadsOut));
    const letsGo = (pin: number): boolean =>
      design.masterPinOf(pin).direction === 'output' &&
      design.masterOf(design.instanceOf(pin)).cell.restriction === 'three-state';
    const isShared = ({ direction, net }: Port): boolean =>
      direction === 'inout' && design.pinsOn(net).some(letsGo);
    this.bidirectional = new Set(portsOf(design.ports.filter(isShared)).nets);
  }

  /** Gives each of several drivers a net of its own, and adds the cell that joins them. */
  joinDrivers(notify: Notify): void {
    const { pinNet, inputs, design } = this;
    const pins = this.outputPins.toArray();
    const drivers = new Int32Array(this.netNames.length);
    for (const net of inputs.nets) drivers[net]++;
    for (const pin of pins) drivers[pinNet.items[pin]]++;
    if (!drivers.some((count) => count > 1)) return;

    const parts = new Map<number, number[]>();
    const own = (net: number): number => {
      if (drivers[net] === 1) return net;
      const list = parts.get(net) ?? [];
      parts.set(net, list);
      return list[list.push(this.splitOff(net, `driver${list.length + 1}`)) - 1];
    };
    inputs.nets.set(inputs.nets.map(own));
    for (const pin of pins) pinNet.items[pin] = own(pinNet.items[pin]);
    for (const [net, list] of parts) {
      for (const part of [...list, net]) pinNet.push(part);
      this.closeCell(this.netNames[net], design.catalogue.wire(list.length));
    }
    noteSeveralDrivers(connect(this.cells()), notify);
  }

  /** Moves an input pin to a part of its net that nothing drives. */
  detach(pin: number): void {
    this.pinNet.items[pin] = this.splitOff(this.pinNet.items[pin], 'cut');
  }

  cells(): Parameters<typeof connect>[0] {
    const { design, origin, cellNames, netNames, wholes, inputs, outputs } = this;
    const initialState = new Uint8Array(cellNames.length).fill(UNKNOWN_STATE);
    if (design.instanceDetails.size > 0) {
      origin.instances.forEach((instance, cell) => {
        initialState[cell] = design.instanceDetails.get(instance)?.initialState ?? UNKNOWN_STATE;
      });
    }
    return {
      name: design.name,
      library: design.catalogue.library,
      cellCount: cellNames.length,
      netCount: netNames.length,
      cellNames,
      netNames,
      cellType: this.cellType.toArray(),
      initialState,
      cellStart: this.cellStart.toArray(),
      pinNet: this.pinNet.toArray(),
      inputs,
      outputs,
      origin,
      supplies: this.supplies,
      bidirectional: this.bidirectional,
      wireOf:
        wholes.size > 0 ? Int32Array.from(netNames, (_, net) => wholes.get(net) ?? net) : undefined,
    };
  }

  /** An open pin gets a net of its own. */
  private addInstance(instance: number, placeOf: Int32Array): void {
    const { design, pinNet } = this;
    const { cell, pins } = design.masterOf(instance);
    const [name, first] = [design.instanceNames[instance], design.firstPin(instance)];
    for (let at = 0; at < cell.inputs.length + cell.outputs.length; at++) {
      const net = design.netOf(first + at);
      if (at >= cell.inputs.length) this.outputPins.push(pinNet.length);
      pinNet.push(net === NONE ? this.netNames.push(`${name}/${pins[at].name}`) - 1 : placeOf[net]);
    }
    this.closeCell(name, design.typeOf(instance));
  }

  private closeCell(name: string, type: number): void {
    this.cellNames.push(name);
    this.cellType.push(type);
    this.cellStart.push(this.pinNet.length);
  }

  private splitOff(net: number, role: string): number {
    const whole = this.wholes.get(net) ?? net;
    this.wholes.set(this.netNames.length, whole);
    return this.netNames.push(`${this.netNames[whole]} (${role})`) - 1;
  }
}
