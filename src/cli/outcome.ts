import type { Outcome } from '../engine/outcome.js';
import type { RunSpec } from '../engine/spec.js';
import { frontText, reportJson, reportText } from './report.js';

/** What a run was. Only one on a server has an id. */
export type Heading = Pick<RunSpec, 'problem' | 'algorithm' | 'seed'> & { readonly runId?: string };

export function outcomeJson(
  { problem, algorithm, seed, runId }: Heading,
  outcome: Outcome,
): object {
  const { solutions, warnings, hypervolume, stoppedBy, seconds } = outcome;
  const reports = solutions.map(({ report, findings }) => ({ ...reportJson(report), ...findings }));
  const front = hypervolume === undefined ? undefined : reports;
  return {
    problem,
    algorithm,
    seed,
    ...reports[0],
    warnings,
    stoppedBy,
    seconds,
    front,
    hypervolume,
    runId,
  };
}

export function outcomeText({ problem, algorithm, seed }: Heading, outcome: Outcome): string {
  const { solutions, hypervolume, stoppedBy, seconds } = outcome;
  const reports = solutions.map(({ report }) => report);
  const verdict = reports[0].legal ? 'legal' : 'NOT LEGAL';
  const ending = stoppedBy === 'finished' ? 'in' : `stopped by ${stoppedBy} after`;
  return [
    `${problem} by ${algorithm}, seed ${seed}: ${verdict}, ${ending} ${seconds.toFixed(2)} s`,
    reportText(reports[0], solutions[0].findings),
    ...(hypervolume === undefined ? [] : [frontText(reports, hypervolume)]),
  ].join('\n');
}
