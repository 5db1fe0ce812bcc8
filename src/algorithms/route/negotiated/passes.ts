import type { Control } from '../../control.js';
import { withTaskPool } from '../../parallel/task-pool.js';
import type { Board } from '../board.js';
import { shareJob, type Work } from './share-job.js';

/** With fewer nets, starting a thread takes longer than it saves. */
const NETS_FOR_THREADS = 2000;

/** Works on the nets that the board's kernels have just chosen. Returns how many changed. */
export type Pass = (work: Work) => Promise<number>;

/**
 * Lends `use` a way to route many nets at once. They are dealt into shares, any thread routes a
 * share without sight of the others, and the board then adopts the changes that still pay.
 */
export function withPasses<Answer>(
  board: Board,
  control: Control,
  use: (pass: Pass) => Promise<Answer>,
): Promise<Answer> {
  const { kernels, mesh, costs, room, price } = board;
  const threads = mesh.netCount < NETS_FOR_THREADS ? 1 : control.threads;
  const crew = { threads, shouldStop: () => control.shouldStop() };
  let turn = 0;
  return withTaskPool(shareJob, { mesh, costs, room, price }, crew, (runTasks) =>
    use(async (work) => {
      turn++;
      kernels.deal(control.random.bits());
      const [records, ends] = [board.list('output'), board.list('shareEnds')];
      const shares = Array.from(ends, (end, share) => ({
        work,
        turn,
        records: records.subarray(share > 0 ? ends[share - 1] : 0, end),
      }));
      board.give(...(await runTasks(shares)));
      return kernels.adopt(work.penalty);
    }),
  );
}
