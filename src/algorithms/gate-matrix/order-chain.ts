import type { GateOrder } from '../../domain/gate-matrix/matrix.js';
import type { Chain } from '../markov/first-visit.js';
import { NoisyRanking } from '../markov/noisy-ranking.js';
import { EVICTED, type TwoPhaseStep } from './two-phase-step.js';

/** Every way to pick `count` of the numbers below `size` in order, sorted as words are. */
export function arrangements(size: number, count = size): number[][] {
  if (count === 0) return [[]];
  const items = Array.from({ length: size }, (_, item) => item);
  return arrangements(size, count - 1).flatMap((head) =>
    items.filter((item) => !head.includes(item)).map((item) => [...head, item]),
  );
}

/** An order's place among `arrangements`, by its Lehmer code. */
export function stateOf(order: GateOrder): number {
  let state = 0;
  for (let column = 0; column < order.length; column++) {
    state *= order.length - column;
    for (let later = column + 1; later < order.length; later++)
      if (order[later] < order[column]) state++;
  }
  return state;
}

/** The exact chain of a step over `orders`, which are all there are, by state. */
export function orderChain(step: TwoPhaseStep, orders: readonly GateOrder[]): Chain {
  const queues = arrangements(orders[0].length, step.window);
  const rows = orders.map((order) => {
    const row = new Map<number, number>();
    const next = order.slice();
    const columnOf = order.map((_, gate) => order.indexOf(gate));

    function specialise(queue: readonly number[], slots: readonly number[], chance: number): void {
      if (queue.length === 0) {
        row.set(stateOf(next), (row.get(stateOf(next)) ?? 0) + chance);
        return;
      }
      const [gate, ...rest] = queue;
      const choice = new NoisyRanking(
        slots.map((slot) => -step.slotCost(gate, slot, columnOf)),
        step.noise,
      );
      for (const [index, slot] of slots.entries()) {
        next[slot] = gate;
        columnOf[gate] = slot;
        specialise(rest, slots.toSpliced(index, 1), chance * choice.chanceOf([index]));
      }
      columnOf[gate] = EVICTED;
    }

    const eviction = new NoisyRanking(step.columnCosts(order), step.noise);
    for (const slots of queues) {
      for (const slot of slots) columnOf[order[slot]] = EVICTED;
      specialise(
        slots.map((slot) => order[slot]),
        slots,
        eviction.chanceOf(slots),
      );
      for (const slot of slots) columnOf[(next[slot] = order[slot])] = slot;
    }
    return row;
  });

  const start = new Int32Array(rows.length + 1);
  for (const [state, row] of rows.entries()) start[state + 1] = start[state] + row.size;
  return {
    start,
    to: Int32Array.from(rows.flatMap((row) => [...row.keys()])),
    chance: Float64Array.from(rows.flatMap((row) => [...row.values()])),
  };
}
