import { IntList } from '../../../domain/int-list.js';
import type { Job } from '../../parallel/job.js';
import type { BoardState } from '../board.js';
import { Rerouter, type Attempt } from '../rerouter.js';

/** Nets whose frames all lie in one region, so that no other thread touches their steps. */
export interface RegionTask {
  readonly attempt: Attempt;
  /** For each net: its number, its frame's left, bottom, right and top, its step count, its steps. */
  readonly records: Int32Array;
}

const STEPS_BETWEEN_POLLS = 1000;

/**
 * Gives, for each net that changed: its number, its step count, its steps.
 * @public Other threads load it by name.
 */
export const regionJob: Job<BoardState, RegionTask, Int32Array> = {
  module: import.meta.url,
  name: 'regionJob',
  prepare(state, shouldStop) {
    const rerouter = new Rerouter(state, shouldStop);
    const { frame } = rerouter;
    const [route, changes] = [new IntList(), new IntList()];
    return ({ attempt, records }) => {
      changes.length = 0;
      for (let at = 0, pollAt = 0; at < records.length;) {
        if (at >= pollAt) {
          if (shouldStop()) break;
          pollAt = at + STEPS_BETWEEN_POLLS;
        }
        const net = records[at++];
        frame.left = records[at++];
        frame.bottom = records[at++];
        frame.right = records[at++];
        frame.top = records[at++];
        route.length = 0;
        let isDue = attempt.branches !== 'overflowing';
        for (let left = records[at++]; left > 0; left--) {
          isDue ||= state.room[records[at]] < 0;
          route.push(records[at++]);
        }
        if (!isDue || !rerouter.improve(net, route, attempt)) continue;
        changes.push(net);
        changes.push(route.length);
        for (let index = 0; index < route.length; index++) changes.push(route.items[index]);
      }
      return changes.toArray();
    };
  },
};
