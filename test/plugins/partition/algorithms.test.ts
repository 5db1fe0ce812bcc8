import { circuitOf, minimise, randomBench, randomHgr, run } from './running.js';

/** Parameters that keep each algorithm's run short. */
const brief = {
  multilevel: { rounds: 2, attempts: 1, refinement: 0 },
  annealing: { sweeps: 1, cooling: 0.5 },
  tabu: { iterations: 200 },
  genetic: { generations: 40 },
  'sleep-genetic': { generations: 20, crossover: 'two-point', replacement: 'steady-state' },
  sime: { iterations: 20 },
  'stochastic-evolution': { iterations: 10 },
  'random-search': { steps: 20, strategy: 'sample' },
};
const objective = minimise('km1', 'imbalance');
const medium = circuitOf({ 'a.hgr': randomHgr(1, 70, 80, 4) });
const start = await run(medium, { objective, effort: 'fast', parameters: { rounds: 1 } });

describe.each(Object.entries(brief))('%s', (algorithm, parameters) => {
  const request = { algorithm, parameters, objective, effort: 'fast' };

  test('makes a legal partition of an illegal start, the same each time', async () => {
    const options = { parts: 3, imbalance: 1 };
    const attempt = () => run(medium, { ...request, options, start: new Int32Array(70) });
    const result = await attempt();
    expect(result.violations).toEqual([]);
    expect((await attempt()).partition).toEqual(result.partition);
  });

  test('returns nothing worse than its start', async () => {
    const result = await run(medium, { ...request, start: start.partition, seed: 2 });
    expect(result.cost).toBeLessThanOrEqual(start.cost);
  });

  test('has a legal partition when it is cancelled at once or soon', async () => {
    for (let polls of [0, 30]) {
      const endless = { effort: 'best', timeLimitSeconds: 1000, cancelled: () => polls-- <= 0 };
      expect((await run(medium, { ...request, ...endless })).violations).toEqual([]);
    }
  });

  test('copes with one block, and with no vertex free', async () => {
    const tiny = { 'a.hgr': '1 2\n1 2\n' };
    const whole = await run(circuitOf(tiny), { ...request, options: { parts: 1 } });
    expect([...whole.partition]).toEqual([0, 0]);
    const fixed = await run(circuitOf({ ...tiny, 'a.fix': '1\n0\n' }), request);
    expect([...fixed.partition]).toEqual([1, 0]);
  });
});

test('multilevel lowers power and delay when they are asked for', async () => {
  const circuit = circuitOf({ 'a.bench': randomBench(1, 150) });
  const watched = ['power', 'delay'].map((costModel) => ({ costModel, weight: 0 }));
  const under = async (...terms) =>
    (
      await run(circuit, {
        objective: minimise(...terms),
        effort: 'fast',
        parameters: { rounds: 2 },
      })
    ).metrics;
  const byCut = await under('cut', ...watched);
  expect((await under('power')).power).toBeLessThan(byCut.power);
  expect((await under('delay')).delay).toBeLessThan(byCut.delay);
});

test('a search offers what it passes to a Pareto front', async () => {
  const { solutions } = await run(medium, {
    algorithm: 'tabu',
    parameters: { iterations: 300 },
    options: { imbalance: 30 },
    objective: {
      ...minimise('cut', 'imbalance'),
      aggregator: 'pareto',
      parameters: { directions: 2 },
    },
  });
  expect(solutions.length).toBeGreaterThan(2);
});
