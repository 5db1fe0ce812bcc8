import { Worker } from 'node:worker_threads';
import { messageOf } from '../../src/domain/errors.js';

/** Inputs are a few hundred kilobytes at most, so more than this of either is out of all proportion. */
const MAX_HEAP_MB = 512;
const MAX_ARRAY_BYTES = 512 * 2 ** 20;
/** So long that a busy machine never reaches it, and only a hang does. */
const HANG_MS = 30_000;

export interface FuzzOptions {
  /** Mutants of each file. */
  readonly inputs: number;
  readonly seed: number;
  /** Only the targets whose names hold this. */
  readonly only?: string;
}

interface Input {
  readonly target: string;
  readonly input: number;
  readonly bytes: Uint8Array;
}

export type FuzzMessage =
  | ({ readonly type: 'begin' } & Input)
  | {
      readonly type: 'end';
      readonly wasRead: boolean;
      readonly fault?: string;
      readonly milliseconds: number;
      readonly arrayBytes: number;
    };

export interface FuzzReport {
  readonly targets: Map<
    string,
    { read: number; refused: number; slowestMs: number; slowest?: Input }
  >;
  readonly faults: (Input & { readonly fault: string })[];
}

/** Feeds mutants to every reader, in a thread that can be ended. A hang or a full heap ends the search. */
export async function fuzz(options: FuzzOptions): Promise<FuzzReport> {
  const report: FuzzReport = { targets: new Map(), faults: [] };
  const worker = new Worker(new URL('fuzz-thread.js', import.meta.url), {
    workerData: options,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  let current: Input = { target: 'set-up', input: 0, bytes: new Uint8Array() };
  const found = (fault: string): unknown => report.faults.push({ ...current, fault });
  const watchdog = setTimeout(() => {
    found(`no answer in ${HANG_MS} ms`);
    void worker.terminate();
  }, HANG_MS);

  worker.on('error', (thrown) => found(messageOf(thrown)));
  worker.on('message', (message: FuzzMessage) => {
    watchdog.refresh();
    if (message.type === 'begin') {
      current = message;
      return;
    }
    const tally = report.targets.get(current.target) ?? { read: 0, refused: 0, slowestMs: 0 };
    tally[message.wasRead ? 'read' : 'refused']++;
    if (message.milliseconds > tally.slowestMs)
      Object.assign(tally, { slowestMs: message.milliseconds, slowest: current });
    report.targets.set(current.target, tally);
    if (message.fault) found(message.fault);
    if (message.arrayBytes > MAX_ARRAY_BYTES) found(`${message.arrayBytes} bytes of arrays`);
  });
  await new Promise((resolve) => worker.on('exit', resolve));
  clearTimeout(watchdog);
  return report;
}
