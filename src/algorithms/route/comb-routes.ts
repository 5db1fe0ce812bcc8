import { IntList } from '../../domain/int-list.js';
import {
  columnOf,
  EAST,
  layerOf,
  nodeAt,
  NORTH,
  rowOf,
  stepFrom,
  strideOf,
  UP,
  type Mesh,
} from '../../domain/route/grid.js';
import { emptyRoutes, type Routes } from '../../domain/route/routes.js';

/**
 * Routes that nobody has optimised, as a yardstick: a trunk along the row of the first pin on the
 * lowest layer, and from it a rib to each other pin on the highest.
 */
export function combRoutes(mesh: Mesh): Routes {
  const { netStart, pinNode } = mesh;
  const { first, count } = emptyRoutes(mesh.netCount);
  const steps = new IntList();
  const top = mesh.layers - 1;
  const run = (x: number, y: number, layer: number, direction: number, length: number): void => {
    const stride = strideOf(mesh, direction);
    for (let node = nodeAt(mesh, x, y, layer); length > 0; length--, node += stride)
      steps.push(stepFrom(node, direction));
  };
  for (let net = 0; net < mesh.netCount; net++) {
    if (netStart[net + 1] - netStart[net] < 2) continue;
    const trunk = rowOf(mesh, pinNode[netStart[net]]);
    let left = mesh.columns;
    let right = 0;
    first[net] = steps.length;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const x = columnOf(mesh, pinNode[pin]);
      const y = rowOf(mesh, pinNode[pin]);
      const layer = layerOf(mesh, pinNode[pin]);
      left = Math.min(left, x);
      right = Math.max(right, x);
      run(x, trunk, 0, UP, top);
      run(x, Math.min(trunk, y), top, NORTH, Math.abs(trunk - y));
      run(x, y, layer, UP, top - layer);
    }
    run(left, trunk, 0, EAST, right - left);
    count[net] = steps.length - first[net];
  }
  return { first, count, steps: steps.items, used: steps.length };
}
