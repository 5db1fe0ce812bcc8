import { served } from '../support/api.js';
import { example } from '../support/circuits.js';

const api = served();
const EVALUATE =
  'query ($input: EvaluateInput!) { evaluate(input: $input) { legal violations metrics { id value } } }';

async function evaluate(input, name, content) {
  return (await api.data(EVALUATE, { input: { ...input, file: { name, content } } })).evaluate;
}

test('a pipeline is typed, and its DOT and JSON read back to the same costs', async () => {
  const circuitId = await api.upload(example('biquad.dot'), example('components.csv'));
  const posed = { circuitId, problem: 'pipeline', options: { stageDelay: 15, latency: 60 } };
  const { solution } = await api.finish(
    { ...posed, effort: 'FAST' },
    'solution { metrics { id value } files { name url } ... on PipelineSolution { stages operations { nodes { area registers finish } } } }',
  );
  const { nodes } = solution.operations;
  const area = nodes.reduce((sum, node) => sum + node.area + 112 * node.registers, 0);
  expect(solution.metrics).toContainEqual({ id: 'area', value: area });
  expect(Math.max(...nodes.map(({ finish }) => finish))).toBeLessThanOrEqual(15);
  for (const { name, url } of solution.files.slice(0, 2)) {
    const text = await (await fetch(url)).text();
    expect(await evaluate(posed, name, text)).toEqual({
      legal: true,
      violations: [],
      metrics: solution.metrics,
    });
    const flattened = await evaluate(posed, name, text.replace(/(stage=|"stage":)\d+/g, '$10'));
    expect(flattened.violations[0]).toMatch(/after the stage delay of 15 ns/);
  }
});

test('a gate matrix is typed, its order is checked, and its convergence can be asked for', async () => {
  const posed = { circuitId: await api.upload(example('latch.gm')), problem: 'gate-matrix' };
  const { solution, circuit } = await api.finish(
    posed,
    `solution { files { url } ... on GateMatrixSolution { tracks columns { nodes { gate } } wires { totalCount } } }
     circuit { gateMatrix { contacts } convergence(trials: 0) { states classes { tracks genericSe { estimate } } } }`,
  );
  const order = await (await fetch(solution.files[0].url)).text();
  expect(order.trim().split('\n').map(Number)).toEqual(
    solution.columns.nodes.map(({ gate }) => gate),
  );
  expect(circuit).toMatchObject({ gateMatrix: { contacts: 11 }, convergence: { states: 120 } });
  expect(circuit.convergence.classes[0]).toEqual({
    tracks: solution.tracks,
    genericSe: { estimate: null },
  });
  expect((await evaluate(posed, 'order', '0 1 2 3 3')).violations).toEqual([
    'gate 3 is in the order 2 times',
    'gate 4 is not in the order',
  ]);
});
