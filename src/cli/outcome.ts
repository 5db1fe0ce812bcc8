import type { Outcome } from '../engine/outcome.js';
import type { RunSpec } from '../engine/spec.js';
import { frontText, reportJson, reportText } from './report.js';

export function outcomeJson({ problem, algorithm, seed }: RunSpec, outcome: Outcome): object {
  const { solutions, hypervolume, stoppedBy, seconds } = outcome;
  const reports = solutions.map(({ report, findings }) => ({ ...reportJson(report), ...findings }));
  const front = hypervolume === undefined ? undefined : reports;
  return { problem, algorithm, seed, ...reports[0], stoppedBy, seconds, front, hypervolume };
}

export function outcomeText({ problem, algorithm, seed }: RunSpec, outcome: Outcome): string {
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
