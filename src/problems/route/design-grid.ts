import type { LaidOut } from '../../domain/design/laid-out.js';
import { freePortsOf } from '../../domain/design/layout-view.js';
import { listed } from '../../domain/design/mismatch.js';
import { Shapes, wireRuleNamed } from '../../domain/design/shapes.js';
import { boundsOf, centreOf, cornersOf } from '../../domain/place/geometry.js';
import { spacingOf } from '../../domain/place/layers.js';
import type { PlacedLayout } from '../../domain/place/layout.js';
import { netBox } from '../../domain/place/placement.js';
import { inUnits, type LayerShape, type Technology } from '../../domain/place/technology.js';
import { FreeSpace } from '../../domain/route/free-space.js';
import { nodeCountOf, type RouteGrid } from '../../domain/route/grid.js';
import { obstaclesOf } from '../../domain/route/obstacles.js';
import { openPartsOf, pinShapes, wayOut } from '../../domain/route/pin-access.js';
import { Tiles } from '../../domain/route/tiling.js';
import { LayerTracks } from '../../domain/route/tracks.js';
import type { Warnings } from '../../domain/warnings.js';
import type { RouteOptions } from './options.js';
import {
  centreNodeOf,
  gridOf,
  layersOf,
  reserveOf,
  statedTracks,
  tileSideOf,
  tilingOf,
  TRACKS_A_TILE,
} from './placed-grid.js';

/** A layer that has this many times the resistance of the next only joins things within a cell. */
const LOCAL_RESISTANCE = 10;
/** A DEF's own tiles are taken only if they are this many tracks wide. */
const LEAST_TRACKS_A_TILE = 4;
/** In tracks. It keeps the sum of all nets' widths within a word. */
const MAX_WIDTH = 200;

/** Lays a grid over a placed design, with the capacities that its die, tracks and metal leave. */
export function designGrid(
  laid: LaidOut,
  placed: PlacedLayout,
  options: RouteOptions,
  warnings: Warnings,
): RouteGrid {
  const { layout } = placed;
  const layers = layersOf(layout, options.layers ?? usableLayersOf(laid.technology));
  const isLocal =
    options.lowestLayerReserve === undefined && layers.length > 2 && hasLocalLayer(laid.technology);
  const firstWireLayer = Number(isLocal);
  const side = tileSideOf(layers.slice(firstWireLayer));
  const [width, height] = (['x', 'y'] as const).map(
    (axis) => options.tileSize ?? statedSide(laid, axis, side) ?? side,
  );
  const tiles = new Tiles(tilingOf(layout, layers.length, width, height));

  const tracks = layers.map((_, layer) => new LayerTracks(laid, tiles, layer));
  const space = new FreeSpace(tiles, firstWireLayer);
  // The reserve of the lowest layer stands for the cells' own metal there.
  for (const obstacle of obstaclesOf(laid, layout.die, layers.length, 1)) {
    tracks[obstacle.layer].block(obstacle);
    space.add(obstacle);
  }
  const capacity = new Int32Array(4 * nodeCountOf(tiles.extent));
  for (let layer = firstWireLayer; layer < layers.length; layer++) {
    const [stated, share] = [statedTracks(layers[layer], options), 1 - reserveOf(layer, options)];
    tracks[layer].fill(capacity, (free, all) => {
      if (stated !== undefined) return all === 0 ? stated : Math.floor((stated * free) / all);
      // The last track through a gap is not kept in reserve.
      return Math.max(Math.floor(free * share), Math.round(Math.min(free, 1) * share));
    });
  }

  const mesh = { ...tiles.extent, capacity, closedVias: space.closedVias() };
  const nodeOf = accessNodes(laid, placed, space, openPartsOf(mesh), warnings);
  warnOfUnused(laid, warnings);
  return {
    ...gridOf(layout, mesh, layers, nodeOf),
    netWidth: netWidthsOf(laid, placed, tracks.slice(firstWireLayer), firstWireLayer),
    firstWireLayer,
  };
}

/** Up to the highest that a `process.json` lets a block use. */
function usableLayersOf({ layers, usableLayers }: Technology): number | undefined {
  const count = layers.findLastIndex(({ name }) => usableLayers?.includes(name)) + 1;
  return count >= 2 ? count : undefined;
}

function hasLocalLayer({ layers, stack }: Technology): boolean {
  const [lowest, next] = layers.map(
    ({ name, width }) => (stack.get(name)?.resistance ?? NaN) / width,
  );
  return next > 0 && lowest >= LOCAL_RESISTANCE * next;
}

/** The step that most of the DEF's `GCELLGRID` has. */
function statedSide({ physical }: LaidOut, axis: 'x' | 'y', usual: number): number | undefined {
  const most = physical.plan.gcells
    .filter((own) => own.axis === axis)
    .sort((a, b) => b.count - a.count)
    .at(0);
  return most && most.count > 2 && most.step >= (usual * LEAST_TRACKS_A_TILE) / TRACKS_A_TILE
    ? most.step
    : undefined;
}

/**
 * The node at which the router meets each pin. For a standard cell's that is usually the one at its
 * middle. Any other is met at the port that is nearest to its net, or where the way out of it ends.
 */
function accessNodes(
  laid: LaidOut,
  placed: PlacedLayout,
  space: FreeSpace,
  isOpen: (node: number) => boolean,
  warnings: Warnings,
): (pin: number, net: number) => number {
  const { layout, placement } = placed;
  const { macros = [], pinNames = [] } = layout.physical ?? {};
  const portsOf = pinShapes(laid, layout);
  return (pin, net) => {
    const [cell, usual] = [layout.pinCell[pin], centreNodeOf(placed, space.tiles, pin)];
    if (macros.at(cell)?.isCore && isOpen(usual)) return usual;
    const ports = portsOf(pin);
    if (ports.length > 1) {
      const [x, y] = centreOf(netBox(layout, placement, net));
      const distance = (port: readonly LayerShape[]): number => {
        const middle = centreOf(boundsOf(port.flatMap(cornersOf)));
        return Math.abs(middle[0] - x) + Math.abs(middle[1] - y);
      };
      ports.sort((a, b) => distance(a) - distance(b));
    }
    const landings = space.landingsOf(ports.flat());
    const isAlone = layout.netStart[net + 1] - layout.netStart[net] === 1;
    if (landings.length === 0 && !isAlone) {
      const name =
        cell < macros.length ? `${layout.cellNames[cell]}/${pinNames[pin]}` : pinNames[pin];
      const cause =
        ports.length > 0
          ? 'lies under obstacles, off the die or above the layers in use'
          : 'has no shape on a routing layer';
      warnings.add(`pin ${name} ${cause}, so its guides only lead to its tile`, { kind: cause });
    }
    return wayOut(space, landings, isOpen) ?? landings.at(0)?.piece.node ?? usual;
  };
}

/** In tracks, on the layer where its rule takes most. */
function netWidthsOf(
  laid: LaidOut,
  { layout }: PlacedLayout,
  tracks: readonly LayerTracks[],
  firstLayer: number,
): Int32Array {
  const { physical, technology } = laid;
  const units = physical.plan.unitsPerMicron;
  const shapes = new Shapes(laid);
  const known = new Map<string | undefined, number>([[undefined, 1]]);
  return Int32Array.from(layout.origin?.nets ?? [], (net) => {
    const name = physical.netRules.get(net)?.rule;
    const widths = (): number[] =>
      tracks.map(({ pitch }, at) => {
        const layer = technology.stack.get(technology.layers[firstLayer + at].name);
        const rule = layer && shapes.ruleOf(net)?.layers.get(layer.name);
        if (!rule) return 1;
        const spacing = Math.max(
          rule.spacing ?? 0,
          inUnits(spacingOf(layer, rule.width / units), units),
        );
        return Math.min(MAX_WIDTH, Math.ceil((rule.width + spacing) / pitch - 1e-9));
      });
    if (!known.has(name)) known.set(name, Math.max(1, ...widths()));
    return known.get(name) ?? 1;
  });
}

function warnOfUnused(laid: LaidOut, warnings: Warnings): void {
  const { design, physical, technology } = laid;
  const warn = (reason: string, names: readonly string[]): void => {
    if (names.length > 0) warnings.add(`${reason}: ${listed(names)}`);
  };
  warn(
    'these ports have no position, and are not routed',
    Array.from(freePortsOf(laid), (port) => design.ports[port].name),
  );
  warn(
    'these nets have wires, and are routed afresh all the same',
    Array.from(physical.routes.keys(), (net) => design.netNames[net]),
  );
  const rules = new Set([...physical.netRules.values()].flatMap(({ rule }) => rule ?? []));
  warn(
    'no file defines these non-default rules, so their nets get the usual width',
    [...rules].filter((rule) => !wireRuleNamed(rule, physical.plan, technology)),
  );
  const haloed = [...physical.instanceRules].filter(([, { routeHalo }]) => routeHalo);
  warn(
    'ROUTEHALO is left to the detailed router',
    haloed.map(([instance]) => design.instanceNames[instance]),
  );
}
