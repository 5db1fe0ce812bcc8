import { threadId } from 'node:worker_threads';

/** Each task first waits until `input.meeting` tasks have begun, so that every thread gets one. */
export const sampleJob = {
  module: import.meta.url,
  name: 'sampleJob',
  prepare:
    ({ arrivals, meeting, values, mainThread }, shouldStop) =>
    (task) => {
      Atomics.add(arrivals, 0, 1);
      while (Atomics.load(arrivals, 0) < meeting) Atomics.wait(arrivals, 1, 0, 2);
      if (threadId !== mainThread) {
        if (task === 'throw') throw new Error('out of cheese');
        if (task === 'exit') process.exit(3);
        while (task === 'wait' && !shouldStop()) Atomics.wait(arrivals, 1, 0, 2);
        while (task === 'spin') Atomics.add(arrivals, 2, 1);
      } else if (task === 'spin') {
        throw new Error('gave up');
      }
      return { value: values[task], threadId };
    },
};
