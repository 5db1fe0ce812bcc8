import { z } from 'zod';
import { NONE } from '../../domain/design/design.js';
import { bitNames, type Bus } from '../../domain/design/ports.js';
import type { DesignViews } from '../../domain/design/views.js';
import { NeedsSynthesis } from '../../domain/errors.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { Reading } from '../../domain/reading.js';
import { readJson } from '../text/json.js';
import {
  invalidAt,
  invalidFile,
  locate,
  quote,
  type Place,
  type TextFile,
} from '../text/text-file.js';
import { detailsOf } from './annotations.js';
import { flatten, topOf } from './flatten.js';
import { Leaves } from './leaves.js';
import { Module } from './module.js';

const byName = <Schema extends z.ZodType>(
  schema: Schema,
): z.ZodDefault<z.ZodRecord<z.ZodString, Schema>> => z.record(z.string(), schema).default({});

/** The least significant first. A number stands for a net. */
const bits = z.array(z.union([z.int(), z.enum(['0', '1', 'x', 'z'])]));
const annotations = byName(z.union([z.string(), z.number()]));
const wire = z.object({
  bits,
  offset: z.int().default(0),
  upto: z.int().default(0),
  signed: z.int().default(0),
  hide_name: z.int().default(0),
  attributes: annotations,
});
const cell = z.object({
  type: z.string(),
  parameters: annotations,
  attributes: annotations,
  connections: byName(bits),
});
const moduleSchema = z.object({
  attributes: annotations,
  ports: byName(wire.extend({ direction: z.enum(['input', 'output', 'inout']) })),
  cells: byName(cell),
  netnames: byName(wire),
  memories: byName(z.unknown()),
});
const fileSchema = z.object({ modules: z.record(z.string(), moduleSchema) });

type ModuleData = z.output<typeof moduleSchema>;

const isSet = ({ attributes }: ModuleData, name: string): boolean =>
  /1/.test(String(attributes[name]));

/** Reads what Yosys' `write_json` gives for a design of library cells and one-bit gates. */
export function readYosysJson(
  file: TextFile,
  catalogue: CellCatalogue,
  reading: Reading,
): DesignViews {
  const leaves = new Leaves(catalogue, reading);
  const modules = Object.entries(readJson(file, fileSchema).modules);
  const instantiated = new Set(
    modules.flatMap(([, { cells }]) => Object.values(cells).map(({ type }) => type)),
  );
  const bodies = new Map<string, JsonModule>();
  for (const [name, data] of modules.filter(([own]) => catalogue.named(own) === undefined)) {
    const read = new JsonModule(new Module(name, placeOf(file, name), catalogue, reading), data);
    if (isSet(data, 'blackbox') || (read.isEmpty && instantiated.has(name)))
      leaves.declareBlackBox(read.module);
    else bodies.set(name, read);
  }
  if (bodies.size === 0)
    throw invalidFile(file, 'every module is a library cell or a black box; there is no design');
  for (const body of bodies.values()) body.addCells(leaves, bodies);
  const all = Array.from(bodies.values(), ({ module }) => module);
  const marked = [...bodies.values()].find(({ data }) => isSet(data, 'top'));
  return flatten(topOf(all, marked?.module));
}

/** Parsed JSON has no places, so a name is looked for in the text, and only if a message needs it. */
function placeOf(file: TextFile, name: string, after?: Place): Place {
  return {
    file,
    get offset() {
      return Math.max(0, file.text.indexOf(`${JSON.stringify(name)}:`, after?.offset));
    },
  };
}

function busOf(
  name: string,
  { bits: { length }, offset, upto, signed }: z.output<typeof wire>,
): Bus | undefined {
  if (length === 0 || (length === 1 && offset === 0)) return undefined;
  const last = offset + length - 1;
  return { name, left: upto ? offset : last, right: upto ? last : offset, isSigned: signed !== 0 };
}

class JsonModule {
  private readonly nets = new Map<number, number>();
  private readonly portNets = new Map<string, number[]>();

  /** Adds the ports and the wires. A net takes the first of its names, a port's before any other. */
  constructor(
    readonly module: Module,
    readonly data: ModuleData,
  ) {
    for (const [name, port] of Object.entries(data.ports)) {
      const bus = busOf(name, port);
      const nets = (bus ? bitNames(bus) : [name]).slice(0, port.bits.length).map((own, at) => {
        const net = module.addNet(own, { bus });
        module.addPort({ name: own, direction: port.direction, net, bus });
        const bit = port.bits[at];
        if (typeof bit === 'number' && !this.nets.has(bit)) this.nets.set(bit, net);
        else if (bit !== 'z') module.joins.push([net, this.netOf(bit, module.place)]);
        return net;
      });
      this.portNets.set(name, nets);
    }
    for (const [name, own] of Object.entries(data.netnames).sort(
      ([, a], [, b]) => a.hide_name - b.hide_name,
    )) {
      const bus = busOf(name, own);
      const names = bus ? bitNames(bus) : [name];
      const first = String(own.attributes.init);
      for (const [at, bit] of own.bits.entries()) {
        if (typeof bit !== 'number') continue;
        if (!this.nets.has(bit)) this.nets.set(bit, module.addNet(names[at], bus && { bus }));
        const digit = /^[01xz]+$/.test(first) ? first.at(-1 - at) : undefined;
        if (digit === '0' || digit === '1')
          module.initialStates.set(this.netOf(bit, module.place), digit === '1' ? 1 : 0);
      }
    }
  }

  get isEmpty(): boolean {
    return Object.keys(this.data.cells).length + this.module.joins.length === 0;
  }

  addCells(leaves: Leaves, bodies: ReadonlyMap<string, JsonModule>): void {
    const { module, data } = this;
    const memory = Object.keys(data.memories).at(0);
    if (memory !== undefined)
      throw new NeedsSynthesis(`${quote(memory)} is a memory`, locate(module.place));
    for (const [name, { type, parameters, attributes, connections }] of Object.entries(
      data.cells,
    )) {
      const place = placeOf(module.place.file, name, module.place);
      const ports = Object.entries(connections).map(
        ([port, own]) => [port, own.map((bit) => this.netOf(bit, place))] as const,
      );
      const inner = bodies.get(type);
      if (inner) {
        const bindings = ports.flatMap(([port, nets]) => inner.bind(port, nets, place));
        module.instances.push({ name, module: inner.module, bindings, place });
        continue;
      }
      const details = detailsOf(Object.entries(parameters), Object.entries(attributes));
      const leaf =
        leaves.known(type) ??
        leaves.infer(type, Object.keys(connections), place, details?.parameters);
      const pins = ports.flatMap(([port, nets]) => {
        const names = leaf.bitsOf(port) ?? [port];
        if (nets.length <= names.length) return nets.map((net, at) => [names[at], net] as const);
        throw invalidAt(
          place,
          `port ${quote(port)} of ${quote(type)} takes ${names.length} bits, not ${nets.length}`,
        );
      });
      leaf.add(module, { name, pins, details, place });
    }
  }

  private bind(
    port: string,
    outer: readonly number[],
    place: Place,
  ): (readonly [number, number])[] {
    const inner = this.portNets.get(port);
    if (!inner || inner.length < outer.length)
      throw invalidAt(
        place,
        `module ${quote(this.module.name)} has no port ${quote(port)} of ${outer.length} bits`,
      );
    return outer.flatMap((net, at) => (net === NONE ? [] : [[inner[at], net] as const]));
  }

  private netOf(bit: number | string, place: Place): number {
    if (typeof bit === 'string') return this.module.digit(bit, place, true);
    const net = this.nets.get(bit) ?? this.module.addNet();
    this.nets.set(bit, net);
    return net;
  }
}
