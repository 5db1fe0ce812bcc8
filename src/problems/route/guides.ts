import type { Circuit } from '../../domain/circuit.js';
import { laidOut } from '../../domain/design/laid-out.js';
import { FreeSpace } from '../../domain/route/free-space.js';
import type { RouteGrid } from '../../domain/route/grid.js';
import { obstaclesOf } from '../../domain/route/obstacles.js';
import { completeGuides, pinShapes } from '../../domain/route/pin-access.js';
import type { Routes } from '../../domain/route/routes.js';
import { Tiles } from '../../domain/route/tiling.js';
import { Spellings } from '../../formats/lefdef/def-spellings.js';
import { writeGuides } from '../../formats/route/guides.js';
import { layoutDesignOf } from '../place/design.js';

/** Over a design, the guides have its DEF's names, and what it takes to reach each pin's own shapes. */
export function guidesOf(grid: RouteGrid, routes: Routes, circuit: Circuit): string {
  const laid = laidOut(layoutDesignOf(circuit));
  const layout = circuit.placed?.layout;
  if (grid.firstWireLayer === undefined || !laid || !layout?.origin)
    return writeGuides(grid, routes);

  const spaceFrom = (layer: number): FreeSpace => {
    const space = new FreeSpace(new Tiles(grid), layer);
    for (const obstacle of obstaclesOf(laid, layout.die, grid.layers, layer)) space.add(obstacle);
    return space;
  };
  // The lowest layer is full of the cells' own metal, and most nets need no look at it.
  const above = spaceFrom(1);
  let whole = grid.firstWireLayer > 0 ? above : undefined;
  const portsOf = pinShapes(laid, layout);
  const spellings = new Spellings(laid.design);
  const netNames = Array.from(layout.origin.nets, (net) => spellings.net(net));
  return writeGuides({ ...grid, netNames }, routes, (net, nodes) => {
    const first = layout.netStart[net];
    const pins = Array.from({ length: layout.netStart[net + 1] - first }, (_, at) =>
      portsOf(first + at).flat(),
    );
    if (pins.length > 1 && !completeGuides(above, nodes, pins, 0))
      completeGuides((whole ??= spaceFrom(0)), nodes, pins);
  });
}
