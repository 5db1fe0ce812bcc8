import type { GateMatrix, GateOrder } from '../../domain/gate-matrix/matrix.js';
import type { Problems } from '../../domain/problems.js';
import type { Control } from '../control.js';
import type { Random } from '../random.js';
import { GenomeSpace } from '../search/genome-space.js';
import type { Objective } from '../search/objective.js';

export interface OrderRun extends Control {
  readonly objective: Objective<Problems['gate-matrix']>;
  readonly start: GateOrder | undefined;
}

/** The share of moves that mirror a stretch of gates. The rest put one gate elsewhere. */
const MIRROR_SHARE = 0.2;

/** A start as a permutation: repeated gates go, and missing ones join at the end. */
export const startOf = ({ netsOf }: GateMatrix, { start }: OrderRun): GateOrder | undefined =>
  start && Int32Array.from(new Set([...start, ...netsOf.keys()]));

/** Gate orders under the run's objective. Orders that `admits` refuses cost infinitely much. */
export function orderSpace(
  matrix: GateMatrix,
  run: OrderRun,
  start = startOf(matrix, run) ?? run.random.permutation(matrix.netsOf.length),
  admits: (order: GateOrder) => boolean = () => true,
): GenomeSpace<GateOrder> {
  const { objective, random } = run;
  const size = start.length;
  const genetics = {
    size,
    random: () => random.permutation(size),
    crossed: (mother: GateOrder, father: GateOrder) =>
      Int32Array.from(new Set([...mother.subarray(0, random.int(size)), ...father])),
    changed: (order: GateOrder, gate: number) => moved(order, order.indexOf(gate), random),
    cost(order: GateOrder): number {
      if (!admits(order)) return Infinity;
      const values = objective.values(order);
      objective.offer(values, () => order);
      return objective.combine(values);
    },
    metrics: (order: GateOrder) => objective.metrics(objective.values(order)),
  };
  return new GenomeSpace(genetics, start, random);
}

/** The distance is log-uniform, so that near and far moves both get their turn at any size. */
function moved(order: GateOrder, from: number, random: Random): GateOrder {
  const distance = Math.floor(order.length ** random.float());
  const to = Math.min(
    order.length - 1,
    Math.max(0, from + (random.bits() & 1 ? distance : -distance)),
  );
  const next = order.slice();
  if (random.float() < MIRROR_SHARE) {
    next.subarray(Math.min(from, to), Math.max(from, to) + 1).reverse();
    return next;
  }
  if (to > from) next.copyWithin(from, from + 1, to + 1);
  else next.copyWithin(to + 1, to, from);
  next[to] = order[from];
  return next;
}
