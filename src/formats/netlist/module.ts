import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { pinNames, type GateKind } from '../../domain/netlist/library.js';
import { invalidAt, quote, suggestion, type Place } from '../text/text-file.js';

/** No real gate comes near this, and every input of a cell type costs memory. */
const MAX_FAN_IN = 10_000;

export interface ModulePort {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly net: number;
  readonly place: Place;
}

export interface ModuleCell {
  /** If absent, the cell is named after its output. */
  readonly name?: string;
  readonly type: number;
  readonly nets: readonly number[];
  readonly initialState?: number;
  readonly place: Place;
}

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
  readonly ports: ModulePort[] = [];
  readonly cells: ModuleCell[] = [];
  readonly joins: (readonly [number, number])[] = [];
  readonly instances: Instance[] = [];
  private readonly netByName = new Map<string, number>();
  private readonly portKeys = new Set<string>();
  private readonly constants = new Map<boolean, number>();

  constructor(
    readonly name: string,
    readonly place: Place,
    readonly catalogue: CellCatalogue,
  ) {}

  /** The net of this name, made at its first mention. */
  net(name: string): number {
    const net = this.netByName.get(name) ?? this.addNet(name);
    this.netByName.set(name, net);
    return net;
  }

  /** A net that no name in the file refers to. */
  addNet(name = `$n${this.netNames.length}`): number {
    return this.netNames.push(name) - 1;
  }

  constant(value: boolean, place: Place): number {
    let net = this.constants.get(value);
    if (net === undefined) {
      net = this.addNet(value ? '$one' : '$zero');
      this.constants.set(value, net);
      this.cells.push({ type: this.catalogue.constant(value), nets: [net], place });
    }
    return net;
  }

  /** A port that is declared again is still one port. */
  addPort(port: ModulePort): void {
    const key = `${port.direction} ${port.name}`;
    if (!this.portKeys.has(key)) this.ports.push(port);
    this.portKeys.add(key);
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

  /** A library cell, connected by pin name. An input left open is tied to 0. */
  addLibraryCell(
    type: number,
    connections: Iterable<readonly [string, number]>,
    place: Place,
    name?: string,
  ): void {
    const cell = this.catalogue.library.cells[type];
    const pins = pinNames(cell);
    const connected = new Map<string, number>();
    for (const [pin, net] of connections) {
      if (!pins.includes(pin) && !cell.supplyPins?.includes(pin) && !/^(vdd|vss|gnd)$/i.test(pin)) {
        throw invalidAt(
          place,
          `cell ${quote(cell.name)} has no pin ${quote(pin)}, only ${quote(pins.join(', '))}`,
        );
      }
      if (connected.has(pin)) throw invalidAt(place, `pin ${quote(pin)} is connected twice`);
      connected.set(pin, net);
    }
    const nets = pins.map(
      (pin, at) =>
        connected.get(pin) ??
        (at < cell.inputs.length ? this.constant(false, place) : this.addNet()),
    );
    this.cells.push({ name, type, nets, place });
  }

  unknownCell(name: string, place: Place): Error {
    const known = [...this.catalogue.names()];
    const hint =
      known.length > 0 ? suggestion(name, known) : '; add the Liberty file that defines it';
    return invalidAt(place, `unknown cell ${quote(name)}${hint}`);
  }
}

export function checkFanIn(fanIn: number, place: Place): void {
  if (fanIn > MAX_FAN_IN)
    throw invalidAt(place, `a gate may have ${MAX_FAN_IN} inputs, not ${fanIn}`);
}
