import type { Failure } from '../../domain/errors.js';
import {
  HYPERVOLUME,
  OBJECTIVE,
  SECONDS,
  type Sample,
  type Trace,
  type TracePoint,
} from '../../domain/study.js';
import type { ProgressReport, Report } from '../outcome.js';

/** Gathers a run's trace from its progress. */
export class TraceRecorder {
  private readonly points = new Map<string, TracePoint[]>();

  get trace(): Trace {
    return Object.fromEntries(this.points);
  }

  record({ elapsedSeconds, metrics }: ProgressReport): void {
    for (const { id, value } of metrics) {
      const points = this.points.get(id) ?? [];
      if (points.at(-1)?.[1] !== value) points.push([elapsedSeconds, value]);
      this.points.set(id, points);
    }
  }
}

export interface EndedRun extends Pick<Sample, 'runId' | 'cell' | 'seed' | 'trace' | 'warnings'> {
  readonly report?: Report;
  readonly seconds?: number;
  readonly hypervolume?: number;
  readonly error?: Failure;
}

export function sampleOf(run: EndedRun): Sample {
  const { runId, cell, seed, trace, report, seconds = 0, hypervolume, error, warnings } = run;
  const values = report && {
    [SECONDS]: seconds,
    ...(hypervolume === undefined ? { [OBJECTIVE]: report.cost } : { [HYPERVOLUME]: hypervolume }),
    ...Object.fromEntries(report.metrics.map(({ id, value }) => [id, value])),
  };
  const legal = report?.legal ?? false;
  return {
    runId,
    cell,
    seed,
    legal,
    seconds,
    values: values ?? {},
    trace,
    error: error?.message,
    warnings,
  };
}
