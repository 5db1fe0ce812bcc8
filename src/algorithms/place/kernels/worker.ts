import { workerData } from 'node:worker_threads';
import { FAILED, handOf, TICKET, type HandSetup } from './hand.js';

/** Kernels follow each other faster than a sleeping thread wakes, so it looks this often first. */
const SPINS = 20_000;

const setup = workerData as HandSetup;
const work = handOf(setup);
try {
  for (let idle = 0; ; idle++) {
    const ticket = work();
    if (idle % SPINS === 0) Atomics.wait(setup.board, TICKET, ticket);
  }
} finally {
  Atomics.store(setup.board, FAILED, 1);
}
