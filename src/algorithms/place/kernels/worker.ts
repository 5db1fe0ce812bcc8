import { workerData } from 'node:worker_threads';
import { FAILED, handOf, SPINS, TICKET, type HandSetup } from './hand.js';

const setup = workerData as HandSetup;
const { board } = setup;
const work = handOf(setup);
try {
  for (;;) {
    const ticket = work();
    let spins = 0;
    while (Atomics.load(board, TICKET) === ticket)
      if (++spins > SPINS) Atomics.wait(board, TICKET, ticket);
  }
} finally {
  Atomics.store(board, FAILED, 1);
}
