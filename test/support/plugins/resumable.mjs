// An algorithm that saves the best bisection of the two triangles, and then waits to be stopped.
// Given a start, it returns a worse one at once.
const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

export default {
  name: 'resumable',
  version: '1.0.0',
  algorithms: [
    {
      id: 'saves',
      problem: 'partition',
      summary: 'Saves and waits.',
      solve(_, run) {
        if (run.start) run.report({ phase: 'given', notice: `given ${run.start.join('')}` });
        while (!run.start && !run.shouldStop()) {
          run.report({ phase: 'saving', best: () => [1, 1, 1, 0, 0, 0] });
          pause(100);
        }
        return [0, 1, 0, 1, 0, 1];
      },
    },
  ],
};
