import type { Adjacency, Floorplan } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import { ORIENTATIONS } from '../../domain/place/geometry.js';
import { malformed } from '../malformed.js';

const MAX_MAGNITUDE = 1e15;

const isBelow = (value: unknown, bound: number): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < bound;

/** Takes arrays `x`, `y`, `width` and `height`. Orientations and implementations default to 0. */
export function acceptFloorplan({ design }: FloorplanInstance, value: unknown): Floorplan {
  if (typeof value !== 'object' || value === null) {
    throw malformed(`expected arrays x, y, width and height, found ${typeof value}`);
  }
  const given = value as Partial<Record<keyof Floorplan, unknown>>;
  const { blocks, netNames, netStart } = design;
  const blockNames = blocks.map(({ name }) => name);

  function column(
    key: keyof Floorplan,
    isValid: (entry: number, index: number) => boolean,
    names: readonly string[] = blockNames,
  ): number[] {
    const entries = given[key];
    if (!Array.isArray(entries) && !ArrayBuffer.isView(entries))
      throw malformed(`${key} is no array`);
    const list = Array.from(entries as ArrayLike<unknown>);
    if (list.length !== names.length) {
      throw malformed(`${key} has ${list.length} entries, not ${names.length}`);
    }
    return list.map((entry, index) => {
      if (typeof entry === 'number' && isValid(entry, index)) return entry;
      throw malformed(`${key} of ${names[index]} is ${String(entry)}`);
    });
  }
  const position = (key: 'x' | 'y'): Float64Array =>
    Float64Array.from(column(key, (entry) => Math.abs(entry) < MAX_MAGNITUDE));
  const side = (key: 'width' | 'height'): Float64Array =>
    Float64Array.from(column(key, (entry) => entry > 0 && entry < MAX_MAGNITUDE));
  const choice = (key: keyof Floorplan, options: (block: number) => number): Uint8Array =>
    given[key] === undefined
      ? new Uint8Array(blocks.length)
      : Uint8Array.from(column(key, (entry, block) => isBelow(entry, options(block))));
  const isPin = (pin: number, net: number): boolean =>
    isBelow(pin, Math.max(1, netStart[net + 1] - netStart[net]));

  const { criticalSink, optimalityGap: gap, adjacencies } = given;
  return {
    x: position('x'),
    y: position('y'),
    width: side('width'),
    height: side('height'),
    orientation: choice('orientation', () => ORIENTATIONS.length),
    implementation: choice('implementation', (block) => blocks[block].implementations.length),
    criticalSink: criticalSink
      ? Int32Array.from(column('criticalSink', isPin, netNames))
      : undefined,
    optimalityGap: Number.isFinite(gap) ? Number(gap) : undefined,
    adjacencies: Array.isArray(adjacencies)
      ? adjacencies.map((entry: unknown) => acceptAdjacency(entry, blocks.length))
      : undefined,
  };
}

function acceptAdjacency(value: unknown, blocks: number): Adjacency {
  const { first, second, kept } = Object(value) as Partial<Record<keyof Adjacency, unknown>>;
  if (!isBelow(first, blocks) || !isBelow(second, blocks)) {
    throw malformed('an adjacency must name two blocks by their numbers');
  }
  return { first: Number(first), second: Number(second), kept: kept === true };
}
