import type { Mesh } from '../../../domain/route/grid.js';
import { roomLeft, totalOverflow, type Routes } from '../../../domain/route/routes.js';
import type { Control } from '../../control.js';
import { stageOf } from '../../search/stage.js';
import { Board, type NetCosts } from '../board.js';
import { connectedRoutes, merged, remainderOf, tidied, validRoutes } from '../given-routes.js';
import { assignLayers } from '../layer-assignment.js';
import { project } from '../projection.js';
import { announceBottleneck } from '../report.js';
import { routeFirst } from './first-routes.js';
import { withPasses } from './passes.js';
import type { NegotiatedParameters } from './presets.js';
import { settle, type Settling } from './settle.js';

/** Where overflow is certain, there is no point in bargaining slowly. */
const HOPELESS = { priceStep: 1, recoveryPasses: 1, rounds: 0, patience: 2 };

/** Existing routes, and whether the valid ones must stay as they are if that is possible. */
export interface Start {
  readonly routes: Routes;
  readonly keepValid: boolean;
}

/** Global routing by Steiner trees, negotiated rip-up and re-route, and layer assignment. */
export async function routeByNegotiation(
  mesh: Mesh,
  costs: NetCosts,
  chosen: NegotiatedParameters,
  control: Control,
  start?: Start,
): Promise<Routes> {
  const rounds = control.usesAllTime ? Infinity : chosen.rounds;
  const parameters = { ...chosen, rounds, ...(announceBottleneck(mesh, control) && HOPELESS) };
  if (!start) return routeAfresh(mesh, costs, parameters, control);

  const { keepValid } = start;
  const kept = (keepValid ? validRoutes : connectedRoutes)(mesh, start.routes);
  const rest = await routeAfresh(
    remainderOf(mesh, kept),
    costs,
    { ...parameters, rounds: 0 },
    stageOf(control, 0, 0.5),
  );
  const routes = merged(kept, rest);
  if (keepValid && totalOverflow(roomLeft(mesh, routes)) === 0) return routes;

  const board = new Board(mesh, costs).load(tidied(mesh, routes));
  // To keep valid nets, only those in the way are moved: none is long enough to be shortened.
  if (keepValid) board.shortest.fill(2 ** 31 - 1);
  const settling = { ...parameters, ...(keepValid && { rounds: 0 }) };
  return withPasses(board, control, (pass) =>
    settle(board, pass, settling, stageOf(control, 0.5, 1)),
  );
}

async function routeAfresh(
  mesh: Mesh,
  costs: NetCosts,
  parameters: Settling,
  control: Control,
): Promise<Routes> {
  const isLayered = mesh.layers > 1;
  const plane = new Board(isLayered ? project(mesh, 2) : mesh, costs);
  control.report({ phase: 'building trees' });
  const flat = await withPasses(plane, control, async (pass) => {
    await routeFirst(plane, pass, parameters);
    return isLayered
      ? settle(plane, pass, { ...parameters, rounds: 0 }, stageOf(control, 0.1, 0.7))
      : settle(plane, pass, parameters, stageOf(control, 0.1, 1));
  });
  if (!isLayered) return flat;

  control.report({ phase: 'assigning layers' });
  const board = new Board(mesh, costs, () => control.shouldStop());
  board.shortest.set(flat.count);
  return withPasses(board, control, (pass) => {
    assignLayers(board, plane.mesh, flat);
    return settle(board, pass, parameters, stageOf(control, 0.8, 1));
  });
}
