import type { Job } from '../../parallel/job.js';
import { Board, type Attempt } from '../board.js';
import type { TreeEffort } from './presets.js';

/** Routes along new Steiner trees, or another try at the branches that there are. */
export type Work = Attempt | (TreeEffort & Pick<Attempt, 'penalty'>);

/** One share of the nets of a pass. */
export interface Share {
  readonly work: Work;
  /** Differs from pass to pass. */
  readonly turn: number;
  /** For each net: its number, its step count, its steps. */
  readonly records: Int32Array;
}

/**
 * Routes a share on a copy of the board as the pass found it, and gives the records that changed.
 * @public Other threads load it by name.
 */
export const shareJob: Job<Pick<Board, 'mesh' | 'costs' | 'room' | 'price'>, Share, Int32Array> = {
  module: import.meta.url,
  name: 'shareJob',
  prepare({ mesh, costs, room, price }, shouldStop) {
    const board = new Board(mesh, costs, shouldStop);
    let copiedIn = -1;
    return ({ work, turn, records }) => {
      if (copiedIn !== turn) {
        board.room.set(room);
        board.price.set(price);
        copiedIn = turn;
      }
      if ('branches' in work) return board.reroute(records, work, turn).slice();
      board.give(records);
      board.kernels.plant(work.exactPins, work.windowPins, work.penalty, turn);
      return board.list('output').slice();
    };
  },
};
