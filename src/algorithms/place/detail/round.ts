import { Random } from '../../random.js';
import type { Passes } from './passes.js';

/** One cell in this many seeds a matching. */
const MATCHING_STRIDE = 8;
/** Cells between two looks at the clock. */
const LOOK_EVERY = 64;

/** A stretch of detailed placement. */
export interface Round {
  readonly seed: number;
  /** Random moves for each cell, while the temperature falls evenly from the first to the second. */
  readonly sweeps: number;
  readonly temperatures: readonly [from: number, to: number];
  /** Whether the greedy passes follow. */
  readonly polishes: boolean;
}

/** Works through `cells`, which come in the order of their sites so that memory is read in order. */
export function playRound(
  passes: Passes,
  cells: Int32Array,
  pads: Int32Array,
  round: Round,
  shouldStop: () => boolean,
): void {
  const random = new Random(round.seed);
  let isStopped = false;
  function each(list: Int32Array, step: (cell: number) => void): void {
    for (let at = 0; at < list.length && !isStopped; at++) {
      if (at % LOOK_EVERY === 0) isStopped = shouldStop();
      step(list[at]);
    }
  }

  const [from, to] = round.temperatures;
  let temperature = from;
  const jostle = (cell: number): void => passes.jostle(cell, temperature, random);
  for (let sweep = 1; sweep <= round.sweeps; sweep++) {
    temperature = from + ((to - from) * sweep) / round.sweeps;
    each(cells, jostle);
    each(pads, jostle);
  }
  if (!round.polishes) return;
  each(cells, (cell) => passes.swap(cell));
  each(
    cells.filter(() => random.int(MATCHING_STRIDE) === 0),
    (cell) => passes.match(cell),
  );
  each(cells, (cell) => passes.reorder(cell));
  each(cells, (cell) => passes.settle(cell));
}
