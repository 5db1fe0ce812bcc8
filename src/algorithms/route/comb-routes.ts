import { IntList } from '../../domain/int-list.js';
import {
  columnOf,
  EAST,
  layerOf,
  nodeAt,
  NORTH,
  rowOf,
  stepFrom,
  UP,
  type Mesh,
} from '../../domain/route/grid.js';
import { emptyRoutes, setRoute, type Routes } from '../../domain/route/routes.js';

/**
 * Routes that nobody has optimised, as a yardstick: a trunk along the row of the first pin on the
 * lowest layer, and from it a rib to each other pin on the highest.
 */
export function combRoutes(mesh: Mesh): Routes {
  const { netStart, pinNode } = mesh;
  const routes = emptyRoutes(mesh.netCount);
  const steps = new IntList();
  const top = mesh.layers - 1;
  const run = (from: number, to: number, step: (along: number) => number): void => {
    for (let along = Math.min(from, to); along < Math.max(from, to); along++)
      steps.push(step(along));
  };
  for (let net = 0; net < mesh.netCount; net++) {
    if (netStart[net + 1] - netStart[net] < 2) continue;
    const trunk = rowOf(mesh, pinNode[netStart[net]]);
    let left = mesh.columns;
    let right = 0;
    steps.length = 0;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const x = columnOf(mesh, pinNode[pin]);
      const y = rowOf(mesh, pinNode[pin]);
      left = Math.min(left, x);
      right = Math.max(right, x);
      run(0, top, (layer) => stepFrom(nodeAt(mesh, x, trunk, layer), UP));
      run(trunk, y, (row) => stepFrom(nodeAt(mesh, x, row, top), NORTH));
      run(layerOf(mesh, pinNode[pin]), top, (layer) => stepFrom(nodeAt(mesh, x, y, layer), UP));
    }
    run(left, right, (column) => stepFrom(nodeAt(mesh, column, trunk, 0), EAST));
    setRoute(routes, net, steps.items, steps.length);
  }
  return routes;
}
