import { layerOf, rowOf, strideOf, UP, type RouteGrid } from '../../domain/route/grid.js';
import { stepsOf, type Routes } from '../../domain/route/routes.js';
import { visitSegments } from '../../domain/route/segments.js';
import { Tiles } from '../../domain/route/tiling.js';

/**
 * Route guides for a detailed router, as in the ISPD 2018 contest: boxes of tiles on named layers.
 * `complete` may add to the nodes that a net's guides cover.
 */
export function writeGuides(
  grid: RouteGrid,
  routes: Routes,
  complete?: (net: number, nodes: Set<number>) => void,
): string {
  const { netStart, pinNode } = grid;
  const tiles = new Tiles(grid);
  const nextLayer = strideOf(grid, UP);

  const nets = grid.netNames.map((name, net) => {
    const boxes = new Set<string>();
    const nodes = new Set<number>();
    const add = (from: number, to = from): void => {
      const { left, bottom, right, top } = tiles.boxOf(from, to);
      boxes.add(`${left} ${bottom} ${right} ${top} ${grid.layerNames[layerOf(grid, from)]}\n`);
      const stride = rowOf(grid, from) === rowOf(grid, to) ? 1 : grid.columns;
      for (let node = from; complete && node <= to; node += stride) nodes.add(node);
    };
    visitSegments(grid, stepsOf(routes, net), (from, to) => {
      if (layerOf(grid, from) === layerOf(grid, to)) add(from, to);
      else for (let node = from; node <= to; node += nextLayer) add(node);
    });
    // Pins within one tile are joined there, which takes the wire layer above them as well.
    const pins = pinNode.subarray(netStart[net], netStart[net + 1]);
    for (const pin of pins) {
      const highest = Math.min(
        grid.layers - 1,
        Math.max(layerOf(grid, pin), grid.firstWireLayer ?? 0) + 1,
      );
      for (let node = pin; layerOf(grid, node) <= highest; node += nextLayer) add(node);
    }
    // A net within one tile has no route, so its guides must fill the layers between its pins.
    if (routes.count[net] === 0 && pins.length > 1) {
      const sorted = pins.toSorted();
      for (let node = sorted[0]; node < sorted[pins.length - 1]; node += nextLayer) add(node);
    }
    const covered = nodes.size;
    complete?.(net, nodes);
    for (const node of [...nodes].slice(covered)) add(node);
    return pins.length === 0 ? '' : `${name}\n(\n${[...boxes].join('')})\n`;
  });
  return nets.join('');
}
