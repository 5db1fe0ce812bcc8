import { IntList } from '../../domain/int-list.js';
import { connectionChecker } from '../../domain/route/check.js';
import type { Mesh } from '../../domain/route/grid.js';
import {
  copyRoutes,
  emptyRoutes,
  roomLeft,
  setRoute,
  stepsOf,
  type Routes,
} from '../../domain/route/routes.js';
import { Board } from './board.js';

/** The routes that join their pins and cross no overflowing step. Other nets are left empty. */
export function validRoutes(mesh: Mesh, given: Routes): Routes {
  const valid = connectedRoutes(mesh, given);
  const room = roomLeft(mesh, valid);
  for (let net = 0; net < mesh.netCount; net++) {
    if (stepsOf(valid, net).some((step) => room[step] < 0)) valid.count[net] = 0;
  }
  return valid;
}

/** The routes that join their pins. Other nets are left empty. */
export function connectedRoutes(mesh: Mesh, given: Routes): Routes {
  const faultOf = connectionChecker(mesh);
  const connected = copyRoutes(given);
  for (let net = 0; net < mesh.netCount; net++)
    if (faultOf(given, net) !== undefined) connected.count[net] = 0;
  return connected;
}

/** The problem that is left by some routes: the capacity that they spare, and the other nets' pins. */
export function remainderOf(mesh: Mesh, kept: Routes): Mesh {
  const netStart = new Int32Array(mesh.netCount + 1);
  const pins = new IntList();
  for (let net = 0; net < mesh.netCount; net++) {
    for (
      let pin = mesh.netStart[net];
      kept.count[net] === 0 && pin < mesh.netStart[net + 1];
      pin++
    ) {
      pins.push(mesh.pinNode[pin]);
    }
    netStart[net + 1] = pins.length;
  }
  const capacity = roomLeft(mesh, kept).map((room) => Math.max(0, room));
  return { ...mesh, capacity, netStart, pinNode: pins.toArray() };
}

/** `kept`, with its empty nets taken from `others`. */
export function merged(kept: Routes, others: Routes): Routes {
  const routes = copyRoutes(kept);
  for (let net = 0; net < kept.count.length; net++)
    if (kept.count[net] === 0) setRoute(routes, net, stepsOf(others, net));
  return routes;
}

/** Connected routes as the trees that the routers work on: no repeats, loops or stubs. */
export function tidied(mesh: Mesh, connected: Routes): Routes {
  const board = new Board(mesh);
  const routes = emptyRoutes(mesh.netCount);
  for (let net = 0; net < mesh.netCount; net++) {
    if (connected.count[net] === 0) continue;
    board.give(stepsOf(connected, net));
    board.kernels.tidy(net);
    setRoute(routes, net, board.list('output'));
  }
  return routes;
}
