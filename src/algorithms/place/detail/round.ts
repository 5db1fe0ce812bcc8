import { Random } from '../../random.js';
import type { Arrangement } from '../rows/arrangement.js';
import { cellsInOrder } from '../rows/shares.js';
import { zOrderOf } from '../z-order.js';
import type { Passes } from './passes.js';

/** One cell in this many seeds a matching. */
const MATCHING_STRIDE = 8;
/** Cells between two looks at the clock. */
const LOOK_EVERY = 64;
/** So many neighbouring cells get so many sweeps before the next do, while their data is in the cache. */
const TILE_CELLS = 512;
const TILE_SWEEPS = 8;

/** A stretch of detailed placement. */
export interface Round {
  readonly seed: number;
  /** Random moves for each cell, while the temperature falls evenly from the first to the second. */
  readonly sweeps: number;
  readonly temperatures: readonly [from: number, to: number];
  /** Whether the greedy passes follow. */
  readonly polishes: boolean;
}

/** Works through the cells of the segments that are open to the passes' mover. */
export function playRound(passes: Passes, round: Round, shouldStop: () => boolean): void {
  const [cells, pads] = cellsInOrder(passes.arrangement, passes.mover.open);
  const tiles = tilesOf(passes.arrangement, cells);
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
  for (let done = 0; done < round.sweeps; done += TILE_SWEEPS) {
    for (const tile of [...tiles, pads]) {
      for (let sweep = done + 1; sweep <= Math.min(round.sweeps, done + TILE_SWEEPS); sweep++) {
        temperature = from + ((to - from) * sweep) / round.sweeps;
        each(tile, jostle);
      }
    }
  }
  if (!round.polishes) return;
  for (const tile of tiles) {
    each(tile, (cell) => passes.swap(cell));
    each(
      tile.filter(() => random.int(MATCHING_STRIDE) === 0),
      (cell) => passes.match(cell),
    );
    each(tile, (cell) => passes.reorder(cell));
    each(tile, (cell) => passes.settle(cell));
  }
}

/** Groups of cells that lie together. Within each, they keep their order. */
function tilesOf({ placement }: Arrangement, cells: Int32Array): Int32Array[] {
  const order = zOrderOf(cells, placement);
  return Array.from({ length: Math.ceil(cells.length / TILE_CELLS) }, (_, tile) =>
    order
      .slice(tile * TILE_CELLS, (tile + 1) * TILE_CELLS)
      .sort()
      .map((at) => cells[at]),
  );
}
