import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import { NetkilnError } from '../../domain/errors.js';
import type { Sample } from '../../domain/study.js';
import type { RunJob } from '../../engine/execution/job.js';
import { supervise } from '../../engine/execution/supervisor.js';
import type { CircuitInput } from '../../engine/load-circuit.js';
import { illegality } from '../../engine/outcome.js';
import type { StudyPlan } from '../../engine/study/plan.js';
import { sampleOf, TraceRecorder } from '../../engine/study/samples.js';
import { onTerminal } from '../terminal.js';
import type { Journal } from './journal.js';

interface Means {
  readonly circuits: readonly CircuitInput[];
  readonly plugins: readonly string[];
  readonly jobs: number;
  readonly hangSeconds: number;
  readonly journal?: Journal;
}

/** Does the runs that the journal lacks. After a Ctrl-C it returns those that had ended. */
export function takeSamples({ runs }: StudyPlan, means: Means): Promise<Sample[]> {
  const { circuits, plugins, jobs, hangSeconds, journal } = means;
  const startedAt = performance.now();
  const samples: Sample[] = [];
  // The journal cannot tell that a plugin's code has changed, so its use is never silent.
  const recalled = runs.filter(({ circuit, spec }) => journal?.find(circuits[circuit], spec));
  if (recalled.length > 0)
    process.stderr.write(`${recalled.length} of ${runs.length} runs are taken from the journal\n`);
  return onTerminal(async (cancel, onProgress) => {
    setMaxListeners(jobs, cancel);
    const take = async ({ cell, circuit: index, spec }: StudyPlan['runs'][0]): Promise<void> => {
      const circuit = circuits[index];
      const known = journal?.find(circuit, spec);
      const job: RunJob = { kind: 'run', plugins, circuit, spec };
      const sample = known ? { ...known, cell } : await takeSample(job, cell, hangSeconds, cancel);
      if (!sample) return;
      if (!known) journal?.add(circuit, spec, sample);
      samples.push(sample);
      onProgress({
        phase: `${samples.length} of ${runs.length} runs`,
        fraction: samples.length / runs.length,
        elapsedSeconds: (performance.now() - startedAt) / 1000,
        metrics: [],
      });
    };
    const limit = pLimit(jobs);
    await Promise.all(runs.map((run) => limit(take, run)));
    return samples;
  });
}

async function takeSample(
  job: RunJob,
  cell: number,
  hangSeconds: number,
  abandon: AbortSignal,
): Promise<Sample | undefined> {
  if (abandon.aborted) return undefined;
  const { seed, algorithm } = job.spec;
  const recorder = new TraceRecorder();
  const startedAt = performance.now();
  try {
    const { solutions, ...ending } = await supervise(job, {
      hangSeconds,
      abandon,
      onProgress: (progress) => recorder.record(progress),
    });
    const [{ report }] = solutions;
    const error = illegality(report, algorithm);
    return sampleOf({ ...ending, cell, seed, report, error, trace: recorder.trace });
  } catch (thrown) {
    if (!(thrown instanceof NetkilnError)) throw thrown;
    if (thrown.code === 'INTERRUPTED') return undefined;
    const seconds = (performance.now() - startedAt) / 1000;
    return sampleOf({ cell, seed, seconds, error: thrown.toFailure(), trace: {} });
  }
}
