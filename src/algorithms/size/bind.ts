import { NONE, type Design } from '../../domain/design/design.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { Library } from '../../domain/netlist/library.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import type { Mapping } from '../../domain/synthesize/mapping.js';
import { targetLibraryOf } from '../../domain/synthesize/target-library.js';
import { graphOfMapping } from '../synthesize/construct/and-graph.js';
import { Mapper } from '../synthesize/construct/mapper.js';
import { extrasOf, standInFor, type Feed, type StandIn } from './stand-ins.js';

/**
 * Builds from library cells what the library has no single cell for, such as a wide gate of a
 * `.bench` file, so that other tools can time the result. What cannot be built stays built in.
 * Returns the design's instances, each new one before the one that it serves.
 */
export function bind(design: Design, library: Library, edition: number): Int32Array {
  const binder = new Binder(design, library, edition);
  for (const instance of design.instances()) binder.add(instance);
  return Int32Array.from(binder.order);
}

class Binder {
  readonly order: number[] = [];
  private readonly plans = new Map<number, Mapping | StandIn | undefined>();
  private readonly gates: CellCatalogue;
  private mapper: Mapper | undefined;
  /** The nets that several cells share: the implied clock, constants and inverted nets. */
  private readonly shared = new Map<string, number>();
  private names: Set<string> | undefined;

  constructor(
    private readonly design: Design,
    private readonly library: Library,
    private readonly edition: number,
  ) {
    this.gates = new CellCatalogue(library);
  }

  add(instance: number): void {
    const type = this.design.typeOf(instance);
    if (!this.plans.has(type)) this.plans.set(type, this.planFor(type));
    const plan = this.plans.get(type);
    if (plan) {
      const { design } = this;
      const sources: number[] = [];
      for (let pin = design.firstPin(instance); pin < design.endPin(instance); pin++) {
        sources.push(design.netOf(pin));
        design.connect(pin, NONE);
      }
      const [driven] = sources.splice(design.masterOf(instance).cell.inputs.length);
      if ('gates' in plan) this.buildGates(instance, plan, sources, driven);
      else this.buildStandIn(instance, plan, sources, driven);
    }
    this.order.push(instance);
  }

  private planFor(type: number): Mapping | StandIn | undefined {
    const { library } = this;
    const all = this.design.catalogue.library;
    const own = all.cells[type];
    if (!own.generic || own.inputs.length === 0) return undefined;
    if (own.storage || own.generic === 'three-state') {
      const found = standInFor(own, library.cells);
      const hasInverter = this.gates.gate('not', 1) < library.cells.length;
      const mayAdd = this.edition > FIRST_EDITION && hasInverter;
      return found && (mayAdd || extrasOf(found) === 0) ? found : undefined;
    }
    this.mapper ??= new Mapper(targetLibraryOf(library));
    if (!this.mapper.isComplete) return undefined;
    const inputs = [...own.inputs.keys()];
    const alone = { gates: [{ type, inputs }], outputs: [inputs.length] };
    const mapped = this.mapper.map(graphOfMapping(all, inputs.length, alone));
    // A formula that only repeats an input maps to no gate, but its net needs a driver.
    const buffer = { type: this.gates.gate('buf', 1), inputs: mapped.outputs };
    const mapping = mapped.gates.length > 0 ? mapped : { ...alone, gates: [buffer] };
    return mapping.gates.every((gate) => gate.type < library.cells.length) ? mapping : undefined;
  }

  private buildGates(
    instance: number,
    { gates }: Mapping,
    signals: number[],
    driven: number,
  ): void {
    const name = this.design.instanceNames[instance];
    for (const [at, { type, inputs }] of gates.entries()) {
      const nets = inputs.map((signal) => signals[signal]);
      if (at < gates.length - 1) signals.push(this.addGate(`${name}_part${at + 1}`, type, nets));
      else this.rewire(instance, type, [...nets, driven]);
    }
  }

  private buildStandIn(
    instance: number,
    standIn: StandIn,
    sources: number[],
    driven: number,
  ): void {
    const { design } = this;
    const inputs = standIn.feeds.map((feed) => this.netFor(feed, sources));
    const outputs = this.library.cells[standIn.type].outputs.map(({ name }, at) =>
      at === standIn.output
        ? driven
        : design.addNet(this.unused(`${design.instanceNames[instance]}_${name}`)),
    );
    this.rewire(instance, standIn.type, [...inputs, ...outputs]);
  }

  private netFor({ input, isInverted }: Feed, sources: readonly number[]): number {
    const { design, gates } = this;
    if (input === undefined) {
      const own = gates.constant(isInverted);
      const type = own < this.library.cells.length ? own : design.catalogue.constant(isInverted);
      const name = isInverted ? 'tie_high' : 'tie_low';
      return this.once(name, () => this.addGate(name, type, []));
    }
    const net = sources.at(input) ?? this.once('clock', () => this.addClock());
    if (!isInverted || net === NONE) return net;
    const name = `${design.netNames[net]}_inverted`;
    return this.once(`not ${net}`, () => this.addGate(name, gates.gate('not', 1), [net]));
  }

  private addClock(): number {
    const name = this.unused('clock');
    const net = this.design.addNet(name);
    this.design.addPort({ name, direction: 'input', use: 'signal', net });
    return net;
  }

  /** Returns the new net that the gate drives. */
  private addGate(wish: string, type: number, inputs: readonly number[]): number {
    const name = this.unused(wish);
    const [instance, net] = [this.design.addInstance(name, type), this.design.addNet(name)];
    this.rewire(instance, type, [...inputs, net]);
    this.order.push(instance);
    return net;
  }

  private rewire(instance: number, type: number, nets: readonly number[]): void {
    const { design } = this;
    if (design.typeOf(instance) !== type) design.swapMaster(instance, type);
    nets.forEach((net, at) => design.connect(design.firstPin(instance) + at, net));
  }

  private once(key: string, make: () => number): number {
    const net = this.shared.get(key) ?? make();
    this.shared.set(key, net);
    return net;
  }

  private unused(wish: string): string {
    const names = (this.names ??= new Set(this.design.netNames.concat(this.design.instanceNames)));
    let name = wish;
    for (let count = 1; names.has(name); count++) name = `${wish}_${count}`;
    names.add(name);
    return name;
  }
}
