import { packNames, type PackedNames } from '../../domain/names.js';
import { bottlenecksOf, type Bottleneck } from '../../domain/route/bottlenecks.js';
import { worstOverloads, type Overload } from '../../domain/route/check.js';
import type { Usage } from '../../domain/route/congestion.js';
import type { Extent, RouteGrid } from '../../domain/route/grid.js';
import { roomLeft, type Routes } from '../../domain/route/routes.js';

const KEPT_OVERLOADS = 1000;
const KEPT_BOTTLENECKS = 100;

/** The size and place of a grid. Plain JSON. */
export interface GridSummary
  extends Extent, Pick<RouteGrid, 'layerNames' | 'left' | 'bottom' | 'tileWidth' | 'tileHeight'> {
  readonly nets: number;
}

export function summariseGrid(grid: RouteGrid): GridSummary {
  const { columns, rows, layers, layerNames, left, bottom, tileWidth, tileHeight, netCount } = grid;
  return { columns, rows, layers, layerNames, left, bottom, tileWidth, tileHeight, nets: netCount };
}

/** Routes with all that the API says about them, so that serving them needs no circuit. */
export interface RouteDetail extends Usage, GridSummary {
  readonly routes: Routes;
  readonly netNames: PackedNames;
  readonly overloads: readonly Overload[];
  readonly bottlenecks: readonly Bottleneck[];
}

export function routeDetail(grid: RouteGrid, routes: Routes): RouteDetail {
  const room = roomLeft(grid, routes);
  const overloads = worstOverloads(routes, room, KEPT_OVERLOADS);
  return {
    ...summariseGrid(grid),
    capacity: grid.capacity,
    room,
    routes,
    netNames: packNames(grid.netNames),
    overloads,
    bottlenecks: overloads.length > 0 ? bottlenecksOf(grid).slice(0, KEPT_BOTTLENECKS) : [],
  };
}
