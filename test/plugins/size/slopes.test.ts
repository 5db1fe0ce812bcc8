import { Random } from '../../../src/algorithms/random.js';
import { RoundedDelay } from '../../../src/algorithms/size/rounded-delay.js';
import { Slopes } from '../../../src/algorithms/size/slopes.js';
import { randomBench } from '../../support/benches.js';
import { buffer, filesOf } from '../../support/liberty.js';
import { posed } from '../../support/solving.js';

describe('slopes', () => {
  test('give what a small change does to the rounded delay', () => {
    const instance = posed('size', { 'r.bench': randomBench(new Random(2), 6, 60) }).instance();
    const { cells } = instance.netlist.library;
    const nudged = (own) => ({
      ...own,
      inputs: own.inputs.map((pin) => ({
        ...pin,
        capacitance: pin.capacitance.map((c) => c + 1e-8),
      })),
      arcs: own.arcs.map((a) => ({
        ...a,
        slew: a.slew.map((t) => ({ ...t, values: t.values.map((v) => v - 1e-7) })),
        delay: a.delay.map((t) => ({ ...t, values: t.values.map((v) => v - 1e-8) })),
      })),
    });
    const count = cells.length;
    cells.push(...cells.map(nudged));
    const delay = new RoundedDelay(instance, instance.start, 2);
    const slopes = new Slopes(delay.timer, delay.width);
    const before = delay.value();
    const pairs = Array.from(instance.start, (type: number, at) => {
      const estimate = slopes.estimate(at, type + count);
      delay.timer.setCellType(at, type + count);
      const change = delay.value() - before;
      delay.timer.undo();
      return [1e8 * estimate, 1e8 * change];
    });
    expect(pairs.filter(([estimate]) => Math.abs(estimate) > 0.1).length).toBeGreaterThan(5);
    for (const [estimate, change] of pairs) expect(estimate).toBeCloseTo(change, 2);
  });

  test('lead a circuit of many moves to its best sizing', async () => {
    const sizes = Array.from({ length: 30 }, (_, at) =>
      buffer(`B${at + 1}`, at + 1, 0.1, 30 / (at + 1)),
    );
    const chain = Array.from({ length: 150 }, (_, at) => `B1 u${at} (.A(n${at}), .Y(n${at + 1}));`);
    const files = filesOf(`assign n0 = a, y = n150; ${chain.join(' ')}`, sizes);
    const { metrics } = await posed('size', files).run({ algorithm: 'greedy' });
    expect(metrics.delay / (150 * 0.1 + 149 * 0.01)).toBeLessThan(1.005);
  });
});
