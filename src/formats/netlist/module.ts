import type { Rail } from '../../domain/design/design-builder.js';
import { NONE, type NetDetails } from '../../domain/design/design.js';
import { busesAmong, type Port } from '../../domain/design/ports.js';
import { NameIndex } from '../../domain/name-index.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { GateKind } from '../../domain/netlist/library.js';
import type { Logic } from '../../domain/netlist/logic.js';
import type { Reading } from '../../domain/reading.js';
import { invalidAt, quote, warnAt, type Place } from '../text/text-file.js';
import { CellList } from './cell-list.js';

/** No real gate comes near this, and every input of a cell type costs memory. */
const MAX_FAN_IN = 10_000;

export type ModulePort = Omit<Port, 'use'>;

export interface Instance {
  readonly name: string;
  readonly module: Module;
  /** For a net of the inner module, the net that it is in the outer one. */
  readonly bindings: readonly (readonly [inner: number, outer: number])[];
  readonly place: Place;
}

/** One level of a design, with nets numbered locally: what every netlist reader fills in. */
export class Module {
  readonly netNames: string[] = [];
  /** By net. It may end early. */
  readonly netDetails: (NetDetails | undefined)[] = [];
  /** By net, the bit that the storage cell which drives it starts with. */
  readonly initialStates = new Map<number, 0 | 1>();
  readonly ports: ModulePort[] = [];
  readonly cells = new CellList();
  /** The cells that the file does not have, but that its constants imply. */
  readonly ties: number[] = [];
  readonly joins: (readonly [number, number])[] = [];
  readonly rails: Rail[] = [];
  readonly instances: Instance[] = [];
  private readonly netByName = new NameIndex(this.netNames);
  private readonly portKeys = new Set<string>();
  private readonly constants = new Map<boolean, number>();

  constructor(
    readonly name: string,
    readonly place: Place,
    readonly catalogue: CellCatalogue,
    readonly reading: Reading,
  ) {}

  /** The net of this name, made at its first mention. */
  net(name: string): number {
    return this.netByName.placeOf(name);
  }

  /** A net that no name in the file refers to. */
  addNet(name = `$n${this.netNames.length}`, details?: NetDetails): number {
    if (details) this.describe(this.netNames.length, details);
    return this.netNames.push(name) - 1;
  }

  describe(net: number, details: NetDetails): void {
    while (this.netDetails.length < net) this.netDetails.push(undefined);
    this.netDetails[net] = details;
  }

  constant(value: boolean, place: Place): number {
    let net = this.constants.get(value);
    if (net === undefined) {
      net = this.addNet(value ? '$one' : '$zero');
      this.constants.set(value, net);
      this.ties.push(this.cells.length);
      this.cells.push({ type: this.catalogue.constant(value), nets: [net], place });
    }
    return net;
  }

  /** The net of a constant 0, 1, x or z. Where it may float, a z has none. */
  digit(digit: string, place: Place, floats = false): number {
    if (digit === 'z' && floats) return NONE;
    if (digit === 'x' || digit === 'z')
      warnAt(this.reading, place, `the value ${digit} is read as 0`);
    return this.constant(digit === '1', place);
  }

  /** The net of an input pin that the file leaves open. */
  openInput(type: string, pin: string, place: Place): number {
    const reason = `input ${quote(pin)} of a ${quote(type)} is left open, and is tied to 0`;
    warnAt(this.reading, place, reason, 'open input');
    return this.constant(false, place);
  }

  /** A port that is declared again is still one port. */
  addPort(port: ModulePort): void {
    const key = `${port.direction} ${port.name} ${port.net}`;
    if (!this.portKeys.has(key)) this.ports.push(port);
    this.portKeys.add(key);
  }

  /** For a format that declares no buses: makes them of ports such as `a[0]` and `a[1]`. */
  inferBuses(): void {
    for (const direction of ['input', 'output']) {
      const places = [...this.ports.keys()].filter((at) => this.ports[at].direction === direction);
      const buses = busesAmong(
        places.map((at) => this.ports[at].name),
        true,
      );
      places.forEach((at, index) => (this.ports[at] = { ...this.ports[at], bus: buses[index] }));
    }
  }

  addGate(
    kind: GateKind,
    inputs: readonly number[],
    output: number,
    place: Place,
    name?: string,
  ): void {
    const isUnary = kind === 'buf' || kind === 'not';
    if (inputs.length === 0 || (isUnary && inputs.length > 1)) {
      const expected = isUnary ? 'one input' : 'at least one input';
      throw invalidAt(place, `${kind.toUpperCase()} takes ${expected}, not ${inputs.length}`);
    }
    checkFanIn(inputs.length, place);
    const type = this.catalogue.gate(kind, inputs.length);
    this.cells.push({ name, type, nets: [...inputs, output], place });
  }

  /** A new gate, and the new net that it drives. */
  gate(kind: GateKind, inputs: readonly number[], place: Place): number {
    const output = this.addNet();
    this.addGate(kind, inputs, output, place);
    return output;
  }

  /** One cell for any function. `nets` has its inputs, and then its output. */
  addLogic(logic: Logic, nets: readonly number[], place: Place, name?: string): void {
    this.cells.push({ name, type: this.catalogue.logic(logic, nets.length - 1), nets, place });
  }

  addThreeState(value: number, enable: number, output: number, place: Place, name?: string): void {
    this.cells.push({
      name,
      type: this.catalogue.threeState(),
      nets: [value, enable, output],
      place,
    });
  }
}

export function checkFanIn(fanIn: number, place: Place): void {
  if (fanIn > MAX_FAN_IN)
    throw invalidAt(place, `a gate may have ${MAX_FAN_IN} inputs, not ${fanIn}`);
}
