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
      gates(changed: true, first: 2) { totalCount nodes { name cellBefore cellAfter slack } }
    } }`,
  );
  const { before, after, budget, gates, files } = solution;
  expect(after.delay).toBeLessThan(before.delay);
  expect(after.delay).toBe(metricsOf(solution).delay);
  expect(after.criticalPath.steps.at(-1).arrival).toBeCloseTo(after.delay, 9);
  expect(budget).toEqual({ capacitance: 1.1 * before.capacitance, area: null });
  expect(gates.totalCount).toBeGreaterThan(2);
  for (const { cellBefore, cellAfter } of gates.nodes)
    expect(cellAfter).toBe(`${cellBefore}_BICMOS`);
  expect(await (await fetch(files[1].url)).text()).toContain(
    `<title>${after.criticalPath.steps[1].cell}: `,
  );
});

test('timing gives the alpha-critical paths and removes the false ones', async () => {
  const { circuit } = await api.data(
    `query ($id: ID!) { circuit(id: $id) { timing(alpha: 3, falsePaths: true) {
      delay sensitisation { trueDelay isTight falsePaths { startpoint } } critical { count falseCount }
    } } }`,
    { id: await api.importText(TWO_MUXES, 'muxes.bench') },
  );
  const { delay, sensitisation, critical } = circuit.timing;
  expect(sensitisation).toMatchObject({ isTight: true, falsePaths: [{ startpoint: 'a' }] });
  expect(sensitisation.trueDelay).toBeLessThan(delay);
  expect(critical).toEqual({ count: 0, falseCount: 2 });
});
