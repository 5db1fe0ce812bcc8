import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { metricsOf, servedOn } from '../support/api.js';
import { example } from '../support/circuits.js';
import { cli, cliJson } from '../support/cli.js';
import { sqliteStore } from '../support/stores.js';

const store = sqliteStore();
const api = servedOn(store);
const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-warnings-'));
afterAll(() => rmSync(folder, { recursive: true }));

const files = Object.entries({
  'two.block': 'p 10 10\nq 10 10',
  'two.nets': 'NetDegree: 2 pq\np\nq',
  'two.wts': 'pq 3\nghost 2\nphantom 2',
  'two.pl': 'p 40 40 : N /FIXED',
}).map(([name, text]) => (writeFileSync(path.join(folder, name), text), path.join(folder, name)));

const GHOST = expect.stringMatching(/two\.wts:2:\d+: .*"ghost".* \(and 1 more like it\)$/);
const LATTICE = expect.stringContaining('option "lattice" is not used');
const PLAN = { problem: 'floorplan', algorithm: 'cluster-growth', effort: 'FAST' };
const QUICK = ['--algorithm', 'cluster-growth', '--effort', 'fast'];

describe('over the API', () => {
  test('a circuit has the warnings of its files, and its runs, studies and evaluations add their own', async () => {
    const circuitId = await api.upload(...files);
    const options = { lattice: 4 };
    const run = await api.finish(
      { ...PLAN, circuitId, options },
      'id warnings circuit { warnings } solution { warnings }',
    );
    expect(run).toMatchObject({
      circuit: { warnings: [GHOST] },
      warnings: [GHOST, LATTICE],
      solution: { warnings: [GHOST, LATTICE] },
    });

    const { evaluate } = await api.data(
      `{ evaluate(input: { runId: "${run.id}", options: { tracks: 1 } }) { warnings } }`,
    );
    expect(evaluate.warnings).toEqual([GHOST, expect.stringContaining('"tracks"')]);

    const input = {
      circuitIds: [circuitId],
      problem: 'floorplan',
      algorithms: [{ id: PLAN.algorithm }],
      options,
      seedCount: 2,
    };
    const { startStudy } = await api.data(
      'mutation ($input: StartStudyInput!) { startStudy(input: $input) { id } }',
      { input },
    );
    let study;
    for await (const { data } of api.subscribe(
      'subscription ($id: ID!) { studyProgress(id: $id) { warnings } }',
      startStudy,
    ))
      study = data.studyProgress;
    expect(study.warnings).toEqual([GHOST, LATTICE]);
  });

  test('a run stored without an edition keeps the first, and passes it on to the runs that start from it', async () => {
    const circuitId = await api.upload(...files);
    const fields = 'id solution { metrics { id value } files { name url } }';
    const plan = await api.finish({ ...PLAN, circuitId }, fields);
    const routes = await api.finish(
      { problem: 'macro-route', circuitId, startFromRunId: plan.id, effort: 'FAST' },
      fields,
    );
    const spread = async ({ solution }) =>
      (await fetch(solution.files.find(({ name }) => name === 'spread.pl').url)).text();
    expect(metricsOf(plan.solution).hpwl).toBe(30);
    expect(await spread(routes)).toMatch(/^p 40 40 /m);

    await store.sql(
      `update runs set spec_json = json_remove(spec_json, '$.edition', '$.statedOptions') where circuit_id = '${circuitId}'`,
    );
    const { evaluate } = await api.data(
      `{ evaluate(input: { runId: "${plan.id}" }) { metrics { id value } } }`,
    );
    expect(metricsOf(evaluate).hpwl).toBe(10);
    expect(await spread(routes)).not.toMatch(/^p 40 40 /m);
    const again = await api.finish({ ...PLAN, circuitId, startFromRunId: plan.id }, fields);
    expect(metricsOf(again.solution).hpwl).toBe(10);

    // Another problem reads the circuit as that run did, but builds its own instance by today's rules.
    const next = await api.finish(
      { problem: 'macro-route', circuitId, startFromRunId: plan.id, effort: 'FAST' },
      `warnings ${fields}`,
    );
    expect(next.warnings).toEqual([expect.stringContaining('the weights are not used')]);
    expect(await spread(next)).toMatch(/^p 40 40 /m);
  });
});

describe('on the command line', () => {
  const plan = path.join(folder, 'plan.def');

  test.each([
    ['here', () => []],
    ['on a server', () => ['--server', api.url]],
  ])('a run %s has them in its JSON and once each on standard error', async (_, where) => {
    const { out, err } = await cli(
      'run',
      'floorplan',
      ...files,
      ...QUICK,
      '--lattice',
      '4',
      '--out',
      plan,
      '--json',
      ...where(),
    );
    const { warnings } = JSON.parse(out);
    expect(warnings).toEqual([
      GHOST,
      LATTICE,
      expect.stringMatching(/plan\.def gets the usual file .* no \.def$/),
    ]);
    expect(err.match(/^warning: .*/gm).sort()).toEqual(
      warnings.map((text) => `warning: ${text}`).sort(),
    );
    expect(readFileSync(plan, 'utf8')).toMatch(/^UCLA pl/);
  });

  test('check, flow, study and analyze have them too, even if there are none', async () => {
    const steps = path.join(folder, 'steps.json');
    writeFileSync(
      steps,
      JSON.stringify({
        steps: [{ problem: 'floorplan', algorithm: PLAN.algorithm }, { problem: 'macro-route' }],
      }),
    );
    expect((await cliJson('check', 'floorplan', ...files, '--solution', plan)).warnings).toEqual([
      GHOST,
    ]);
    expect(await cliJson('flow', steps, ...files, '--option', 'floorplan.lattice=4')).toMatchObject(
      {
        warnings: [GHOST, LATTICE],
        steps: [{ warnings: [GHOST, LATTICE] }, { warnings: [GHOST] }],
      },
    );
    expect(
      (await cliJson('study', 'floorplan', files.join(), ...QUICK, '--seeds', '2')).warnings,
    ).toEqual([GHOST]);
    expect((await cliJson('analyze', 'activity', example('adder8.blif'))).warnings).toEqual([]);
  });
});
