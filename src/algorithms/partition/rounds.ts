import type { Partition } from '../../domain/partition/instance.js';
import type { Control } from '../control.js';
import type { Job } from '../parallel/job.js';
import { withTaskPool } from '../parallel/task-pool.js';
import { Random } from '../random.js';
import type { CostedInstance, Search } from './instance.js';
import { type Candidate, compareScores } from './score.js';

/** Below this many pins a search is over before another thread has started. */
const PINS_WORTH_A_THREAD = 2000;

/** The partitions that one search begins from, the best first; none for a fresh start. */
export type Parents = readonly Partition[];

export interface SearchTask {
  readonly seed: number;
  readonly parents: Parents;
  /** Whether it must give a partition even after a stop. */
  readonly isEssential: boolean;
}

export type SearchJob<Input> = Job<Input, SearchTask, Candidate | undefined>;

/** Runs one search for each set of parents, and gives what they found in a repeatable order. */
type RunRound = (phase: string, searches: readonly Parents[]) => Promise<Candidate[]>;

/** Makes a search fit to run on any thread. It must be exported from `module` as `name`. */
export function searchJob<Input>(
  module: string,
  name: string,
  solve: (input: Input, parents: Parents, search: Search) => Candidate,
): SearchJob<Input> {
  return {
    module,
    name,
    prepare: (input, shouldStop) => (task) =>
      task.isEssential || !shouldStop()
        ? solve(input, task.parents, { random: new Random(task.seed), shouldStop })
        : undefined,
  };
}

/**
 * Lets `use` run rounds of independent searches on the run's threads, and reports their progress.
 * The first round always yields a candidate; after a stop the others may yield none.
 */
export function inRounds<Input extends { readonly instance: CostedInstance }>(
  job: SearchJob<Input>,
  input: Input,
  plan: { readonly searches: number; readonly largestRound: number },
  control: Control,
  use: (runRound: RunRound) => Promise<void>,
): Promise<void> {
  const { metric, hypergraph } = input.instance;
  const isSmall = hypergraph.netStart[hypergraph.netCount] < PINS_WORTH_A_THREAD;
  const threads = isSmall ? 1 : Math.min(control.threads, plan.largestRound);
  let best: Candidate | undefined;
  let finished = 0;

  const report = (phase: string, found: Candidate | undefined): void => {
    if (!found) return;
    if (!best || compareScores(found, best) < 0) best = found;
    const share = control.usesAllTime ? {} : { fraction: ++finished / plan.searches };
    const { cost, partition } = best;
    control.report({ phase, ...share, metrics: { [metric]: cost }, best: () => partition });
  };

  const shouldStop = (): boolean => control.shouldStop();
  return withTaskPool(job, input, { threads, shouldStop }, (runTasks) =>
    use(async (phase, searches) => {
      const tasks = searches.map((parents, index) => ({
        seed: control.random.bits(),
        parents,
        isEssential: index === 0 && !best,
      }));
      const results = await runTasks(tasks, (found) => report(phase, found));
      return results.filter((found) => found !== undefined);
    }),
  );
}

/** Splits searches into rounds, until they are done, or until the stop if all time is to be used. */
export function* roundSizes(
  searches: number,
  roundSize: number,
  control: Control,
): Generator<number> {
  let left = control.usesAllTime ? Infinity : searches;
  for (; left > 0 && !control.shouldStop(); left -= roundSize) yield Math.min(left, roundSize);
}
