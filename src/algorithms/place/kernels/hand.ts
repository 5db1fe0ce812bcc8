import { CHUNKS, type KernelMemory } from './memory-plan.js';

export const KERNELS = [
  'advance',
  'gradeNets',
  'analyseColumns',
  'solveRows',
  'synthesiseColumns',
  'gradeObjects',
] as const;

/** The words of the board. Those that threads write at the same time are a cache line apart. */
const LINE = 16;
/** The number of kernels started so far, times `KERNELS.length`, plus the index of the last. */
export const TICKET = 0;
export const FINISHED = LINE;
export const FAILED = LINE + 1;
/** For each chunk, the number of the last kernel in which it was taken. */
const TAKEN = 2 * LINE;
export const BOARD_LENGTH = TAKEN + CHUNKS * LINE;

/** Kernels follow each other faster than a sleeping thread wakes, so it looks this often first. */
export const SPINS = 50_000;

export interface HandSetup extends Pick<KernelMemory, 'memory' | 'globals'> {
  readonly module: object;
  readonly board: Int32Array;
  readonly thread: number;
}

/**
 * Sets the kernels up on this thread. The function returned runs chunks until none is left to take,
 * and gives the ticket that it worked on.
 */
export function handOf({ module, memory, globals, board, thread }: HandSetup): () => number {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  for (const [name, value] of Object.entries(globals))
    (exports[name] as { value: number }).value = value;
  const kernels = KERNELS.map((name) => exports[name] as (chunk: number, thread: number) => void);
  const chunks = chunkOrder(thread, globals.threads);
  return () => {
    const ticket = Atomics.load(board, TICKET);
    const turn = Math.floor(ticket / KERNELS.length);
    for (let at = 0; at < CHUNKS && turn > 0; at++) {
      const mark = TAKEN + chunks[at] * LINE;
      if (Atomics.load(board, mark) >= turn) continue;
      if (Atomics.compareExchange(board, mark, turn - 1, turn) !== turn - 1) continue;
      kernels[ticket % KERNELS.length](chunks[at], thread);
      if (Atomics.add(board, FINISHED, 1) === CHUNKS - 1 && thread > 0)
        Atomics.notify(board, FINISHED);
    }
    return ticket;
  };
}

/**
 * A thread's own run of chunks, and then the others from their far end. So each chunk mostly stays
 * with one thread from kernel to kernel, and its data in that core's cache.
 */
function chunkOrder(thread: number, threads: number): Int32Array {
  const [first, end] = [thread, thread + 1].map((own) => Math.floor((own * CHUNKS) / threads));
  return new Int32Array(CHUNKS).map((_, at) =>
    first + at < end ? first + at : (CHUNKS + end - 1 - at) % CHUNKS,
  );
}
