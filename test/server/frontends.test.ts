import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { metricsOf, served } from '../support/api.js';
import { scratch } from '../support/circuits.js';
import { root } from '../support/requirements.js';

const api = served();
const { folder, file } = scratch();

const imported = async (id) =>
  (await api.data('mutation ($id: ID!) { importExample(id: $id) { id } }', { id })).importExample
    .id;

async function save(files) {
  for (const { name, url } of files) writeFileSync(file(name), await (await fetch(url)).text());
}

/** The metrics that a run's command line gives, beside the run's own. */
async function repeated(input) {
  const fields = 'commandLine circuit { files { name url } } solution { metrics { id value } }';
  const { commandLine, circuit, solution } = await api.finish(input, fields);
  await save(circuit.files);
  const script = `${commandLine.replace('netkiln', `node "${root}/dist/src/cli/main.js"`)} --json`;
  const out = execFileSync('sh', ['-c', script], { cwd: folder, stdio: 'pipe' });
  return [JSON.parse(String(out)).metrics, metricsOf(solution)];
}

test('every problem has an example that its circuit supports', async () => {
  const { examples, problems } = await api.data(
    '{ examples { id steps { problem } } problems { id } }',
  );
  expect(new Set(examples.map(({ steps }) => steps.at(-1).problem))).toEqual(
    new Set(problems.map(({ id }) => id)),
  );
  expect(new Set(examples.map(({ id }) => id)).size).toBe(examples.length);
  for (const { id, steps } of examples) {
    const query = 'mutation ($id: ID!) { importExample(id: $id) { problems { id } } }';
    const { importExample } = await api.data(query, { id });
    expect(importExample.problems).toContainEqual({ id: steps[0].problem });
  }
  expect(await api.error('mutation { importExample(id: "../x") { id } }')).toMatchObject({
    code: 'NOT_FOUND',
  });
});

test.each([
  ['blocks > 1 ? pins : 0', { kind: 'PER_NET', error: null }],
  ['cut + 2 * km1', { kind: 'TOTAL', error: null }],
  ['blocks * pinz', { kind: null, error: { column: 10, message: expect.stringMatching(/pins/) } }],
])('checkExpression reads %s', async (text, expected) => {
  const query = `query ($text: String!) {
    checkExpression(problem: "partition", expression: $text) { kind error { message column } } }`;
  expect((await api.data(query, { text })).checkExpression).toEqual(expected);
});

test("a run's command line repeats it, whatever its files are called", async () => {
  const content = '4 6\n1 2 3\n3 4\n4 5 6\n1 6\n';
  const [again, own] = await repeated({
    circuitId: await api.importText(content, "-it's $here.hgr"),
    algorithm: 'tabu',
    options: { parts: 3, imbalance: 40 },
    objective: {
      terms: [{ costModel: 'max(blocks - 1, 0) * pins', weight: 2 }, { costModel: 'cut' }],
      aggregator: 'owa',
      parameters: { beta: 0.25 },
    },
    effort: 'FAST',
    seed: 5,
  });
  expect(again).toEqual(own);
});

test('a placement packs its cells, and leads to a routing that its command line repeats', async () => {
  const circuitId = await imported('place');
  const { id, nextProblems, solution } = await api.finish(
    { circuitId, problem: 'place', options: { utilisation: 50 }, effort: 'FAST' },
    `id nextProblems { id } solution { files { name url } ... on PlaceSolution {
      packedCells(offset: 3) { boxes kinds names totalCount }
      cells(first: 1000) { nodes { name kind x y width height } } } }`,
  );
  const { boxes, kinds, names, totalCount } = solution.packedCells;
  const [numbers, codes] = [boxes, kinds].map((text) => Buffer.from(text, 'base64'));
  expect(totalCount).toBe(solution.cells.nodes.length);
  expect(
    names.map((name, at) => [
      name,
      ['STANDARD', 'MACRO', 'FIXED', 'PAD'][codes[at]],
      ...[0, 4, 8, 12].map((byte) => numbers.readFloatLE(16 * at + byte)),
    ]),
  ).toEqual(
    solution.cells.nodes
      .slice(3)
      .map(({ name, kind, x, y, width, height }) => [
        name,
        kind,
        ...[x, y, width, height].map(Math.fround),
      ]),
  );

  expect(nextProblems).toEqual([{ id: 'place' }, { id: 'route' }]);
  await save(solution.files);
  const [again, own] = await repeated({ circuitId, problem: 'route', startFromRunId: id });
  expect(again).toEqual(own);
});

test("a snapshot of a front has each member's layout, and a run gives any member", async () => {
  const run = await api.finish(
    {
      circuitId: await imported('explore'),
      problem: 'floorplan',
      algorithm: 'explorer',
      parameters: { generations: 50 },
    },
    `history { snapshot { front members { width height } } }
     front { cost } second: solution(member: 1) { cost } none: solution(member: -1) { cost }`,
  );
  const { front, members } = run.history.find(({ snapshot }) => snapshot?.front).snapshot;
  expect(members).toHaveLength(front.length);
  for (const [at, { width, height }] of members.entries())
    expect((width * height) / front[at][0]).toBeCloseTo(1);
  expect([run.second, run.none]).toEqual([run.front[1], null]);
});
