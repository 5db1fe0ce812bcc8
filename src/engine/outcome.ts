import type { Snapshot } from '../algorithms/snapshot.js';
import type { Failure } from '../domain/errors.js';

export interface Metric {
  readonly id: string;
  readonly value: number;
  readonly unit?: string;
}

export interface TermReport {
  readonly costModel: string;
  readonly value: number;
  readonly weight: number;
  readonly lowerBound: number;
  readonly goal: number;
  readonly limit?: number;
  readonly membership: number;
}

/** The checker's verdict on a solution, and its costs recomputed from scratch. Plain JSON. */
export interface Report {
  readonly legal: boolean;
  /** The first few, and then a count of the rest. */
  readonly violations: readonly string[];
  readonly metrics: readonly Metric[];
  readonly terms: readonly TermReport[];
  /** What the aggregator makes of the terms; lower is better. */
  readonly cost: number;
  /** Present under a fuzzy aggregator. */
  readonly membership?: number;
}

export interface CheckedSolution {
  /** The solution in its problem's own shape. */
  readonly data: unknown;
  readonly detail: unknown;
  readonly report: Report;
  readonly findings?: Readonly<Record<string, unknown>>;
  /** The text of each file that the job asked for, by name. */
  readonly files: Readonly<Record<string, string>>;
}

export type StoppedBy = 'finished' | 'time-limit' | 'cancel';

export interface Outcome {
  /** One solution or, of a Pareto run, the front with the best compromise first. */
  readonly solutions: readonly CheckedSolution[];
  /** What was left out of the input or assumed. */
  readonly warnings: readonly string[];
  /** Present for a Pareto run. */
  readonly hypervolume?: number;
  readonly stoppedBy: StoppedBy;
  readonly seconds: number;
}

export interface ProgressReport {
  readonly phase: string;
  readonly fraction: number;
  readonly elapsedSeconds: number;
  readonly metrics: readonly Metric[];
  readonly notice?: string;
  readonly snapshot?: Snapshot;
}

/** Why a run that ended with this solution has failed all the same, if it has. */
export function illegality({ legal, violations }: Report, algorithm: string): Failure | undefined {
  if (legal) return undefined;
  const message = `algorithm "${algorithm}" found no legal solution: ${violations[0]}`;
  return { code: 'ILLEGAL_SOLUTION', message };
}
