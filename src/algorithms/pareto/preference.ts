/** For each cost, the value that is good enough (or -Infinity) and the worst that is acceptable. */
export interface Aspirations {
  readonly goals: ArrayLike<number>;
  readonly limits: ArrayLike<number>;
}

function within(costs: ArrayLike<number>, bounds: ArrayLike<number>): boolean {
  for (let i = 0; i < costs.length; i++) if (costs[i] > bounds[i]) return false;
  return true;
}

/**
 * Whether `x` is preferable to `y`, by equations 2 to 8 of Esbensen and Kuh, "EXPLORER: An
 * Interactive Floorplanner for Design Space Exploration". An acceptable solution beats one that is
 * not; otherwise the goals that `x` misses decide, and those that it meets only break ties. With
 * no goals and no limits this is Pareto dominance.
 */
export function preferable(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  { goals, limits }: Aspirations,
): boolean {
  if (within(x, limits) && !within(y, limits)) return true;
  let betterOnMissed = false;
  let betterOnMet = false;
  let worseOnMet = false;
  let otherMissesMore = false;
  for (let i = 0; i < x.length; i++) {
    if (x[i] > goals[i]) {
      if (x[i] > y[i]) return false;
      betterOnMissed ||= x[i] < y[i];
    } else {
      betterOnMet ||= x[i] < y[i];
      worseOnMet ||= x[i] > y[i];
      otherMissesMore ||= y[i] > goals[i];
    }
  }
  return betterOnMissed || otherMissesMore || (betterOnMet && !worseOnMet);
}
