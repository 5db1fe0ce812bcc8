import { NONE, type Design } from '../../domain/design/design.js';
import { bitNames, type Bus } from '../../domain/design/ports.js';
import { BICMOS_SUFFIX } from '../../domain/netlist/generic-cells.js';
import { GATE_KINDS, type LibraryCell } from '../../domain/netlist/library.js';
import { busesOf } from '../netlist/leaf.js';
import { identifier } from './identifier.js';
import { attributeText, moduleText } from './module-text.js';
import { definitionOf, gateStatement, storageStatement } from './write-built-ins.js';
import { WrittenSignals } from './written-signals.js';

/** A port of a master, with the places of its pins, the most significant first. */
interface MasterPort {
  readonly name: string;
  readonly pins: number[];
}

/**
 * Writes a design, or some of its instances, as one flat module. Built-in cells become primitives,
 * `assign` and `always`, and flip-flops with an implied clock add the input `clock`.
 */
export function writeVerilog(design: Design, instances = design.instances()): string {
  return new VerilogWriter(design).write(instances);
}

/** A module that is named like a primitive or a cell would be read as that. */
function moduleName({ name, catalogue }: Design): string {
  const isBuiltIn =
    [...GATE_KINDS, 'dff'].includes(name.toLowerCase()) || name.endsWith(BICMOS_SUFFIX);
  const isTaken = (own: string): boolean =>
    catalogue.library.cells.some((cell) => cell.name === own && !cell.generic);
  let own = isBuiltIn ? `${name}_top` : name;
  while (isTaken(own)) own += '_top';
  return own;
}

class VerilogWriter {
  private readonly signals: WrittenSignals;
  private readonly variables = new Map<number, string>();
  private readonly portsOfType = new Map<number, MasterPort[]>();
  private impliedClock: string | undefined;

  constructor(private readonly design: Design) {
    this.signals = new WrittenSignals(design);
  }

  write(instances: Int32Array): string {
    const { design, signals } = this;
    const written = instances.filter((instance) => !this.declareOutput(instance));
    // Nets keep their names before instances do.
    for (const instance of written) {
      for (let pin = design.firstPin(instance); pin < design.endPin(instance); pin++) {
        if (!this.isOpen(pin)) signals.net(design.netOf(pin));
      }
    }
    const body = Array.from(written, (instance) => this.statement(instance));
    const lines = [...signals.declarations, ...body, ...signals.assignments];
    const types = [...new Set(written.map((instance) => design.typeOf(instance)))];
    const definitions = types.flatMap(
      (type) => definitionOf(design.catalogue.master(type).cell) ?? [],
    );
    return [moduleText(moduleName(design), signals.header, lines), ...definitions].join('\n');
  }

  /** Declares the variable of a built-in register. True for a tie that a supply's declaration stands for. */
  private declareOutput(instance: number): boolean {
    const { design, signals } = this;
    const { generic, inputs } = design.masterOf(instance).cell;
    const net = generic ? design.netOf(design.firstPin(instance) + inputs.length) : NONE;
    if (net === NONE) return false;
    if (generic === 'storage') {
      const drivers = design
        .pinsOn(net)
        .filter((pin) => design.masterPinOf(pin).direction === 'output');
      this.variables.set(instance, signals.variable(net, drivers.length === 1));
    }
    return inputs.length === 0 && design.netDetails.get(net)?.level !== undefined;
  }

  private statement(instance: number): string {
    const { design, signals } = this;
    const { cell } = design.masterOf(instance);
    const { parameters, attributes, initialState } = design.instanceDetails.get(instance) ?? {};
    const first = design.firstPin(instance);
    if (!cell.generic || cell.isBicmos) {
      const connections = this.portsOf(instance).flatMap(({ name, pins }) => {
        if (pins.every((at) => first + at >= design.endPin(instance) || this.isOpen(first + at)))
          return [];
        const nets = pins.map((at) => this.terminal(first + at));
        return `.${name}(${nets.length > 1 ? `{${nets.join(', ')}}` : nets[0]})`;
      });
      const type = identifier(cell.name) + (parameters ? ` #(${parameters})` : '');
      const name = signals.claim(design.instanceNames[instance]);
      return `${attributeText(attributes)}${type} ${name} (${connections.join(', ')});`;
    }
    const inputs = cell.inputs.map((_, at) => this.terminal(first + at));
    const variable = this.variables.get(instance);
    if (variable === undefined)
      return gateStatement(cell, [...inputs, this.terminal(first + inputs.length)]);
    const always = storageStatement(cell, [...inputs, ...this.clockFor(cell), variable]);
    return initialState === undefined
      ? always
      : `${always}\n  initial ${variable} = 1'b${initialState};`;
  }

  private clockFor({ storage }: LibraryCell): string[] {
    if (storage?.clock) return [];
    if (this.impliedClock === undefined)
      this.signals.header.push((this.impliedClock = this.signals.declare('input', 'clock')));
    return [this.impliedClock];
  }

  private isOpen(pin: number): boolean {
    const { design } = this;
    const net = design.netOf(pin);
    if (net === NONE) return true;
    return (
      design.netDetails.get(net)?.isStub === true &&
      design.nextPinOnNet(design.firstPinOn(net)) === NONE
    );
  }

  /** For a pin that cannot be left out. */
  private terminal(pin: number): string {
    const { design, signals } = this;
    const net = design.netOf(pin);
    if (net !== NONE) return signals.net(net);
    return design.masterPinOf(pin).direction === 'input' ? "1'bz" : signals.declare('wire', 'open');
  }

  private portsOf(instance: number): MasterPort[] {
    const { design, portsOfType } = this;
    const type = design.typeOf(instance);
    let ports = portsOfType.get(type);
    if (ports) return ports;
    const { cell, pins } = design.masterOf(instance);
    const busOfBit = new Map<string, Bus>(
      busesOf(cell).flatMap((bus) => bitNames(bus).map((bit) => [bit, bus])),
    );
    const placesOf = (names: string[]): number[] =>
      names.flatMap((name) => design.catalogue.pin(type, name) ?? []);
    const whole = new Set(pins.map(({ name }) => busOfBit.get(name) ?? name));
    ports = Array.from(whole, (port) =>
      typeof port === 'string'
        ? { name: identifier(port), pins: placesOf([port]) }
        : { name: identifier(port.name), pins: placesOf(bitNames(port).reverse()) },
    );
    portsOfType.set(type, ports);
    return ports;
  }
}
