import { DesignBuilder } from '../../domain/design/design-builder.js';
import { designViews, type DesignViews } from '../../domain/design/views.js';
import { checkLimit, type InputLimits } from '../../domain/limits.js';
import { invalidAt, locate, quote } from '../text/text-file.js';
import type { Module } from './module.js';

const MAX_HIERARCHY_DEPTH = 100;

/** What a module amounts to when flat. `textBytes` is the length of all its names. */
type Size = Record<'vertices' | 'nets' | 'pins' | 'textBytes' | 'depth', number>;

/** Expands a module and all below it into one checked netlist, with names such as `core/alu/n1`. */
export function flatten(top: Module, limits: InputLimits): DesignViews {
  const size = measure(top, new Map(), []);
  for (const limit of ['vertices', 'nets', 'pins', 'textBytes'] as const) {
    checkLimit(limits, limit, size[limit], locate(top.place));
  }

  const builder = new DesignBuilder(top.name, top.catalogue);
  const expand = (module: Module, prefix: string): number[] => {
    const nets = module.netNames.map((name) => builder.addNet(prefix + name));
    for (const [a, b] of module.joins) builder.join(nets[a], nets[b]);
    for (const cell of module.cells) {
      const name = cell.name ?? module.netNames.at(cell.nets.at(-1) ?? 0) ?? '';
      builder.addInstance(
        prefix + name,
        cell.type,
        cell.nets.map((net) => nets[net]),
        ([{ initialState: 0 }, { initialState: 1 }] as const).at(cell.initialState ?? 2),
      );
    }
    for (const instance of module.instances) {
      const innerNets = expand(instance.module, `${prefix}${instance.name}/`);
      for (const [inner, outer] of instance.bindings) builder.join(innerNets[inner], nets[outer]);
    }
    return nets;
  };
  const topNets = expand(top, '');

  for (const { name, direction, net } of top.ports)
    builder.addPort({ name, direction, net: topNets[net] });
  return designViews(builder.finish());
}

/** A few lines of hierarchy can stand for billions of cells, so sizes are known before expanding. */
function measure(module: Module, known: Map<Module, Size>, ancestors: readonly Module[]): Size {
  const size = known.get(module);
  if (size) return size;
  const total = {
    vertices: module.cells.length + module.instances.length,
    nets: module.netNames.length,
    pins: module.cells.reduce((sum, cell) => sum + cell.nets.length, module.joins.length),
    textBytes: module.netNames.reduce((sum, name) => sum + name.length, 0),
    depth: 0,
  };
  for (const cell of module.cells) total.textBytes += cell.name?.length ?? 0;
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
