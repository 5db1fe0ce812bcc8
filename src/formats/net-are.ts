import { vertexName, type Hypergraph } from '../domain/hypergraph.js';
import { NetCollector } from '../domain/net-collector.js';
import type { Reading } from '../domain/reading.js';
import { LineScanner } from './text/line-scanner.js';
import { invalidAt, quote, warnAt, type TextFile } from './text/text-file.js';
import { weightReader } from './weights.js';

/** Reads an ACM/SIGDA `.net` or ISPD98 `.netD` file. Cells `a0...` come first, then pads `p1...`. */
export function readNet(file: TextFile, reading: Reading): Hypergraph {
  const { limits } = reading;
  const scanner = new LineScanner(file);
  const headerLine = (read: () => number): number => {
    scanner.nextRecord();
    const value = read();
    scanner.endRecord();
    return value;
  };
  headerLine(() => scanner.integer('the opening 0'));
  const pinCount = headerLine(() => scanner.count(limits, 'pins', 5));
  const netCount = headerLine(() => scanner.count(limits, 'nets', 5));
  const netCountPlace = scanner.place();
  // Every module gets a name, so a tiny file must not declare millions.
  const vertexCount = headerLine(() => scanner.count(limits, 'vertices', 1));
  if (vertexCount === 0) throw scanner.error('a netlist needs at least one module');
  const cellCount = 1 + headerLine(() => scanner.integer('the pad offset', -1, vertexCount - 1));
  const padCount = vertexCount - cellCount;

  const readModule = (): number => {
    const name = scanner.word('a module');
    const index = /^[ap]\d+$/i.test(name) ? Number(name.slice(1)) : NaN;
    const isCell = name[0] === 'a' || name[0] === 'A';
    if (isCell && index < cellCount) return index;
    if (!isCell && index >= 1 && index <= padCount) return cellCount + index - 1;
    const pads = padCount > 0 ? ` or a pad p1 to p${padCount}` : '';
    throw scanner.unexpected(`a cell a0 to a${cellCount - 1}${pads}`);
  };

  const nets = new NetCollector(vertexCount);
  for (let pin = 0; pin < pinCount; pin++) {
    scanner.requireRecord('pins', pin, pinCount);
    const vertex = readModule();
    const mark = scanner.word('"s" or "l"').toLowerCase();
    if (mark === 's') nets.openNet();
    else if (pin === 0) throw scanner.unexpected('"s" to open the first net');
    else if (mark !== 'l') throw scanner.unexpected('"s" or "l"');
    nets.addPin(vertex);
    while (scanner.hasField()) {
      const extra = scanner.word('a direction');
      if (!/^([iob]|\d+)$/i.test(extra)) throw scanner.unexpected('the direction I, O or B');
      if (Number(extra) > 1)
        warnAt(
          reading,
          scanner.place(),
          `the ${extra} is not used: every net weighs 1`,
          'net weight',
        );
    }
  }
  scanner.endFile(`the ${pinCount} pins that the header declares`);
  if (nets.netCount !== netCount) {
    throw invalidAt(netCountPlace, `${netCount} nets are declared but ${nets.netCount} are listed`);
  }
  const vertexNames = Array.from({ length: vertexCount }, (_, vertex) =>
    moduleName(vertex, cellCount),
  );
  return { ...nets.finish(), vertexNames };
}

/** Reads an `.are` file, which gives every named vertex its weight. */
export function readAreas(file: TextFile, graph: Hypergraph): Hypergraph {
  const scanner = new LineScanner(file);
  if (!graph.vertexNames) {
    throw scanner.error('areas need a design that names its modules, such as a .net or .netD file');
  }
  const vertexOf = new Map(graph.vertexNames.map((name, vertex) => [name, vertex]));
  const vertexWeight = new Float64Array(graph.vertexCount).fill(NaN);
  const readArea = weightReader(scanner, 'an area');
  while (scanner.nextRecord()) {
    const name = scanner.word('a module');
    const vertex = vertexOf.get(name) ?? vertexOf.get(name.toLowerCase());
    if (vertex === undefined) throw scanner.error(`the design has no module ${quote(name)}`);
    if (!Number.isNaN(vertexWeight[vertex])) throw scanner.error(`${quote(name)} is listed twice`);
    vertexWeight[vertex] = readArea();
    scanner.endRecord();
  }
  const missing = vertexWeight.findIndex(Number.isNaN);
  if (missing >= 0) {
    throw scanner.error(`the file ends with no area for ${quote(vertexName(graph, missing))}`);
  }
  return { ...graph, vertexWeight };
}

/** Writes a `.netD` file and its `.are` file. The first pin of each net is taken as its driver. */
export function writeNetAndAreas(
  graph: Hypergraph,
  cellCount: number,
): { net: string; areas: string } {
  const { netCount, vertexCount, netStart, pinVertex } = graph;
  const lines: (string | number)[] = [0, pinVertex.length, netCount, vertexCount, cellCount - 1];
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      lines.push(
        `${moduleName(pinVertex[pin], cellCount)} ${pin === netStart[net] ? 's O' : 'l I'}`,
      );
    }
  }
  const areas = Array.from(
    graph.vertexWeight,
    (area, v) => `${moduleName(v, cellCount)} ${area}\n`,
  );
  return { net: `${lines.join('\n')}\n`, areas: areas.join('') };
}

function moduleName(vertex: number, cellCount: number): string {
  return vertex < cellCount ? `a${vertex}` : `p${vertex - cellCount + 1}`;
}
