import { metricsOf, served } from '../support/api.js';
import { TWO_MUXES } from '../support/benches.js';
import { example } from '../support/circuits.js';

const api = served();

test('a sizing has its gates, its critical path and its picture', async () => {
  const circuitId = await api.upload(example('multiplier4.v'));
  const { solution } = await api.finish(
    { circuitId, problem: 'size', effort: 'FAST' },
    `solution { legal metrics { id value } files { name url } ... on SizeSolution {
      budget { capacitance area } before { delay capacitance }
      after { delay criticalPath { steps { cell cellType arrival } } }
      gates(changed: true, first: 2) { totalCount nodes { name cellTypeBefore cellTypeAfter slack } }
    } }`,
  );
  const { before, after, budget, gates, files } = solution;
  expect(after.delay).toBeLessThan(before.delay);
  expect(after.delay).toBe(metricsOf(solution).delay);
  expect(after.criticalPath.steps.at(-1).arrival).toBeCloseTo(after.delay, 9);
  expect(budget).toEqual({ capacitance: 1.1 * before.capacitance, area: null });
  expect(gates.totalCount).toBeGreaterThan(2);
  for (const { cellTypeBefore, cellTypeAfter } of gates.nodes)
    expect(cellTypeAfter).toBe(`${cellTypeBefore}_BICMOS`);
  expect(await (await fetch(files[1].url)).text()).toContain(
    `<title>${after.criticalPath.steps[1].cell}: `,
  );
});

test('timing gives the alpha-critical paths and removes the false ones', async () => {
  const { circuit } = await api.data(
    `query ($id: ID!) { circuit(id: $id) { timing(alpha: 3, falsePaths: true) {
      delay sensitisation { trueDelay tight falsePaths { startpoint } } critical { count falseCount }
    } } }`,
    { id: await api.importText(TWO_MUXES, 'muxes.bench') },
  );
  const { delay, sensitisation, critical } = circuit.timing;
  expect(sensitisation).toMatchObject({ tight: true, falsePaths: [{ startpoint: 'a' }] });
  expect(sensitisation.trueDelay).toBeLessThan(delay);
  expect(critical).toEqual({ count: 0, falseCount: 2 });
});

test('a synthesised netlist has its gates and connections, and can be sized', async () => {
  const circuitId = await api.upload(example('comparator.pla'));
  const { id, circuit, solution } = await api.finish(
    { circuitId, problem: 'synthesize', effort: 'FAST' },
    `id circuit { pla { inputs outputs cubes type } }
    solution { legal metrics { id value } files { url } ... on SynthesizeSolution {
      inputs outputs { pin driver } cellCounts { area } criticalPath { arrival }
      gates { nodes { name cellType level inputs { net driver } } }
    } }`,
  );
  const { inputs, outputs, cellCounts, criticalPath, gates, files } = solution;
  const metrics = metricsOf(solution);
  expect(circuit.pla).toEqual({ inputs: 4, outputs: 2, cubes: 16, type: 'fd' });
  expect(outputs.map(({ pin }) => pin)).toEqual(['less', 'equal']);
  expect(cellCounts.reduce((sum, { area }) => sum + area, 0)).toBe(metrics.area);
  expect(criticalPath.arrival).toBeCloseTo(metrics.delay, 9);
  const levelOf = ({ net, driver }) => (inputs.includes(net) ? 0 : gates.nodes[driver].level);
  for (const gate of gates.nodes)
    expect(gate.level).toBe(1 + Math.max(...gate.inputs.map(levelOf)));
  expect(await (await fetch(files[2].url)).text()).toContain(
    `<title>g1: ${gates.nodes[0].cellType}`,
  );

  const sized = await api.finish({
    circuitId,
    problem: 'size',
    algorithm: 'greedy',
    startFromRunId: id,
  });
  expect(metricsOf(sized.solution).delay).toBeLessThanOrEqual(metrics.delay);
});
