import type { RouteGrid } from '../../domain/route/grid.js';
import type { Rerouting, RouteNet, Routes } from '../../domain/route/routes.js';
import type { Objective } from '../search/objective.js';
import type { NetCosts } from './board.js';

export type RouteObjective = Objective<{
  instance: RouteGrid;
  solution: Routes;
  net: RouteNet;
  move: Rerouting;
}>;

/** A search needs every step to cost something, and no net to cost so much that it never yields. */
const CHEAPEST = 0.02;
const DEAREST = 20;
/** The slope of the objective is taken over this share of a term's range, at this place in it. */
const PROBE = 1e-3;
const TYPICAL = 0.1;

/**
 * What one more step and one more via of each net add to the objective, near its shortest route,
 * scaled to a mean of 1. A term that is no sum over nets is taken to follow wire length.
 */
export function netCostsUnder(objective: RouteObjective, grid: RouteGrid): NetCosts {
  const { terms, net } = objective;
  const values = Float64Array.from(terms, (term) =>
    Math.min(term.limit, term.lowerBound + TYPICAL * term.range),
  );
  const wire = new Float64Array(grid.netCount);
  const via = new Float64Array(grid.netCount);
  for (const [index, term] of terms.entries()) {
    const lower = values.with(index, values[index] - PROBE * term.range);
    const slope = (objective.combine(values) - objective.combine(lower)) / (PROBE * term.range);
    for (net.index = 0; net.index < grid.netCount; net.index++) {
      if (net.hpwl === 0) continue;
      const costAt = (length: number, vias: number): number => {
        [net.length, net.vias] = [length, vias];
        return term.perNet?.(net) ?? length + vias;
      };
      const vias = grid.layers > 1 ? net.pins : 0;
      // A detour always adds two steps.
      wire[net.index] += (slope * (costAt(net.hpwl + 2, vias) - costAt(net.hpwl, vias))) / 2;
      if (grid.layers > 1)
        via[net.index] += slope * (costAt(net.hpwl, vias + 1) - costAt(net.hpwl, vias));
    }
  }
  const positive = [...wire, ...via].filter((cost) => cost > 0);
  const mean = positive.reduce((sum, cost) => sum + cost, 0) / positive.length;
  const scaled = (cost: number): number =>
    positive.length > 0 ? Math.min(DEAREST, Math.max(CHEAPEST, cost / mean)) : 1;
  return { wire: Float32Array.from(wire, scaled), via: Float32Array.from(via, scaled) };
}
