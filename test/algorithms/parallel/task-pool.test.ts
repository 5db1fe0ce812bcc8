import { setTimeout } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { inSharedMemory, sharedArray } from '../../../src/algorithms/parallel/shared-memory.js';
import { withTaskPool } from '../../../src/algorithms/parallel/task-pool.js';
import { sampleJob } from './sample-job.mjs';

const values = Float64Array.of(10, 11, 12, 13, 14, 15);

function run(threads, rounds, shouldStop = () => false, arrivals = sharedArray(Int32Array, 3)) {
  const input = { arrivals, meeting: threads, values, mainThread: threadId };
  return withTaskPool(sampleJob, input, { threads, shouldStop }, async (runTasks) => {
    const results = [];
    for (const tasks of rounds) results.push(...(await runTasks(tasks)));
    return results;
  });
}

test.each([1, 3])('gives results in task order on exactly %i threads', async (threads) => {
  const results = await run(threads, [[5, 4, 3, 2], [], [1], [0, 5]]);
  expect(results.map(({ value }) => value)).toEqual([15, 14, 13, 12, 11, 10, 15]);
  const used = new Set(results.map((result) => result.threadId));
  expect(used.size).toBe(threads);
  expect(used).toContain(threadId);
});

test('keeps asking whether to stop while it waits, and relays the stop', async () => {
  let polls = 0;
  expect(await run(2, [['wait', 'wait']], () => ++polls > 3)).toHaveLength(2);
  expect(polls).toBeGreaterThan(3);
});

test("passes on a worker's error or exit", async () => {
  await expect(run(2, [['throw', 'throw']])).rejects.toMatchObject({ message: 'out of cheese' });
  await expect(run(2, [['exit', 'exit']])).rejects.toThrow('exited with 3');
});

test('ends a busy worker when the caller fails', async () => {
  const arrivals = sharedArray(Int32Array, 3);
  await expect(run(2, [['spin', 'spin']], undefined, arrivals)).rejects.toThrow('gave up');
  const turns = arrivals[2];
  await setTimeout(30);
  expect(arrivals[2]).toBe(turns);
});

test('copies nested typed arrays to shared memory, and leaves shared ones as they are', () => {
  const live = sharedArray(Int32Array, 1);
  const copy = inSharedMemory({
    name: 'a',
    none: null,
    rows: [{ part: values.subarray(4) }],
    live,
  });
  expect(copy).toMatchObject({ name: 'a', none: null });
  expect([...copy.rows[0].part]).toEqual([14, 15]);
  expect(copy.rows[0].part.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(copy.live).toBe(live);
});
