import { NetkilnError } from '../../domain/errors.js';
import { checkLimit, DEFAULT_LIMITS } from '../../domain/limits.js';
import { NetCollector } from '../../domain/net-collector.js';
import { rowHeightOf, type Layout, type PlacedLayout } from '../../domain/place/layout.js';
import { pinX, pinY, routingObstacles } from '../../domain/place/placement.js';
import type { RoutingLayer } from '../../domain/place/technology.js';
import {
  EAST,
  MAX_LAYERS,
  MAX_SIDE,
  nodeCountOf,
  NORTH,
  uniformCapacity,
  type Mesh,
  type RouteGrid,
} from '../../domain/route/grid.js';
import { Tiles, type Tiling } from '../../domain/route/tiling.js';
import { subtractObstacles } from './blockages.js';
import type { RouteOptions } from './options.js';

export const TRACKS_A_TILE = 15;
const RESERVE = 15;
const LOWEST_LAYER_RESERVE = 75;
/** The layers of a design that comes without LEF. */
const ASSUMED_LAYERS = 6;
const ASSUMED_TRACKS_A_ROW = 10;

const directionOf = ({ direction }: RoutingLayer): number =>
  direction === 'horizontal' ? EAST : NORTH;

export function layersOf(layout: Layout, count: number | undefined): readonly RoutingLayer[] {
  const given = layout.physical?.layers ?? [];
  if (given.length > 0) {
    if ((count ?? 0) <= given.length) return given.slice(0, count ?? MAX_LAYERS);
    throw new NetkilnError(
      'BAD_USER_INPUT',
      `the LEF has ${given.length} routing layers, not ${count ?? 0}`,
    );
  }
  const pitch = rowHeightOf(layout) / ASSUMED_TRACKS_A_ROW;
  return Array.from({ length: count ?? ASSUMED_LAYERS }, (_, layer) => ({
    name: `M${layer + 1}`,
    direction: layer % 2 === 0 ? 'horizontal' : 'vertical',
    pitch,
    width: pitch / 2,
  }));
}

/** By the pitch of the second of the layers that carry wires. */
export function tileSideOf(layers: readonly RoutingLayer[]): number {
  return Math.ceil(TRACKS_A_TILE * layers[Math.min(1, layers.length - 1)].pitch);
}

/** As a share of a layer's tracks. */
export function reserveOf(layer: number, { reserve, lowestLayerReserve }: RouteOptions): number {
  return (layer === 0 ? (lowestLayerReserve ?? LOWEST_LAYER_RESERVE) : (reserve ?? RESERVE)) / 100;
}

export function statedTracks(layer: RoutingLayer, options: RouteOptions): number | undefined {
  return directionOf(layer) === EAST ? options.horizontalTracks : options.verticalTracks;
}

/** The last tile takes what is left over, so that none is too small to hold its tracks. */
export function tilingOf(
  { die }: Layout,
  layers: number,
  tileWidth: number,
  tileHeight: number,
): Tiling {
  const [left, bottom] = [Math.floor(die.left), Math.floor(die.bottom)];
  const [right, top] = [Math.ceil(die.right), Math.ceil(die.top)];
  const columns = Math.max(1, Math.floor((right - left) / tileWidth));
  const rows = Math.max(1, Math.floor((top - bottom) / tileHeight));
  if (!(Math.max(columns, rows) <= MAX_SIDE)) {
    throw new NetkilnError(
      'LIMIT_EXCEEDED',
      `a grid may have ${MAX_SIDE} tiles a side: raise tileSize`,
    );
  }
  checkLimit(DEFAULT_LIMITS, 'vertices', nodeCountOf({ columns, rows, layers }));
  return { columns, rows, layers, left, bottom, right, top, tileWidth, tileHeight };
}

/** The node at the middle of a pin, on its lowest layer. */
export function centreNodeOf(
  { layout, placement }: PlacedLayout,
  tiles: Tiles,
  pin: number,
): number {
  const layer = Math.min(tiles.extent.layers - 1, layout.physical?.pinLayer[pin] ?? 0);
  return tiles.nodeAt(pinX(layout, placement, pin), pinY(layout, placement, pin), layer);
}

/** A layout's nets on tiles. Capacities count tracks, so an ordinary wire takes 1. */
export function gridOf(
  layout: Layout,
  mesh: Tiling & Pick<Mesh, 'capacity' | 'closedVias'>,
  layers: readonly RoutingLayer[],
  nodeOf: (pin: number, net: number) => number,
): RouteGrid {
  const pins = new NetCollector(nodeCountOf(mesh));
  for (let net = 0; net < layout.netCount; net++) {
    pins.openNet();
    for (let pin = layout.netStart[net]; pin < layout.netStart[net + 1]; pin++)
      pins.addPin(nodeOf(pin, net));
  }
  const { netStart, pinVertex: pinNode, netCount } = pins.finish();
  return {
    ...mesh,
    layerWidth: new Int32Array(layers.length).fill(1),
    layerSpacing: new Int32Array(layers.length),
    layerNames: layers.map(({ name }) => name),
    netCount,
    netStart,
    pinNode,
    netWidth: new Int32Array(netCount).fill(1),
    netNames: layout.netNames,
    netIds: new Int32Array(netCount).map((_, net) => net),
  };
}

/**
 * A grid whose capacities follow from the layers' pitches alone: for a placement that has no LEF, and
 * for every one in the first edition.
 */
export function pitchGrid(placed: PlacedLayout, options: RouteOptions): RouteGrid {
  const layers = layersOf(placed.layout, options.layers);
  const side = options.tileSize ?? tileSideOf(layers);
  const tiles = new Tiles(tilingOf(placed.layout, layers.length, side, side));
  const capacity = uniformCapacity(tiles.extent, (layer, direction) => {
    if (directionOf(layers[layer]) !== direction) return 0;
    const tracks = Math.floor((side / layers[layer].pitch) * (1 - reserveOf(layer, options)));
    return statedTracks(layers[layer], options) ?? tracks;
  });
  const grid = gridOf(placed.layout, { ...tiles.extent, capacity }, layers, (pin) =>
    centreNodeOf(placed, tiles, pin),
  );
  subtractObstacles(grid, layers.map(directionOf), routingObstacles(placed));
  return grid;
}
