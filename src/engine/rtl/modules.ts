import type { Circuit } from '../../domain/circuit.js';
import type { Master } from '../../domain/design/master.js';
import { bitNames, busesAmong } from '../../domain/design/ports.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { escaped } from './cell-map.js';
import { codeOf, type Source } from './sources.js';

const NAME = /\\(\S+)|[a-z_][\w$]*/gi;
/** Only plain names, since they go into Yosys' script. */
const DECLARATION = /\b(?:macro)?module\s+(?:(?:automatic|static)\s+)?([a-z_]\w*)(?![\w$])/gi;
const END_LABEL = /\bendmodule\s*:\s*\w+/g;

/** What can be told of the RTL's modules from the words in it. */
export interface Modules {
  /** Those that nothing else names, and that are no cell of the libraries. */
  readonly roots: readonly string[];
  /** Those that are cells of the libraries, whose bodies do not count. */
  readonly models: readonly string[];
  /** An empty module for each cell of the libraries that the RTL names. */
  readonly stubs: string;
}

export function modulesOf(sources: readonly Source[], { library, technology }: Circuit): Modules {
  const mentions = new Map<string, number>();
  const declarations = new Map<string, number>();
  const count = (counts: Map<string, number>, name: string): unknown =>
    counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const source of sources) {
    const text = codeOf(source).replace(END_LABEL, '');
    for (const match of text.matchAll(NAME)) count(mentions, match.at(1) ?? match[0]);
    for (const [, name] of text.matchAll(DECLARATION)) count(declarations, name);
  }

  const catalogue = new CellCatalogue(library, technology);
  const isUsed = (name: string): boolean =>
    (mentions.get(name) ?? 0) > (declarations.get(name) ?? 0);
  const cells = new Set(catalogue.names());
  const used = [...cells].filter(isUsed);
  const unused = [...declarations.keys()].filter((name) => !isUsed(name));
  const roots = unused.filter((name) => !cells.has(name));
  return {
    roots: roots.length > 0 ? roots : unused,
    models: used.filter((name) => declarations.has(name)),
    stubs: used
      .flatMap((name) => catalogue.namedOrMacro(name) ?? [])
      .map((type) => stubOf(catalogue.master(type)))
      .join(''),
  };
}

/** Its outputs come first, as they do for a library cell that a netlist connects by position. */
function stubOf({ name, cell, pins }: Master): string {
  const ordered = ['output', 'input', 'inout'].flatMap((own) =>
    pins.filter(({ direction }) => direction === own),
  );
  const declared = new Map(
    cell.buses?.flatMap((bus) => bitNames(bus).map((bit) => [bit, bus] as const)),
  );
  const inferred = busesAmong(ordered.map((pin) => pin.name));
  const ports = ordered.map(({ name: own, direction }, at) => {
    const bus = declared.get(own) ?? inferred[at];
    return `${direction} ${bus ? `[${bus.left}:${bus.right}] ${escaped(bus.name)}` : escaped(own)}`;
  });
  // Yosys would remove a diode or a decap, since it drives nothing.
  const keep = cell.outputs.length === 0 ? '(* keep *) ' : '';
  return `${keep}module ${escaped(name)}(${[...new Set(ports)].join(', ')});\nendmodule\n`;
}
