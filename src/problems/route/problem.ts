import { unitCosts } from '../../algorithms/route/board.js';
import { routeByNegotiation } from '../../algorithms/route/negotiated/negotiated.js';
import { NEGOTIATED_PRESETS } from '../../algorithms/route/negotiated/presets.js';
import { RouteSpace } from '../../algorithms/route/space.js';
import { combRoutes } from '../../algorithms/route/comb-routes.js';
import { selfLimited, stageOf } from '../../algorithms/search/stage.js';
import { laidOut } from '../../domain/design/laid-out.js';
import { NetkilnError } from '../../domain/errors.js';
import type { Problems } from '../../domain/problems.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { routeViolations } from '../../domain/route/check.js';
import { readRoutes, writeRoutes } from '../../formats/route/routes.js';
import { renderRoutes } from '../../render/routes.js';
import { layoutDesignOf } from '../place/design.js';
import type { Problem } from '../problem.js';
import { acceptRoutes } from './accept.js';
import { designGrid } from './design-grid.js';
import { routeDetail } from './detail.js';
import { guidesOf } from './guides.js';
import { netVariables, routeNets } from './nets.js';
import { routeOptions } from './options.js';
import { pitchGrid } from './placed-grid.js';

export const routeProblem: Problem<Problems['route'], typeof routeOptions> = {
  id: 'route',
  summary: 'Join the pins of every net through a grid of tiles, within its capacities.',
  needs: ['routingGrid', 'placed'],
  options: routeOptions,
  defaultAlgorithm: 'negotiated',
  metrics: ['overflow', 'max-overflow', 'wirelength', 'vias'],
  netVariables,
  files: [
    { name: 'routes.txt', mediaType: 'text/plain', write: writeRoutes },
    {
      name: 'routes.guide',
      mediaType: 'text/plain',
      write: (grid, routes, _, circuit) => guidesOf(grid, routes, circuit),
    },
    { name: 'routes.svg', mediaType: 'image/svg+xml', write: renderRoutes },
  ],

  defaultObjective: () => ({ terms: [{ costModel: 'wirelength' }] }),
  instance(circuit, options, { warnings, edition }) {
    const { routingGrid, placed } = circuit;
    const laid = edition > FIRST_EDITION ? laidOut(layoutDesignOf(circuit)) : undefined;
    if (placed && laid?.technology.layers.length)
      return designGrid(laid, placed, options, warnings);
    if (placed) return pitchGrid(placed, options);
    if (!routingGrid)
      throw new NetkilnError('UNSUPPORTED', 'the circuit has no grid and no placement');
    const given = Object.keys(options).at(0);
    if (given === undefined) return routingGrid;
    throw new NetkilnError(
      'BAD_USER_INPUT',
      `option "${given}" is for a placement, and this circuit has its own grid`,
    );
  },
  nets: routeNets,
  landmarks: (grid) => [combRoutes(grid)],
  async space(grid, run) {
    const start = run.start && { routes: run.start, keepValid: true };
    const control = selfLimited(stageOf(run, 0, 0));
    const routes = await routeByNegotiation(
      grid,
      unitCosts(grid),
      NEGOTIATED_PRESETS.fast,
      control,
      start,
    );
    return new RouteSpace(grid, run.objective, run.random, routes);
  },

  accept: acceptRoutes,
  readSolution: (grid, file, limits) => readRoutes(file, grid, limits),
  violations: routeViolations,
  detail: routeDetail,
};
