import { refusal } from '../errors.js';
import { IntList } from '../int-list.js';
import type { CellCatalogue } from '../netlist/cell-catalogue.js';
import { Connections, NONE } from './connections.js';
import { Journal } from './journal.js';
import type { Master, MasterPin } from './master.js';
import { PhysicalDesign, type Location, type Terminal } from './physical.js';
import type { Plan } from './plan.js';
import type { Bus, Port, Use } from './ports.js';

export { NONE };

/** Verilog's attributes by name, each with the text of its value, or `''`. */
export type Attributes = ReadonlyMap<string, string>;

/** What few instances have. */
export interface InstanceDetails {
  /** The bit that a storage cell starts with. */
  readonly initialState?: 0 | 1;
  /** The text between the brackets of Verilog's `#(...)`. */
  readonly parameters?: string;
  readonly attributes?: Attributes;
}

/** What few nets have. */
export interface NetDetails {
  /** The default is `signal`. */
  readonly use?: Use;
  /** Set on a supply to which the file gives a value, as `supply1` does. */
  readonly level?: 0 | 1;
  /** The bus that it is a bit of. Without one, brackets in its name are only text. */
  readonly bus?: Bus;
  /** Set if it only stands for an output that the file left open, and is to be written so. */
  readonly isStub?: boolean;
  readonly attributes?: Attributes;
}

/**
 * A flat design as real ones are: a net may have any number of drivers, a pin may be open, and gates
 * may form loops. Instances, pins and nets are numbered from 0, and a number is never used again.
 * Every edit can be taken back through `journal`. The engines work on views that are derived from it.
 */
export class Design {
  readonly journal = new Journal();
  readonly instanceNames: string[] = [];
  readonly netNames: string[] = [];
  /** In the order of the module's header. */
  readonly ports: Port[] = [];
  readonly instanceDetails = new Map<number, InstanceDetails>();
  readonly netDetails = new Map<number, NetDetails>();

  /** For each instance, its master's number in the catalogue; `NONE` once it is removed. */
  private readonly types = new IntList();
  private readonly pinStart = new IntList();
  private readonly pinEnd = new IntList();
  private readonly pinInstance = new IntList();
  private readonly connections = new Connections(this.journal);
  private layout: PhysicalDesign | undefined;

  constructor(
    public name: string,
    readonly catalogue: CellCatalogue,
  ) {}

  /** Its rows, places and wires, once it has a plan. */
  get physical(): PhysicalDesign | undefined {
    return this.layout;
  }

  /** The instances that have not been removed, in ascending order. */
  instances(): Int32Array {
    const live = new IntList();
    for (let id = 0; id < this.types.length; id++) if (this.types.items[id] !== NONE) live.push(id);
    return live.toArray();
  }

  typeOf(instance: number): number {
    return this.types.items[instance];
  }

  masterOf(instance: number): Master {
    return this.catalogue.master(this.typeOf(instance));
  }

  /** An instance has the pins from this one up to `endPin`, in the order of its master's. */
  firstPin(instance: number): number {
    return this.pinStart.items[instance];
  }

  endPin(instance: number): number {
    return this.pinEnd.items[instance];
  }

  pinNamed(instance: number, name: string): number | undefined {
    const pin = this.firstPin(instance) + (this.catalogue.pin(this.typeOf(instance), name) ?? NaN);
    return pin < this.endPin(instance) ? pin : undefined;
  }

  instanceOf(pin: number): number {
    return this.pinInstance.items[pin];
  }

  masterPinOf(pin: number): MasterPin {
    const instance = this.instanceOf(pin);
    return this.masterOf(instance).pins[pin - this.firstPin(instance)];
  }

  /** `NONE` if the pin is open. */
  netOf(pin: number): number {
    return this.connections.netOf(pin);
  }

  /** With `nextPinOnNet`, walks a net's pins up to `NONE` without allocating. */
  firstPinOn(net: number): number {
    return this.connections.firstPin(net);
  }

  nextPinOnNet(pin: number): number {
    return this.connections.nextPin(pin);
  }

  pinsOn(net: number): number[] {
    const pins = [];
    for (let pin = this.firstPinOn(net); pin !== NONE; pin = this.nextPinOnNet(pin)) pins.push(pin);
    return pins;
  }

  useOf(net: number): Use {
    return this.netDetails.get(net)?.use ?? 'signal';
  }

  addNet(name: string, details?: NetDetails): number {
    const net = this.netNames.push(name) - 1;
    if (details) this.netDetails.set(net, details);
    this.fit();
    if (this.journal.isRecording) {
      this.journal.record(() => {
        this.netNames.pop();
        this.netDetails.delete(net);
        this.fit();
      });
    }
    return net;
  }

  addPort(port: Port): void {
    this.ports.push(port);
    this.journal.record(() => this.ports.pop());
    this.layout?.reconnected(port.net);
  }

  /** Only the last ports can go, since ports are known by their places. */
  removePortsFrom(port: number): void {
    const removed = this.ports.splice(port);
    this.journal.record(() => removed.forEach((own) => this.ports.push(own)));
    for (const { net } of removed) this.layout?.reconnected(net);
  }

  /** A new instance, with all its pins open. */
  addInstance(name: string, type: number, details?: InstanceDetails): number {
    const instance = this.instanceNames.push(name) - 1;
    if (details) this.instanceDetails.set(instance, details);
    this.fit();
    if (this.journal.isRecording) {
      this.journal.record(() => {
        this.instanceNames.pop();
        this.instanceDetails.delete(instance);
        this.fit();
      });
    }
    this.setMaster(instance, type);
    return instance;
  }

  removeInstance(instance: number): void {
    this.disconnect(instance);
    this.setMaster(instance, NONE);
  }

  /** Moves a pin to a net, or with `NONE` leaves it open. */
  connect(pin: number, net: number): void {
    const former = this.netOf(pin);
    this.connections.connect(pin, net);
    if (!this.layout || former === net) return;
    for (const changed of [former, net]) if (changed !== NONE) this.layout.reconnected(changed);
  }

  /** Gives the design a physical side in which nothing is placed yet, or else the one that is given. */
  layOut(plan: Plan | PhysicalDesign): PhysicalDesign {
    const former = this.layout;
    this.journal.record(() => (this.layout = former));
    this.layout = plan instanceof PhysicalDesign ? plan : new PhysicalDesign(plan, this.journal);
    return this.layout;
  }

  /** Puts an instance somewhere, or nowhere. True if it has moved, and so its nets lost their wires. */
  move(instance: number, location: Location | undefined): boolean {
    const { layout } = this;
    if (!layout?.setLocation(instance, location)) return false;
    for (let pin = this.firstPin(instance); pin < this.endPin(instance); pin++)
      layout.setWires(this.netOf(pin), []);
    return true;
  }

  /** Gives a port other shapes or places. Its net loses its wires. */
  movePort(port: number, terminals: readonly Terminal[]): void {
    this.layout?.setTerminals(port, terminals);
    this.layout?.setWires(this.ports[port].net, []);
  }

  /**
   * Gives an instance another master, and so new pins. Each takes the net of the former pin of its
   * name, or of the name that `renamed` maps to it. No connection may be lost.
   */
  swapMaster(instance: number, type: number, renamed?: ReadonlyMap<string, string>): void {
    const first = this.firstPin(instance);
    const moves = this.masterOf(instance).pins.flatMap(({ name }, at) => {
      const net = first + at < this.endPin(instance) ? this.netOf(first + at) : NONE;
      if (net === NONE) return [];
      const place = this.catalogue.pin(type, renamed?.get(name) ?? name);
      if (place !== undefined) return [{ place, net }];
      const [own, other] = [this.instanceNames[instance], this.catalogue.master(type).name];
      throw refusal(`${own} cannot become a ${other}, which has no pin ${name}`);
    });
    this.disconnect(instance);
    this.setMaster(instance, type);
    for (const { place, net } of moves) this.connect(this.firstPin(instance) + place, net);
  }

  private disconnect(instance: number): void {
    for (let pin = this.firstPin(instance); pin < this.endPin(instance); pin++)
      this.connect(pin, NONE);
  }

  private setMaster(instance: number, type: number): void {
    const { types, pinStart, pinEnd, pinInstance } = this;
    const start = pinInstance.length;
    if (this.journal.isRecording) {
      const former = [types, pinStart, pinEnd].map((list) => [list, list.items[instance]] as const);
      this.journal.record(() => {
        for (const [list, value] of former) list.items[instance] = value;
        pinInstance.resize(start, NONE);
        this.fit();
      });
    }
    const count = type === NONE ? 0 : this.catalogue.master(type).pins.length;
    types.items[instance] = type;
    pinStart.items[instance] = start;
    pinEnd.items[instance] = start + count;
    pinInstance.resize(start + count, instance);
    this.fit();
  }

  /** Brings the flat arrays to the present numbers of instances, pins and nets. */
  private fit(): void {
    const count = this.instanceNames.length;
    this.types.resize(count, NONE);
    this.pinStart.resize(count, 0);
    this.pinEnd.resize(count, 0);
    this.connections.resize(this.pinInstance.length, this.netNames.length);
  }
}
