// A plugin with no imports, each of whose entries misbehaves in one way.
const algorithm = (id, solve, more) => ({ id, problem: 'partition', summary: id, solve, ...more });
const costModel = (id, fields) => ({ id, problem: 'partition', summary: id, ...fields });
const alternate = ({ hypergraph, parts }) =>
  Array.from({ length: hypergraph.vertexCount }, (_, vertex) => vertex % parts);
const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

export default {
  name: 'faulty',
  version: '0.0.7',
  algorithms: [
    algorithm('throws', () => {
      throw new Error('out of ideas');
    }),
    algorithm('throws-later', () => new Promise(() => setTimeout(() => JSON.parse('{')))),
    algorithm('exits', () => process.exit(3)),
    algorithm('never-settles', () => new Promise(() => {})),
    algorithm('spins', () => {
      for (;;);
    }),
    algorithm('ignores-stop', (_, run) => {
      for (;;) {
        run.shouldStop();
        pause(10);
      }
    }),
    algorithm('hoards', (instance, run) => {
      const hoard = [];
      while (hoard.length < 1000 && !run.shouldStop()) {
        hoard.push(new Uint8Array(2 ** 24));
        pause(5);
      }
      return alternate(instance);
    }),
    algorithm('returns-nothing', () => undefined),
    algorithm('returns-too-few', () => [0, 1]),
    algorithm('invents-a-block', (instance) => alternate(instance).with(2, 7)),
    algorithm('unbalanced', (instance) => alternate(instance).fill(0)),
    algorithm('moves-the-limits', (instance) => {
      instance.minWeight.fill(0);
      instance.maxWeight.fill(Infinity);
      return alternate(instance).fill(0);
    }),
    algorithm('chatters', (instance, run) => {
      console.log('hello from a plugin');
      run.report({ phase: 7, fraction: NaN, metrics: { cut: Infinity, km1: 3 } });
      return alternate(instance);
    }),
    algorithm('reads-the-clock', (instance) => {
      const blocks = alternate(instance);
      const turn = Number(process.hrtime.bigint() % BigInt(blocks.length));
      const other = Number((process.hrtime.bigint() / 7n) % BigInt(blocks.length));
      return blocks
        .with(turn, (blocks[turn] + 1) % instance.parts)
        .with(other, (blocks[other] + 1) % instance.parts);
    }),
    // Not a fault: holds a worker without using the processor.
    algorithm(
      'waits',
      (instance, run) => {
        for (let tick = 0; tick < run.parameters.ticks && !run.shouldStop(); tick++) {
          const snapshot = () => ({ width: 2, height: 1, boxes: [tick, 0, 1, 1] });
          run.report({
            phase: 'waiting',
            fraction: tick / run.parameters.ticks,
            metrics: { cut: tick },
            snapshot,
          });
          pause(60);
        }
        return alternate(instance);
      },
      { parameters: (z) => z.object({ ticks: z.int().min(0).default(1e6).describe('How long.') }) },
    ),
  ],
  costModels: [
    costModel('not-a-number', { perNet: (net) => (net.index === 3 ? NaN : 0) }),
    costModel('cost-throws', {
      perNet: () => {
        throw new Error('no price');
      },
    }),
    costModel('wrong-delta', {
      evaluator: () => ({
        evaluate: (partition) => partition.reduce((a, b) => a + b),
        delta: () => 1,
      }),
    }),
  ],
};
