import { columnOf, layerOf, rowOf, strideOf, UP, type RouteGrid } from '../../domain/route/grid.js';
import { stepsOf, type Routes } from '../../domain/route/routes.js';
import { visitSegments } from '../../domain/route/segments.js';

/** Route guides for a detailed router, as in the ISPD 2018 contest: boxes of tiles on named layers. */
export function writeGuides(grid: RouteGrid, routes: Routes): string {
  const { columns, rows, left, bottom, tileWidth, tileHeight, netStart, pinNode } = grid;
  const xAt = (column: number): number =>
    (column === columns ? grid.right : undefined) ?? left + column * tileWidth;
  const yAt = (row: number): number =>
    (row === rows ? grid.top : undefined) ?? bottom + row * tileHeight;
  const box = (from: number, to: number): string => {
    const corners = [
      xAt(columnOf(grid, from)),
      yAt(rowOf(grid, from)),
      xAt(columnOf(grid, to) + 1),
      yAt(rowOf(grid, to) + 1),
    ];
    return `${corners.join(' ')} ${grid.layerNames[layerOf(grid, from)]}\n`;
  };
  const nextLayer = strideOf(grid, UP);

  const nets = grid.netNames.map((name, net) => {
    const boxes = new Set<string>();
    visitSegments(grid, stepsOf(routes, net), (from, to) => {
      if (layerOf(grid, from) === layerOf(grid, to)) boxes.add(box(from, to));
      else for (let node = from; node <= to; node += nextLayer) boxes.add(box(node, node));
    });
    // Pins within one tile are joined there, which takes the layer above them as well.
    const pins = pinNode.subarray(netStart[net], netStart[net + 1]);
    for (const pin of pins) {
      boxes.add(box(pin, pin));
      if (layerOf(grid, pin) + 1 < grid.layers) boxes.add(box(pin + nextLayer, pin + nextLayer));
    }
    // A net within one tile has no route, so its guides must fill the layers between its pins.
    if (routes.count[net] === 0 && pins.length > 1) {
      const sorted = pins.toSorted();
      for (let node = sorted[0]; node < sorted[pins.length - 1]; node += nextLayer)
        boxes.add(box(node, node));
    }
    return pins.length === 0 ? '' : `${name}\n(\n${[...boxes].join('')})\n`;
  });
  return nets.join('');
}
