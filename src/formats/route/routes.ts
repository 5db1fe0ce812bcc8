import type { SourceFile } from '../../domain/circuit.js';
import { IntList } from '../../domain/int-list.js';
import { checkLimit, type InputLimits } from '../../domain/limits.js';
import {
  columnOf,
  layerOf,
  nodeAt,
  rowOf,
  stepFrom,
  strideOf,
  type RouteGrid,
} from '../../domain/route/grid.js';
import { emptyRoutes, setRoute, stepsOf, type Routes } from '../../domain/route/routes.js';
import { visitSegments } from '../../domain/route/segments.js';
import { decodeFiles } from '../text/decode.js';
import { invalidAt, quote, suggestion } from '../text/text-file.js';
import { TextBuffer } from './text-buffer.js';

const POINT = String.raw`\(\s*(-?\d+)\s*,\s*(-?\d+)\s*(?:,\s*(\d+)\s*)?\)`;
const SEGMENT = new RegExp(String.raw`^${POINT}\s*-\s*${POINT}$`);

/** The contest's route format. A point is the middle of its tile. */
export function writeRoutes(grid: RouteGrid, routes: Routes): string {
  const { left, bottom, tileWidth, tileHeight } = grid;
  const middles = (count: number, start: number, size: number): number[] =>
    Array.from({ length: count }, (_, tile) => start + tile * size + Math.floor(size / 2));
  const xs = middles(grid.columns, left, tileWidth).map((x) => `(${x},`);
  const ys = middles(grid.rows, bottom, tileHeight).map((y) => `${y},`);
  const layers = middles(grid.layers, 1, 1).map((layer) => `${layer})`);
  const text = new TextBuffer();
  const ends = new IntList();
  const note = (from: number, to: number): void => {
    ends.push(from);
    ends.push(to);
  };
  for (let net = 0; net < grid.netCount; net++) {
    ends.length = 0;
    visitSegments(grid, stepsOf(routes, net), note);
    text.add(grid.netNames[net]);
    text.add(` ${grid.netIds[net]} ${ends.length / 2}\n`);
    for (let at = 0; at < ends.length; at++) {
      text.add(xs[columnOf(grid, ends.items[at])]);
      text.add(ys[rowOf(grid, ends.items[at])]);
      text.add(layers[layerOf(grid, ends.items[at])]);
      text.add(at % 2 === 0 ? '-' : '\n');
    }
    text.add('!\n');
  }
  return text.toString();
}

/** Reads routes as they are: a net may be left out, open, or have loops. */
export function readRoutes(source: SourceFile, grid: RouteGrid, limits: InputLimits): Routes {
  const [file] = decodeFiles([source], limits);
  const byName = new Map(grid.netNames.map((name, net) => [name, net]));
  const isRead = new Uint8Array(grid.netCount);
  const routes = emptyRoutes(grid.netCount);
  const steps = new IntList();
  let net: number | undefined;
  let stepsSoFar = 0;

  for (const { 0: padded, index: offset } of file.text.matchAll(/\S.*/g)) {
    const line = padded.trimEnd();
    const refusal = (reason: string): Error => invalidAt({ file, offset }, reason);
    if (net === undefined) {
      const [, name, id] = /^(\S+)\s+(\d+)(\s+\d+)?$/.exec(line) ?? [];
      if (!name) throw refusal(`expected a net's name and id, found ${quote(line)}`);
      // A bus's bit and a wire whose name has brackets may differ only in their ids.
      net = grid.netNames.at(Number(id)) === name ? Number(id) : byName.get(name);
      if (net !== undefined && isRead[net]++ === 0) continue;
      throw refusal(
        net !== undefined
          ? `net ${quote(name)} appears twice`
          : `the circuit has no net ${quote(name)}${suggestion(name, grid.netNames)}`,
      );
    } else if (line === '!') {
      setRoute(routes, net, steps.items, steps.length);
      net = undefined;
      steps.length = 0;
    } else {
      const before = steps.length;
      const fault = addSegment(grid, line, steps);
      if (fault !== undefined) throw refusal(`${quote(line)} ${fault}`);
      checkLimit(limits, 'pins', (stepsSoFar += steps.length - before), { file: file.name });
    }
  }
  if (net === undefined) return routes;
  throw invalidAt(
    { file, offset: file.text.length },
    `net ${quote(grid.netNames[net])} is not closed by "!"`,
  );
}

function addSegment(grid: RouteGrid, line: string, steps: IntList): string | undefined {
  const fields = SEGMENT.exec(line)?.slice(1) as (string | undefined)[] | undefined;
  if (!fields || (grid.layers > 1 && fields.includes(undefined)))
    return 'is not a segment (x,y,layer)-(x,y,layer)';
  const [x1, y1, layer1, x2, y2, layer2] = fields.map((field) => Number(field ?? 1));
  const tile = (x: number, y: number, layer: number): number[] => [
    Math.floor((x - grid.left) / grid.tileWidth),
    Math.floor((y - grid.bottom) / grid.tileHeight),
    layer - 1,
  ];
  const [from, to] = [tile(x1, y1, layer1), tile(x2, y2, layer2)];
  const sizes = [grid.columns, grid.rows, grid.layers];
  if ([...from, ...to].some((value, axis) => value < 0 || value >= sizes[axis % 3]))
    return 'leaves the grid';
  const changed = [0, 1, 2].filter((axis) => from[axis] !== to[axis]);
  if (changed.length !== 1) return changed.length === 0 ? 'stays in one tile' : 'is not straight';

  const [direction] = changed;
  const [x, y, layer] = from[direction] < to[direction] ? from : to;
  for (let along = 0; along < Math.abs(from[direction] - to[direction]); along++) {
    steps.push(stepFrom(nodeAt(grid, x, y, layer) + along * strideOf(grid, direction), direction));
  }
  return undefined;
}
