import { judgeStudy } from '../../algorithms/study/judge-study.js';
import type { Judging, StudyDesign, StudyResults, Trace } from '../../domain/study.js';
import type { Report } from '../outcome.js';
import type { RunSpec } from '../spec.js';
import { sampleOf, type EndedRun } from './samples.js';

/** An ended run of a study as it is stored, in JSON text. */
export interface StoredRun {
  readonly id: string;
  readonly cell: number;
  readonly spec: string;
  readonly ending: string;
  readonly report: string | null;
  readonly trace: string | null;
}

export interface StoredStudy {
  readonly design: StudyDesign;
  readonly runs: readonly StoredRun[];
  readonly judging: Judging;
}

export function judgeStored({ design, runs, judging }: StoredStudy): StudyResults {
  const samples = runs.map(({ id, cell, spec, ending, report, trace }) =>
    sampleOf({
      ...(JSON.parse(ending) as Partial<EndedRun>),
      runId: id,
      cell,
      seed: (JSON.parse(spec) as RunSpec).seed,
      report: report === null ? undefined : (JSON.parse(report) as Report),
      trace: JSON.parse(trace ?? '{}') as Trace,
    }),
  );
  return judgeStudy(design, samples, judging);
}
