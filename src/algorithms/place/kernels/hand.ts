import type { KernelMemory } from './memory-plan.js';

export const KERNELS = [
  'advance',
  'gradeNets',
  'analyseColumns',
  'solveRows',
  'synthesiseColumns',
  'gradeObjects',
] as const;

/** The words of the board. A ticket is a kernel's index times 256, plus its chunks not yet taken. */
export const TICKET = 0;
export const FINISHED = 16;
export const FAILED = 17;
export const BOARD_LENGTH = 32;

/** Kernels follow each other faster than a sleeping thread wakes, so it looks this often first. */
export const SPINS = 50_000;

export interface HandSetup extends Pick<KernelMemory, 'memory' | 'globals'> {
  readonly module: object;
  readonly board: Int32Array;
  readonly thread: number;
}

/**
 * Sets the kernels up on this thread. The function returned runs chunks until none is left to take,
 * and gives the ticket that said so.
 */
export function handOf({ module, memory, globals, board, thread }: HandSetup): () => number {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  for (const [name, value] of Object.entries(globals))
    (exports[name] as { value: number }).value = value;
  const kernels = KERNELS.map((name) => exports[name] as (chunk: number, thread: number) => void);
  return () => {
    for (;;) {
      const ticket = Atomics.load(board, TICKET);
      if ((ticket & 255) === 0) return ticket;
      if (Atomics.compareExchange(board, TICKET, ticket, ticket - 1) !== ticket) continue;
      kernels[ticket >> 8]((ticket & 255) - 1, thread);
      Atomics.add(board, FINISHED, 1);
      if (thread > 0) Atomics.notify(board, FINISHED);
    }
  };
}
