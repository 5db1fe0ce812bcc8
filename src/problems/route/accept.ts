import { isStep, type RouteGrid } from '../../domain/route/grid.js';
import { copyRoutes, emptyRoutes, setRoute, type Routes } from '../../domain/route/routes.js';
import { malformed } from '../malformed.js';

const isList = (value: unknown): value is ArrayLike<number> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Takes `Routes`, or an array with a list of steps for each net. */
export function acceptRoutes(grid: RouteGrid, value: unknown): Routes {
  const { first, count, steps } = (
    Array.isArray(value) ? fromLists(value) : (value ?? {})
  ) as Record<string, unknown>;
  if (!isList(first) || !isList(count) || !isList(steps))
    throw malformed('expected a list of steps for each net');
  if (first.length !== grid.netCount || count.length !== grid.netCount) {
    throw malformed(`${count.length} routes for ${grid.netCount} nets`);
  }
  for (let net = 0; net < grid.netCount; net++) {
    if (!Number.isInteger(count[net]) || count[net] < 0)
      throw malformed(`net ${grid.netNames[net]} has no count of steps`);
    for (let at = first[net], left = count[net]; left > 0; left--, at++) {
      if (!isStep(grid, steps[at]))
        throw malformed(`net ${grid.netNames[net]} has ${steps[at]}, which is no step of the grid`);
    }
  }
  return copyRoutes({
    first: Int32Array.from(first),
    count: Int32Array.from(count),
    steps: Int32Array.from(steps),
    used: steps.length,
  });
}

function fromLists(lists: readonly unknown[]): object {
  if (!lists.every(isList)) return {};
  const routes = emptyRoutes(lists.length);
  lists.forEach((steps, net) =>
    setRoute(
      routes,
      net,
      Int32Array.from(steps, (step) => (Number.isInteger(step) ? step : -1)),
    ),
  );
  return routes;
}
