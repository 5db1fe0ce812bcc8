import type { Workbench } from '../workbench.js';
import { solve, type Attempt } from './solve.js';

/** Saves are at least this far apart, and further as a run ages: a crash loses a tenth at most. */
const MIN_INTERVAL_SECONDS = 1;
const INTERVAL_SHARE_OF_AGE = 0.1;
const MAX_INTERVAL_SECONDS = 60;

/**
 * Calls the algorithm once, and saves its best solution now and then. It goes on from `resumeFrom`
 * if there is one, and then ends no worse than that.
 */
export async function solveResumably(attempt: Attempt): Promise<unknown> {
  const { bench, resumeFrom } = attempt;
  const pass = { index: 0, count: 1, objective: bench.objective, onBest: saver(attempt) };
  if (resumeFrom === undefined) return solve(attempt, pass);
  try {
    const saved = bench.problem.accept(bench.instance, resumeFrom);
    return better(
      bench,
      await solve({ ...attempt, start: saved }, { ...pass, resumes: true }),
      saved,
    );
  } catch {
    // An algorithm that cannot start from what it saved must not fail a run that it could finish.
    return solve(attempt, pass);
  }
}

/** It evaluates no cost, since a cost model may have state, and the clock must not touch that. */
function saver({ bench, monitor, save }: Attempt): (best: () => unknown) => void {
  let savedAt = monitor.seconds;
  return (best) => {
    const seconds = monitor.seconds;
    const interval = Math.min(MAX_INTERVAL_SECONDS, seconds * INTERVAL_SHARE_OF_AGE);
    if (!save || seconds - savedAt < Math.max(MIN_INTERVAL_SECONDS, interval)) return;
    savedAt = seconds;
    try {
      save({ seconds, data: bench.problem.accept(bench.instance, best()) });
    } catch {
      // A stage that searches among genomes, say, has no solution to give.
    }
  };
}

function better(bench: Workbench, found: unknown, saved: unknown): unknown {
  const [mine, earlier] = [bench.report(found), bench.report(saved)];
  const isWorse = mine.legal === earlier.legal ? mine.cost > earlier.cost : earlier.legal;
  return isWorse ? saved : found;
}
