import path from 'node:path';
import { served } from '../support/api.js';
import { example } from '../support/circuits.js';
import { bookshelf, randomDesign } from '../support/layouts.js';

const api = served();

test('a placement comes with its files, snapshots, and cells by window', async () => {
  const circuitId = await api.upload(example('controller.def'), example('cells.lef'));
  const { circuit } = await api.data(
    'query ($id: ID!) { circuit(id: $id) { layout { movableCells pads placed } } }',
    { id: circuitId },
  );
  const { solution, id } = await api.finish(
    { circuitId, problem: 'place', effort: 'FAST' },
    `id solution { legal files { name url } ... on PlaceSolution {
      unitsPerMicron core { width } rows { totalCount } density { columns rows values }
      cells(first: 1000) { totalCount nodes { name macro kind orientation x y width height } }
      part: cells(first: 1000, window: { x: 20000, y: 20000, width: 15000, height: 9000 }) { nodes { name } }
    } }`,
  );
  expect(solution).toMatchObject({ legal: true, unitsPerMicron: 1000 });
  expect(circuit.layout.placed).toBe(false);
  expect(solution.cells.totalCount).toBe(circuit.layout.movableCells + circuit.layout.pads);
  expect(solution.density.values).toHaveLength(solution.density.columns * solution.density.rows);

  const inside = solution.cells.nodes.filter(
    ({ x, y, width, height }) =>
      x <= 35000 && x + width >= 20000 && y <= 29000 && y + height >= 20000,
  );
  expect(inside.length).toBeGreaterThan(0);
  expect(solution.part.nodes).toEqual(inside.map(({ name }) => ({ name })));
  const [{ name, macro, x, y, orientation }] = inside;
  expect(await (await fetch(solution.files[0].url)).text()).toContain(
    `- ${name} ${macro} + PLACED ( ${x} ${y} ) ${orientation} ;`,
  );

  const { history } = await api.run(id, 'history { snapshot { width boxes } }');
  const { snapshot } = history.find((event) => event.snapshot);
  expect(snapshot.width).toBe(solution.core.width);
  expect(snapshot.boxes).toHaveLength(4 * circuit.layout.movableCells);
});

test('a Bookshelf run offers no DEF, and can start another', async () => {
  const members = ['aux', 'nodes', 'nets', 'pl', 'scl'].map((kind) =>
    example(`controller.${kind}`),
  );
  const input = { circuitId: await api.upload(...members), problem: 'place', effort: 'FAST' };
  const first = await api.finish(input, 'id solution { files { name } }');
  expect(first.solution.files[0].name).toBe('placement.pl');
  const second = await api.finish(
    { ...input, algorithm: 'annealing', startFromRunId: first.id },
    'solution { legal }',
  );
  expect(second.solution.legal).toBe(true);
});

test('a placement of an over-full design gets a verdict and its utilisation', async () => {
  const design = bookshelf(randomDesign(1, 4, 25, 1.02));
  const files = Object.entries(design).map(([name, content]) => ({ name, content }));
  const { importCircuit } = await api.data(
    'mutation ($files: [FileInput!]!) { importCircuit(input: { files: $files }) { id } }',
    { files },
  );
  const file = { name: 'd.pl', content: design['d.pl'] };
  const { evaluate } = await api.data(
    'query ($input: EvaluateInput!) { evaluate(input: $input) { legal ... on PlaceSolution { utilisation } } }',
    { input: { circuitId: importCircuit.id, problem: 'place', file } },
  );
  expect(evaluate).toEqual({ legal: false, utilisation: 102 });
});

test("the names in an uploaded .aux are not looked up on the server's disk", async () => {
  const members = ['nodes', 'nets', 'pl', 'scl'].map((kind) =>
    path.resolve(example(`controller.${kind}`)),
  );
  const files = [
    { name: example('controller.aux'), content: `RowBasedPlacement : ${members.join(' ')}` },
  ];
  const error = await api.error(
    'mutation ($files: [FileInput!]!) { importCircuit(input: { files: $files }) { id } }',
    { files },
  );
  expect(error).toMatchObject({
    code: 'INVALID_FILE',
    message: expect.stringContaining('needs its .nodes file'),
  });
});
