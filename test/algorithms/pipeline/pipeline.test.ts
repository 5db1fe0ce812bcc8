import fc from 'fast-check';
import { run } from '../../../bench/in-thread.js';
import { DEFAULT_LIMITS } from '../../../src/domain/limits.js';

const circuitOf = (text) => ({
  name: 'g',
  limits: DEFAULT_LIMITS,
  files: [{ name: 'g.dot', bytes: Buffer.from(text) }],
});
const metricsOf = ({ report }) =>
  Object.fromEntries(report.metrics.map(({ id, value }) => [id, value]));

/** Table 1 of the paper, as area and delay. */
const TABLE = {
  mul: [
    [100, 30],
    [200, 20],
    [250, 10],
    [300, 5],
  ],
  add: [
    [50, 20],
    [70, 8],
    [80, 5],
    [100, 2],
  ],
};

/** The least area over every choice of components and stages, or Infinity. */
function bruteForce(nodes, period, stages, chosen = []) {
  const node = chosen.length;
  if (node === nodes.length) {
    return chosen.reduce((sum, { area, stage }, own) => {
      const last = Math.max(
        stage,
        ...chosen.filter((_, user) => nodes[user].operands.includes(own)).map((user) => user.stage),
      );
      return sum + area + 50 * (last - stage);
    }, 0);
  }
  const operands = nodes[node].operands.map((operand) => chosen[operand]);
  let least = Infinity;
  for (let stage = Math.max(0, ...operands.map((own) => own.stage)); stage < stages; stage++) {
    for (const [area, delay] of TABLE[nodes[node].operation]) {
      const finish =
        delay +
        Math.max(0, ...operands.filter((own) => own.stage === stage).map((own) => own.finish));
      if (finish <= period)
        least = Math.min(
          least,
          bruteForce(nodes, period, stages, [...chosen, { area, stage, finish }]),
        );
    }
  }
  return least;
}

const graphs = fc
  .array(fc.tuple(fc.constantFrom('mul', 'add'), fc.nat(31)), { minLength: 3, maxLength: 5 })
  .map((list) =>
    list.map(([operation, mask], node) => ({
      operation,
      operands: [...Array(node).keys()].filter((bit) => (mask >> bit) & 1),
    })),
  );

test('every algorithm finds the optimum of a small graph, and refuses exactly what has none', async () => {
  await fc.assert(
    fc.asyncProperty(
      graphs,
      fc.constantFrom(7, 10, 25, 40),
      fc.integer({ min: 1, max: 3 }),
      async (nodes, stageDelay, stages) => {
        const lines = nodes.map(
          ({ operation, operands }, node) =>
            `${node} [label=${operation}]; {${operands.join(' ')}} -> ${node}`,
        );
        const circuit = circuitOf(`digraph { ${lines.join('\n')} }`);
        const optimum = bruteForce(nodes, stageDelay, stages);
        const options = { stageDelay, latency: stages * stageDelay };
        for (const algorithm of ['milp', 'annealing', 'stochastic-evolution']) {
          const solved = run(circuit, {
            problem: 'pipeline',
            algorithm,
            options,
            effort: 'fast',
            paranoid: true,
          });
          if (optimum === Infinity) {
            await expect(solved).rejects.toMatchObject({ code: 'INFEASIBLE' });
            continue;
          }
          const { report, findings } = await solved;
          expect([algorithm, report.legal, report.cost]).toEqual([algorithm, true, optimum]);
          expect(findings.optimalityGap).toBe(algorithm === 'milp' ? 0 : undefined);
        }
      },
    ),
    { numRuns: 12 },
  );
});

const EXAMPLE = circuitOf(
  'digraph { m1, m2, m3 [label="*"]; a1, a2 [label="+"]; {m1 m2} -> a1; {a1 m3} -> a2 }',
);

test("a graph like the paper's example costs no more than its better solution, 1120 gates", async () => {
  const options = { stageDelay: 10, latency: 20, latchOutputs: true };
  const free = await run(EXAMPLE, {
    problem: 'pipeline',
    algorithm: 'milp',
    options: { ...options, latchOutputs: false },
  });
  const latched = await run(EXAMPLE, { problem: 'pipeline', algorithm: 'milp', options });
  expect(latched.report.cost).toBeLessThanOrEqual(1120);
  expect(metricsOf(latched)).toMatchObject({ area: free.report.cost + 50, latency: 20 });
});

test.each([
  [{ stageDelay: 4 }, 'the least is 5 ns, with a latency of 10 ns or more'],
  [{ stageDelay: 6, latency: 11 }, 'the least latency is 12 ns'],
])('%j is refused with the least that can be met', async (options, message) => {
  await expect(run(EXAMPLE, { problem: 'pipeline', options })).rejects.toThrow(message);
});

test('another objective is honoured', async () => {
  const objective = {
    terms: [{ costModel: 'delay' }, { costModel: 'registers' }],
    aggregator: 'lexicographic',
  };
  const solved = await run(EXAMPLE, {
    problem: 'pipeline',
    options: { stageDelay: 30, latency: 60 },
    objective,
    effort: 'fast',
  });
  expect(metricsOf(solved)).toMatchObject({ delay: 5, registers: 3 });
});
