import type { MessagePort } from 'node:worker_threads';
import type { Failure } from '../../domain/errors.js';
import type { Outcome, ProgressReport } from '../outcome.js';
import type { Stage } from './execute.js';
import type { Checkpoint, Job } from './job.js';

/** Slots of the shared array, through which a busy thread is reached without its event loop. */
export const CANCELLED = 0;
export const PULSE = 1;

/** The one message that a job thread gets. */
export interface Assignment {
  readonly job: Job;
  readonly signals: Int32Array;
  /** Run at a lower priority than the rest of the process. */
  readonly background: boolean;
  /** Brings steering commands, which the busy thread polls for. */
  readonly steering?: MessagePort;
}

export type ThreadMessage =
  | { readonly type: 'stage'; readonly stage: Stage }
  | { readonly type: 'progress'; readonly progress: ProgressReport }
  | { readonly type: 'warnings'; readonly warnings: readonly string[] }
  | { readonly type: 'checkpoint'; readonly checkpoint: Checkpoint }
  | { readonly type: 'steered'; readonly position: number; readonly generation: number }
  | { readonly type: 'done'; readonly outcome: Outcome }
  | { readonly type: 'failed'; readonly failure: Failure; readonly stack?: string };
