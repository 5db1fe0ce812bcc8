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
  nodeAt,
  nodeCountOf,
  NORTH,
  uniformCapacity,
  type RouteGrid,
} from '../../domain/route/grid.js';
import { subtractObstacles } from './blockages.js';
import type { RouteOptions } from './options.js';

const TRACKS_A_TILE = 15;
const RESERVE = 15;
const LOWEST_LAYER_RESERVE = 75;
/** The layers of a design that comes without LEF. */
const ASSUMED_LAYERS = 6;
const ASSUMED_TRACKS_A_ROW = 10;

const directionOf = ({ direction }: RoutingLayer): number =>
  direction === 'horizontal' ? EAST : NORTH;

function layersOf(layout: Layout, count: number | undefined): readonly RoutingLayer[] {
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

/** Lays a grid over a placed design. Capacities count tracks, so every wire takes 1. */
export function gridOver(placed: PlacedLayout, options: RouteOptions): RouteGrid {
  const { layout, placement } = placed;
  const layers = layersOf(layout, options.layers);
  const tile =
    options.tileSize ?? Math.ceil(TRACKS_A_TILE * layers[Math.min(1, layers.length - 1)].pitch);
  const [left, bottom] = [Math.floor(layout.die.left), Math.floor(layout.die.bottom)];
  const [right, top] = [Math.ceil(layout.die.right), Math.ceil(layout.die.top)];
  // The last tile takes what is left over, so that none is too small to hold its tracks.
  const across = (length: number): number => Math.max(1, Math.floor(length / tile));
  const extent = {
    columns: across(right - left),
    rows: across(top - bottom),
    layers: layers.length,
  };
  if (Math.max(extent.columns, extent.rows) > MAX_SIDE) {
    throw new NetkilnError(
      'LIMIT_EXCEEDED',
      `a grid may have ${MAX_SIDE} tiles a side: raise tileSize`,
    );
  }
  checkLimit(DEFAULT_LIMITS, 'vertices', nodeCountOf(extent));

  const capacity = uniformCapacity(extent, (layer, direction) => {
    if (directionOf(layers[layer]) !== direction) return 0;
    const reserve =
      layer === 0
        ? (options.lowestLayerReserve ?? LOWEST_LAYER_RESERVE)
        : (options.reserve ?? RESERVE);
    const stated = direction === EAST ? options.horizontalTracks : options.verticalTracks;
    return stated ?? Math.floor((tile / layers[layer].pitch) * (1 - reserve / 100));
  });

  const within = (offset: number, count: number): number =>
    Math.min(count - 1, Math.max(0, Math.floor(offset / tile)));
  const pins = new NetCollector(nodeCountOf(extent));
  for (let net = 0; net < layout.netCount; net++) {
    pins.openNet();
    for (let pin = layout.netStart[net]; pin < layout.netStart[net + 1]; pin++) {
      const x = within(pinX(layout, placement, pin) - left, extent.columns);
      const y = within(pinY(layout, placement, pin) - bottom, extent.rows);
      pins.addPin(
        nodeAt(extent, x, y, Math.min(layers.length - 1, layout.physical?.pinLayer[pin] ?? 0)),
      );
    }
  }
  const { netStart, pinVertex: pinNode, netCount } = pins.finish();
  const grid: RouteGrid = {
    ...extent,
    capacity,
    layerWidth: new Int32Array(layers.length).fill(1),
    layerSpacing: new Int32Array(layers.length),
    layerNames: layers.map(({ name }) => name),
    netCount,
    netStart,
    pinNode,
    netWidth: new Int32Array(netCount).fill(1),
    netNames: layout.netNames,
    netIds: new Int32Array(netCount).map((_, net) => net),
    left,
    bottom,
    right,
    top,
    tileWidth: tile,
    tileHeight: tile,
  };
  subtractObstacles(grid, layers.map(directionOf), routingObstacles(placed));
  return grid;
}
