import type { LaidOut } from '../design/laid-out.js';
import { Shapes } from '../design/shapes.js';
import { DisjointSets } from '../disjoint-sets.js';
import type { Layout } from '../place/layout.js';
import type { LayerShape } from '../place/technology.js';
import type { FreeSpace, Landing, Piece } from './free-space.js';
import {
  EAST,
  farNodeOf,
  nodeCountOf,
  NORTH,
  stepFrom,
  strideOf,
  UP,
  type Extent,
  type Mesh,
} from './grid.js';
import { PieceSearch } from './piece-search.js';

/** In tiles: how far a pin's way out, or a way round an obstacle within the guides, may lead. */
const MAX_DETOUR = 24;
/** A part of a grid that has less than this share of the largest one's nodes is a pocket. */
const POCKET_SHARE = 0.1;

/** For each pin of a layout, the shapes of each of its ports on the routing layers. */
export function pinShapes(
  laid: LaidOut,
  { origin, physical, pinCell }: Layout,
): (pin: number) => LayerShape[][] {
  const shapes = new Shapes(laid);
  const layers = new Map(laid.technology.layers.map(({ name }, layer) => [name, layer]));
  return (pin) => {
    if (!origin || !physical) return [];
    const [cell, { instances, ports }] = [pinCell[pin], origin];
    const own =
      cell < instances.length
        ? laid.design.pinNamed(instances[cell], physical.pinNames[pin])
        : undefined;
    const all =
      own === undefined ? shapes.ofPort(ports[cell - instances.length]) : shapes.ofPin(own);
    return all
      .map((port) =>
        port
          .map((shape) => ({ ...shape, layer: layers.get(shape.layer) ?? -1 }))
          .filter(({ layer }) => layer >= 0),
      )
      .filter((port) => port.length > 0);
  };
}

/** Tells whether a node lies in a part of a grid, joined by steps with capacity and open vias, that is no pocket. */
export function openPartsOf(
  mesh: Extent & Pick<Mesh, 'capacity' | 'closedVias'>,
): (node: number) => boolean {
  const count = nodeCountOf(mesh);
  const parts = new DisjointSets(count);
  for (let node = 0, up = strideOf(mesh, UP); node < count; node++) {
    if (node + up < count && !mesh.closedVias?.[node]) parts.join(node + up, node);
    for (let direction = EAST; direction <= NORTH; direction++) {
      const step = stepFrom(node, direction);
      if (mesh.capacity[step] > 0) parts.join(farNodeOf(mesh, step), node);
    }
  }
  const sizes = new Int32Array(count);
  for (let node = 0; node < count; node++) sizes[parts.rootOf(node)]++;
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  // A part within one tile leads nowhere.
  const least = Math.min(largest, Math.max(mesh.layers + 1, POCKET_SHARE * largest));
  return (node) => sizes[parts.rootOf(node)] >= least;
}

/**
 * The nearest node for which `isOpen` holds that a wire from one of a pin's landings can get to. A
 * wall may divide that node, so the way counts only if it goes on to one that is in one piece.
 */
export function wayOut(
  space: FreeSpace,
  landings: readonly Landing[],
  isOpen: (node: number) => boolean,
): number | undefined {
  const direct = landings.find(({ piece }) => isOpen(piece.node));
  if (direct) return direct.piece.node;
  const search = new PieceSearch(space, () => 1, MAX_DETOUR);
  for (const { piece } of landings) search.start(piece);
  let nearest: number | undefined;
  for (let piece = search.next(); piece; piece = search.next()) {
    if (!isOpen(piece.node)) continue;
    nearest ??= piece.node;
    if (space.piecesOf(piece.node).length === 1) return nearest;
  }
  return undefined;
}

/**
 * Adds to a net's guides the nearest nodes with which its pins can be joined clear of all obstacles,
 * pin by pin and at most `detour` for each. Says whether all can then be.
 */
export function completeGuides(
  space: FreeSpace,
  guides: Set<number>,
  shapes: readonly (readonly LayerShape[])[],
  detour = MAX_DETOUR,
): boolean {
  const pins: (readonly Landing[])[] = shapes.map((pin) => space.landingsOf(pin));
  const left = new Set(pins.filter((landings) => landings.length > 0));
  const pinsAt = new Map<Piece, (readonly Landing[])[]>();
  for (const pin of left)
    for (const { piece } of pin) pinsAt.set(piece, [...(pinsAt.get(piece) ?? []), pin]);
  const search = new PieceSearch(space, (node) => Number(!guides.has(node)), detour);
  const join = (pin: readonly Landing[]): void => {
    left.delete(pin);
    for (const { piece } of pin) search.start(piece);
  };
  const land = (end: Piece): void => {
    for (const pin of pinsAt.get(end) ?? [])
      guides.add(pin.find(({ piece }) => piece === end)?.pinNode ?? end.node);
  };

  const areAllLanded = left.size === pins.length;
  for (const first of [...left].slice(0, 1)) join(first);
  for (let piece = search.next(); piece && left.size > 0; piece = search.next()) {
    const found = pinsAt.get(piece)?.filter((pin) => left.has(pin)) ?? [];
    if (found.length === 0) continue;
    const way = search.settle(piece);
    for (const { node } of way) guides.add(node);
    land(piece);
    land(way[way.length - 1]);
    found.forEach(join);
  }
  return areAllLanded && left.size === 0;
}
