import { DesignBuilder } from '../../domain/design/design-builder.js';
import { NONE, type Design } from '../../domain/design/design.js';
import { isSupply } from '../../domain/design/master.js';
import type { Bus } from '../../domain/design/ports.js';
import { designViews, type DesignViews } from '../../domain/design/views.js';
import { checkLimit } from '../../domain/limits.js';
import { truthTable } from '../../domain/netlist/logic.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { invalidAt, locate, quote, warnAt, type Place } from '../text/text-file.js';
import type { ModuleCell } from './cell-list.js';
import type { Module } from './module.js';

const MAX_HIERARCHY_DEPTH = 100;

/** What a module amounts to when flat. `textBytes` is the length of all its names. */
type Size = Record<'vertices' | 'nets' | 'pins' | 'textBytes' | 'depth', number>;

/**
 * The module that no other instantiates. Of several, one that the file has `marked`, or the largest,
 * since tools leave unused modules in a netlist. Rivals in two files are more likely two designs.
 */
export function topOf(modules: readonly Module[], marked?: Module): Module {
  const used = new Set(modules.flatMap(({ instances }) => instances.map(({ module }) => module)));
  const roots = modules.filter((module) => !used.has(module));
  // An unused stub is no rival, and with no root at all flattening names the recursion.
  const filled = roots.filter(
    ({ cells, instances, joins }) => cells.length + instances.length + joins.length > 0,
  );
  if (filled.length <= 1) return filled.at(0) ?? roots.at(0) ?? modules[0];
  if (marked) return marked;
  const sizes = new Map<Module, Size>();
  const sizeOf = (module: Module): number => measure(module, sizes, []).vertices;
  const [top, next, ...rest] = filled.sort((a, b) => sizeOf(b) - sizeOf(a));
  if (top.place.file.name !== next.place.file.name || sizeOf(top) === sizeOf(next)) {
    const names = `${quote(top.name)} and ${quote(next.name)}`;
    throw invalidAt(
      next.place,
      `both ${names} could be the top module; keep one, or mark it (* top *)`,
    );
  }
  const others = quote(next.name) + (rest.length > 0 ? ` and ${rest.length} more` : '');
  const reason = `the top module is taken to be ${quote(top.name)}, the largest, which leaves out ${others}; to choose another, mark it (* top *)`;
  warnAt(top.reading, top.place, reason);
  return top;
}

/** Expands a module and all below it into one design, with names such as `core/alu/n1`. */
export function flatten(top: Module): DesignViews {
  const { reading, catalogue } = top;
  const size = measure(top, new Map(), []);
  for (const limit of ['vertices', 'nets', 'pins', 'textBytes'] as const) {
    checkLimit(reading.limits, limit, size[limit], locate(top.place));
  }

  const builder = new DesignBuilder(top.name, catalogue);
  const places: Place[] = [];
  const ties: number[] = [];
  const expand = (module: Module, prefix: string): number[] => {
    const details = prefixed(module.netDetails, prefix);
    const nets = module.netNames.map((name, net) => builder.addNet(prefix + name, details.at(net)));
    for (const [a, b] of module.joins) builder.join(nets[a], nets[b]);
    for (const { net, constant, level } of module.rails)
      builder.addRail({ net: nets[net], constant: nets[constant], level });
    for (const [net, state] of module.initialStates) builder.startAt(nets[net], state);
    for (const tie of module.ties) ties.push(places.length + tie);
    for (let at = 0; at < module.cells.length; at++) {
      const cell = module.cells.at(at);
      const pins = cell.nets.map((net) => (net === NONE ? NONE : nets[net]));
      builder.addInstance(
        prefix + (cell.name ?? usualName(module, cell)),
        cell.type,
        pins,
        cell.details,
      );
      places.push(cell.place);
    }
    for (const instance of module.instances) {
      const innerNets = expand(instance.module, `${prefix}${instance.name}/`);
      for (const [inner, outer] of instance.bindings) builder.join(innerNets[inner], nets[outer]);
    }
    return nets;
  };
  const topNets = expand(top, '');
  for (const port of top.ports) builder.addPort({ ...port, net: topNets[port.net] });
  if (places.length === 0 && top.ports.every(({ direction }) => direction === 'output'))
    throw invalidAt(top.place, `${quote(top.name)} has no cells and no inputs`);

  const design = builder.finish();
  if (reading.edition > FIRST_EDITION) for (const tie of ties) keepRail(design, tie);
  noteShortedInputs(design, top);
  const placeOf = (instance?: number): Place =>
    instance === undefined ? top.place : places[instance];
  return designViews(design, ({ kind, reason, instance }) =>
    warnAt(reading, placeOf(instance), reason, kind),
  );
}

function noteShortedInputs({ ports }: Design, { reading, place }: Module): void {
  const inputOn = new Map<number, string>();
  for (const { name, net } of ports.filter(({ direction }) => direction === 'input')) {
    const other = inputOn.get(net);
    if (other === undefined) inputOn.set(net, name);
    else
      warnAt(
        reading,
        place,
        `the inputs ${quote(other)} and ${quote(name)} drive one net`,
        'shorted inputs',
      );
  }
}

/** The net of its last output, or else its type. */
function usualName({ catalogue, netNames }: Module, { type, nets }: ModuleCell): string {
  const { name, inputs, outputs } = catalogue.library.cells[type];
  const net = nets[inputs.length + outputs.length - 1] ?? NONE;
  return net === NONE ? name : netNames[net];
}

function prefixed(details: Module['netDetails'], prefix: string): Module['netDetails'] {
  if (prefix === '') return details;
  const buses = new Map<Bus, Bus>();
  return details.map((own) => {
    if (!own?.bus) return own;
    const bus = buses.get(own.bus) ?? { ...own.bus, name: prefix + own.bus.name };
    buses.set(own.bus, bus);
    return { ...own, bus };
  });
}

/** A constant that feeds supply pins is the supply itself, and no tie cell of the library. */
function keepRail(design: Design, tie: number): void {
  const { cell } = design.masterOf(tie);
  const [{ name, logic }] = cell.outputs;
  const net = design.netOf(design.firstPin(tie));
  if (!logic || !isSupply(design.useOf(net))) return;
  design.netDetails.set(net, { ...design.netDetails.get(net), level: truthTable(logic) ? 1 : 0 });
  if (!cell.generic) design.swapMaster(tie, design.catalogue.rail(logic), new Map([[name, 'Y']]));
}

/** A few lines of hierarchy can stand for billions of cells, so sizes are known before expanding. */
function measure(module: Module, known: Map<Module, Size>, ancestors: readonly Module[]): Size {
  const size = known.get(module);
  if (size) return size;
  const total = {
    vertices: module.cells.length + module.instances.length,
    nets: module.netNames.length,
    pins: module.cells.pinCount + module.joins.length + module.rails.length,
    textBytes: module.netNames.reduce((sum, name) => sum + name.length, module.cells.nameLength),
    depth: 0,
  };
  const path = [...ancestors, module];
  for (const { name, module: inner, bindings, place } of module.instances) {
    if (path.includes(inner)) throw invalidAt(place, `${quote(inner.name)} contains itself`);
    if (path.length + (known.get(inner)?.depth ?? 0) > MAX_HIERARCHY_DEPTH) {
      throw invalidAt(place, `the hierarchy is more than ${MAX_HIERARCHY_DEPTH} levels deep`);
    }
    const part = measure(inner, known, path);
    total.vertices += part.vertices;
    total.nets += part.nets;
    total.pins += part.pins + bindings.length;
    total.textBytes += part.textBytes + (part.vertices + part.nets) * (name.length + 1);
    total.depth = Math.max(total.depth, part.depth + 1);
  }
  known.set(module, total);
  return total;
}
