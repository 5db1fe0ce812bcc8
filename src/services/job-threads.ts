import { availableParallelism } from 'node:os';
import pLimit, { type LimitFunction } from 'p-limit';
import { inject, injectable } from 'tsyringe';
import type { RunJob, ScoringJob } from '../engine/execution/job.js';
import { supervise, type Supervision } from '../engine/execution/supervisor.js';
import type { Outcome } from '../engine/outcome.js';
import { SETTINGS, type Settings } from './settings.js';

const CONCURRENT_SCORINGS = 2;

/** Starts the threads in which plugin code runs, with the operator's plugins and settings. */
@injectable()
export class JobThreads {
  /** Runs have their queue; scorings answer a request, and so do not wait behind them. */
  private readonly scorings: LimitFunction = pLimit(CONCURRENT_SCORINGS);

  constructor(@inject(SETTINGS) private readonly settings: Settings) {}

  /** The threads that a run is planned with. A cluster's server cannot know its workers' cores. */
  granted(threads: number): number {
    return this.settings.database ? threads : Math.min(threads, availableParallelism());
  }

  run(
    job: Omit<RunJob, 'kind' | 'plugins'>,
    supervision: Omit<Supervision, 'hangSeconds'>,
  ): Promise<Outcome> {
    const { plugins, hangSeconds, database, limits } = this.settings;
    const spec = { ...job.spec, threads: Math.min(job.spec.threads, availableParallelism()) };
    // The embedded server begins an interrupted run afresh, so that it gives the same bytes.
    const checkpoints = database !== undefined;
    return supervise(
      { ...job, kind: 'run', spec, plugins, limits, details: true, snapshots: true, checkpoints },
      { ...supervision, hangSeconds, background: true },
    );
  }

  score(job: Omit<ScoringJob, 'kind' | 'plugins'>): Promise<Outcome> {
    const { plugins, hangSeconds, limits } = this.settings;
    return this.scorings(() =>
      supervise({ ...job, kind: 'score', plugins, limits, details: true }, { hangSeconds }),
    );
  }
}
