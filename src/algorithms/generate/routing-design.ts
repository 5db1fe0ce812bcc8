import { IntList } from '../../domain/int-list.js';
import { NetCollector } from '../../domain/net-collector.js';
import {
  directionOf,
  EAST,
  nodeAt,
  nodeCountOf,
  NORTH,
  stepFrom,
  uniformCapacity,
  UP,
  type Extent,
  type RouteGrid,
} from '../../domain/route/grid.js';
import { emptyRoutes, setRoute, type Routes } from '../../domain/route/routes.js';
import { Random } from '../random.js';

export interface RoutingDesignOptions extends Extent {
  readonly nets: number;
  /** Wires across a tile on each layer. */
  readonly tracks: number;
  readonly seed?: number;
}

type Tile = readonly [x: number, y: number];

const PITCH = 2;
const TILE = 10;
const BLOCKS = 12;
/** Each block covers up to this share of the grid's side, and leaves this share of the tracks. */
const BLOCK_SIDE = 0.2;
const BLOCK_TRACKS = 0.4;
/** A net's span follows a power law, as Rent's rule has it: P(span > s) = (s / least)^-exponent. */
const LEAST_SPAN = 4;
const SPAN_EXPONENT = 1.1;
/** The chance of each pin beyond the second. */
const FURTHER_PIN = 0.65;
const MAX_DRAWS = 1000;

/**
 * A layered routing problem with a proof that it can be solved: each net is drawn with a route, and
 * drawn again if that does not fit. Even layers are horizontal and odd ones vertical.
 */
export function generateRoutingDesign(options: RoutingDesignOptions): {
  grid: RouteGrid;
  witness: Routes;
} {
  const { columns, rows, layers, nets: netCount, tracks, seed = 1 } = options;
  const extent = { columns, rows, layers };
  const random = new Random(seed);
  const capacity = uniformCapacity(extent, (layer, direction) =>
    layer % 2 === direction ? PITCH * tracks : 0,
  );
  for (let block = 0; block < BLOCKS; block++) addBlock(extent, capacity, random);

  const room = capacity.slice();
  const pins = new NetCollector(nodeCountOf(extent));
  const witness = emptyRoutes(netCount);
  for (let net = 0, draws = 0; net < netCount; draws++) {
    if (draws > MAX_DRAWS) throw new RangeError(`only ${net} of ${netCount} nets fit`);
    const tiles = drawPins(extent, random);
    const steps = [...new Set(chain(extent, tiles, 2 * random.int(layers >> 1), random).toArray())];
    const wires = steps.filter((step) => directionOf(step) !== UP);
    if (wires.some((step) => room[step] < PITCH)) continue;
    for (const step of wires) room[step] -= PITCH;
    pins.openNet();
    for (const [x, y] of tiles) pins.addPin(nodeAt(extent, x, y, 0));
    setRoute(witness, net++, steps);
    draws = 0;
  }

  const { netStart, pinVertex: pinNode } = pins.finish();
  const ones = (length: number): Int32Array => new Int32Array(length).fill(1);
  const netIds = ones(netCount).map((_, net) => net);
  const grid = {
    ...{ ...extent, capacity, layerWidth: ones(layers), layerSpacing: ones(layers) },
    ...{ netCount, netStart, pinNode, netWidth: ones(netCount), netIds },
    netNames: Array.from(netIds, (net) => `n${net}`),
    layerNames: Array.from({ length: layers }, (_, layer) => `M${layer + 1}`),
    ...{ left: 0, bottom: 0, tileWidth: TILE, tileHeight: TILE },
  };
  return { grid, witness };
}

/** A macro, which takes most of the tracks of the lower two thirds of the layers. */
function addBlock(extent: Extent, capacity: Int32Array, random: Random): void {
  const [width, height] = [extent.columns, extent.rows].map((side) =>
    random.int(BLOCK_SIDE * side + 1),
  );
  const [left, bottom] = [random.int(extent.columns - width), random.int(extent.rows - height)];
  for (let layer = 0; layer < (2 * extent.layers) / 3; layer++) {
    for (let y = bottom; y < bottom + height; y++) {
      for (let x = left; x < left + width; x++) {
        const step = stepFrom(nodeAt(extent, x, y, layer), layer % 2);
        capacity[step] = PITCH * Math.ceil((BLOCK_TRACKS * capacity[step]) / PITCH);
      }
    }
  }
}

function drawPins({ columns, rows }: Extent, random: Random): Tile[] {
  const span = LEAST_SPAN * (1 - random.float()) ** (-1 / SPAN_EXPONENT);
  const [width, height] = [columns, rows].map((side) => Math.min(side, Math.ceil(span)));
  const [left, bottom] = [random.int(columns - width + 1), random.int(rows - height + 1)];
  const tiles: Tile[] = [];
  while (tiles.length < 2 || random.float() < FURTHER_PIN)
    tiles.push([left + random.int(width), bottom + random.int(height)]);
  return tiles;
}

/** Joins each pin to the nearest earlier one by an L, on a horizontal layer and the one above it. */
function chain(extent: Extent, tiles: readonly Tile[], layer: number, random: Random): IntList {
  const steps = new IntList();
  const stack = ([x, y]: Tile, from: number): void => {
    for (let via = from; via <= layer; via++) steps.push(stepFrom(nodeAt(extent, x, y, via), UP));
  };
  for (const [index, tile] of tiles.entries()) {
    stack(tile, 0);
    if (index === 0) continue;
    const gap = ([x, y]: Tile): number => Math.abs(x - tile[0]) + Math.abs(y - tile[1]);
    const nearest = tiles.slice(0, index).reduce((a, b) => (gap(b) < gap(a) ? b : a));
    const [[x1, y1], [x2, y2]] = random.bits() < 0 ? [tile, nearest] : [nearest, tile];
    for (let x = Math.min(x1, x2); x < Math.max(x1, x2); x++)
      steps.push(stepFrom(nodeAt(extent, x, y1, layer), EAST));
    stack([x2, y1], layer);
    for (let y = Math.min(y1, y2); y < Math.max(y1, y2); y++)
      steps.push(stepFrom(nodeAt(extent, x2, y, layer + 1), NORTH));
  }
  return steps;
}
