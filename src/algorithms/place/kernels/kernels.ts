import { Worker } from 'node:worker_threads';
import { compileKernels } from '../../kernel-instance.js';
import { sharedArray } from '../../parallel/shared-memory.js';
import { BOARD_LENGTH, FAILED, FINISHED, handOf, KERNELS, SPINS, TICKET } from './hand.js';
import {
  allocate,
  CHUNKS,
  SETTINGS,
  SUM_COUNT,
  SUMS,
  type KernelArrays,
  type Sizes,
} from './memory-plan.js';

const FAILURE_POLL_MILLISECONDS = 100;

/**
 * The SIMD kernels of global placement, on a shared memory of their own. A kernel lasts about a
 * millisecond, too short for the task pool's messages, so threads take its chunks from a board.
 * Call `close` to end them.
 */
export class Kernels {
  readonly arrays: KernelArrays;
  private readonly board = sharedArray(Int32Array, BOARD_LENGTH);
  private readonly workers: Worker[] = [];
  private readonly work: () => number;
  private turns = 0;

  constructor(sizes: Sizes) {
    const module = compileKernels(new URL('kernels.wasm', import.meta.url));
    const { memory, globals, arrays } = allocate(sizes);
    const setup = { module, memory, globals, board: this.board };
    this.arrays = arrays;
    this.work = handOf({ ...setup, thread: 0 });
    for (let thread = 1; thread < sizes.threads; thread++) {
      const workerData = { ...setup, thread };
      const worker = new Worker(new URL('worker.js', import.meta.url), { workerData });
      // One that fails to start takes no chunk, and one that fails later says so on the board.
      this.workers.push(worker.on('error', () => undefined));
    }
  }

  set(settings: Partial<Record<(typeof SETTINGS)[number], number>>): void {
    SETTINGS.forEach((name, index) => {
      this.arrays.settings[index] = settings[name] ?? this.arrays.settings[index];
    });
  }

  /** Runs kernels one after another. */
  run(...kernels: (typeof KERNELS)[number][]): void {
    const { board } = this;
    for (const kernel of kernels) {
      Atomics.store(board, FINISHED, 0);
      Atomics.store(board, TICKET, ++this.turns * KERNELS.length + KERNELS.indexOf(kernel));
      if (this.workers.length > 0) Atomics.notify(board, TICKET);
      this.work();
      for (let spins = 0, done; (done = Atomics.load(board, FINISHED)) < CHUNKS; spins++) {
        if (spins > SPINS) Atomics.wait(board, FINISHED, done, FAILURE_POLL_MILLISECONDS);
        if (Atomics.load(board, FAILED))
          throw new Error(`The kernel ${kernel} failed on a thread.`);
      }
    }
  }

  sum(name: (typeof SUMS)[number]): number {
    const { sums } = this.arrays;
    let total = 0;
    for (let at = SUMS.indexOf(name); at < sums.length; at += SUM_COUNT) total += sums[at];
    return total;
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
