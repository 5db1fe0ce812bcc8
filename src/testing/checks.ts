import { isDeepStrictEqual } from 'node:util';
import type { Outcome } from '../engine/outcome.js';
import type { RunRequest } from '../engine/plan.js';
import { problemById } from '../problems/index.js';
import type { Aggregator, Algorithm, CostModel } from '../sdk/index.js';
import { PROBE } from './probe.js';
import type { Trials } from './trials.js';

/** One thing that a plugin must do. `run` rejects with the reason if it does not. */
export interface Check {
  readonly name: string;
  readonly run: () => Promise<void>;
}

const TIME_LIMIT_SECONDS = 0.3;
/** Generous, so that a busy machine fails no plugin. */
const OVERRUN_SECONDS = 2;

function requireLegal({ solutions: [{ report }] }: Outcome): void {
  if (!report.legal) throw new Error(`the solution is not legal: ${report.violations[0]}`);
}

function requireSame(first: Outcome, second: Outcome): void {
  const result = ({ solutions }: Outcome): unknown =>
    solutions.map(({ data, report }) => [data, report.metrics]);
  if (!isDeepStrictEqual(result(first), result(second))) {
    throw new Error(
      'two runs with the same seed differ: take all chance from run.random, and none from the clock',
    );
  }
}

export function algorithmChecks(
  trials: Trials,
  { id, problem }: Algorithm,
  parameters: unknown,
): Check[] {
  const request = { problem, algorithm: id, parameters };
  const subject = `${problem} algorithm ${id}`;
  return [
    {
      name: `${subject} is legal, and the same on one thread and on two`,
      async run() {
        const first = await trials.run({ ...request, effort: 'fast', threads: 1 });
        requireLegal(first);
        requireSame(first, await trials.run({ ...request, effort: 'fast', threads: 2 }));
      },
    },
    {
      name: `${subject} stops on time with a solution`,
      async run() {
        const { seconds } = await trials.run({
          ...request,
          effort: 'best',
          timeLimitSeconds: TIME_LIMIT_SECONDS,
        });
        if (seconds > TIME_LIMIT_SECONDS + OVERRUN_SECONDS) {
          throw new Error(
            `it took ${seconds.toFixed(1)} s under a limit of ${TIME_LIMIT_SECONDS} s: call run.shouldStop() more often`,
          );
        }
      },
    },
  ];
}

/** The run is paranoid, so it fails if any step's deltas disagree with a full evaluation. */
function walk(problem: string, objective: RunRequest['objective']): RunRequest {
  const algorithm = problemById(problem).space ? PROBE : undefined;
  return { problem, algorithm, objective, effort: 'fast', paranoid: true };
}

export function costModelCheck(trials: Trials, { id, problem }: CostModel): Check {
  const request = walk(problem, { terms: [{ costModel: id }] });
  return {
    name: `${problem} cost model ${id} is finite and repeatable, and its deltas match full evaluations`,
    run: async () => requireSame(await trials.run(request), await trials.run(request)),
  };
}

export function aggregatorCheck(trials: Trials, { id }: Aggregator, parameters: unknown): Check {
  const problem = problemById('partition');
  const terms = problem.metrics.slice(0, 3).map((costModel) => ({ costModel }));
  const request = walk(problem.id, { terms, aggregator: id, parameters });
  return {
    name: `aggregator ${id} is finite and repeatable`,
    run: async () => requireSame(await trials.run(request), await trials.run(request)),
  };
}
