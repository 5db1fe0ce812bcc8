import { defineHeuristic, definePlugin } from '../sdk/index.js';

export const PROBE = 'conformance-probe';
const STEPS = 300;

/**
 * A walk that keeps half its moves and takes back the rest, for a paranoid run to verify.
 * @public It is loaded by its URL, as any plugin is.
 */
export default definePlugin({
  name: 'netkiln/testing',
  heuristics: [
    defineHeuristic({
      id: PROBE,
      summary: 'Tries incremental costs.',
      search(space, run) {
        for (let step = 0; step < STEPS && !run.shouldStop(); step++) {
          space.propose();
          if (run.random.float() < 0.5) space.commit();
          else space.undo();
        }
      },
    }),
  ],
});
