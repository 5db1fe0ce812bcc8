import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { example, FAULTY_PLUGIN, scratch, TRIANGLES } from '../support/circuits.js';
import { cli, cliJson, startCli } from '../support/cli.js';
import { describeWith, shared } from '../support/requirements.js';

const { folder, file } = scratch();
const triangles = file('triangles.hgr', TRIANGLES);
const run = ['run', 'partition', triangles];

test('--json prints one object, and check agrees with it', async () => {
  const result = await cliJson(...run, '--out', file('a.part'), '--svg', file('a.svg'));
  const verdict = {
    status: 0,
    legal: true,
    violations: [],
    metrics: { cut: 1, km1: 1, imbalance: 0 },
  };
  expect(result).toMatchObject({
    ...verdict,
    problem: 'partition',
    algorithm: 'multilevel',
    seed: 1,
    stoppedBy: 'finished',
  });
  expect(readFileSync(file('a.svg'), 'utf8')).toContain('<svg');
  expect(
    await cliJson('check', 'partition', triangles, '--solution', file('a.part')),
  ).toMatchObject(verdict);
});

test('an illegal solution is exit 1, from run and from check', async () => {
  const lopsided = file('lopsided', '0\n0\n0\n0\n1\n1\n');
  const checked = await cli('check', 'partition', triangles, '--solution', lopsided);
  expect(checked).toMatchObject({
    status: 1,
    out: expect.stringContaining('block 0 weighs 4, outside 3..3'),
  });
  expect(
    await cliJson('check', 'partition', triangles, '--solution', lopsided, '--targets', '2,1'),
  ).toMatchObject({ status: 0 });
  expect(
    await cliJson(...run, '--plugin', FAULTY_PLUGIN, '--algorithm', 'unbalanced'),
  ).toMatchObject({ status: 1, legal: false });
  expect(await cliJson(...run, '--plugin', FAULTY_PLUGIN, '--algorithm', 'throws')).toMatchObject({
    status: 1,
    error: { code: 'PLUGIN_FAILED' },
  });
});

test.each([
  [['run', 'partition', file('bad.hgr', '1 2\n1 3\n')], 'bad.hgr:2:3: '],
  [['run', 'partition', file('missing.hgr')], 'missing.hgr: cannot read: no such file'],
  [['run', 'partiton', triangles], 'Did you mean partition?'],
  [[...run, '--parts', 'two'], 'option "parts"'],
  [
    [...run, '--max-block-weight', '2', '--min-block-weight', '0'],
    'the vertices weigh 6, but the 2 blocks may hold 4',
  ],
  [[...run, '--param', 'start=2'], 'Did you mean "starts"?'],
  [[...run, '--minimize', 'cutt'], 'Did you mean "cut"?'],
  [
    [...run, '--minimize', 'cut + 2 * imbalanse'],
    'column 11 of "cut + 2 * imbalanse": unknown name "imbalanse". Did you mean "imbalance"?',
  ],
  [[...run, '--out', file('no/such/folder')], 'cannot write'],
  [[...run, '--out', triangles], "one of the circuit's files"],
  [[...run, '--plugin', 'no-such-plugin'], 'is no file and no installed package'],
  [
    [
      ...run,
      '--plugin',
      file('odd.mjs', 'export default { name: "odd", costModels: [{ id: "x" }] }'),
    ],
    'costModels[0].summary',
  ],
  [['analyze', 'timing', triangles], 'needs a circuit with a netlist'],
])('mistake %# is exit 2 with its cause', async (args, message) => {
  const { status, out, err } = await cli(...args);
  expect({ status, out }).toEqual({ status: 2, out: '' });
  expect(err).toContain(message);
  expect(err).not.toMatch(/\n\s+at /);
});

test('Ctrl-C writes the best so far', async () => {
  const { child, ended } = startCli([
    ...run,
    '--plugin',
    FAULTY_PLUGIN,
    '--algorithm',
    'waits',
    '--out',
    file('c.part'),
    '--json',
  ]);
  expect(String(await once(child.stderr, 'data'))).toContain('waiting');
  child.kill('SIGINT');
  const { status, out } = await ended;
  expect({ status, ...JSON.parse(out) }).toMatchObject({
    status: 0,
    legal: true,
    stoppedBy: 'cancel',
  });
  expect(readFileSync(file('c.part'), 'utf8')).toBe('0\n1\n0\n1\n0\n1\n');
});

test('what a plugin prints stays out of the JSON', async () => {
  expect(await cliJson(...run, '--plugin', FAULTY_PLUGIN, '--algorithm', 'chatters')).toMatchObject(
    { legal: true },
  );
});

test('a plugin loads as an installed package', async () => {
  cpSync(example('plugin'), file('node_modules/netkiln-plugin-example'), { recursive: true });
  const args = [
    ...run,
    '--plugin',
    'netkiln-plugin-example',
    '--algorithm',
    'late-acceptance',
    '--minimize',
    'wide-net-cut',
    '--json',
  ];
  expect(JSON.parse((await startCli(args, folder).ended).out).metrics['wide-net-cut']).toBe(2);
});

test('terms take weights and goals, and a front is written member by member', async () => {
  const { terms, membership } = await cliJson(
    ...run,
    '--minimize',
    'cut,goal=4',
    '--minimize',
    'max(km1, 1),weight=2,goal=5',
    '--aggregate',
    'owa,beta=1',
  );
  expect(terms).toMatchObject([
    { costModel: 'cut', membership: 0.75 },
    { costModel: 'max(km1, 1)', weight: 2, goal: 5 },
  ]);
  expect(membership).toBeCloseTo(0.75);

  const { front } = await cliJson(
    ...run,
    '--imbalance',
    '50',
    '--minimize',
    'cut',
    '--minimize',
    'imbalance',
    '--aggregate',
    'pareto',
    '--out',
    file('f.part'),
  );
  expect(front.map(({ metrics }) => [metrics.cut, metrics.imbalance]).sort()).toEqual([
    [0, 50],
    [1, 0],
  ]);
  expect([existsSync(file('f.part')), existsSync(file('f.1.part'))]).toEqual([true, true]);
});

test('list and --help show what is declared', async () => {
  const { problems } = await cliJson('list', 'partition', '--plugin', example('plugin'));
  expect(problems[0].algorithms.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['multilevel', 'fm', 'late-acceptance']),
  );
  expect((await cli('list', 'partition')).out).toMatch(/starts=8 +Independent runs/);
  expect(await cli('run', 'partition', '--help')).toMatchObject({
    status: 0,
    out: expect.stringMatching(/--imbalance <number>[^]*--time-limit/),
  });
});

describeWith(['shared', 'python3'], 'the judge', () => {
  test.each([
    ['ibm01.weight.hgr.gz', '2'],
    ['s15850.hgr', '4'],
  ])('agrees with our verdict on %s in %s blocks', async (name, parts) => {
    const circuit = shared('benchmarks/partition', name);
    const { legal, metrics } = await cliJson(
      'run',
      'partition',
      circuit,
      '--parts',
      parts,
      '--effort',
      'fast',
      '--out',
      file('j.part'),
    );
    const { stdout } = spawnSync('python3', [
      shared('judge/partition.py'),
      circuit,
      file('j.part'),
      '--parts',
      parts,
    ]);
    expect(legal).toBe(true);
    expect(JSON.parse(String(stdout))).toMatchObject({ legal, cut: metrics.cut, km1: metrics.km1 });
  });
});

test.each([
  [['--bogus'], "unknown option '--bogus'"],
  [['--minimize', 'cut,wieght=2'], 'Did you mean "weight"?'],
])('%j is refused in JSON too', async (flags, message) => {
  expect(await cliJson(...run, ...flags)).toEqual({
    status: 2,
    error: { code: 'BAD_USER_INPUT', message: expect.stringContaining(message) },
  });
});

test('check gives a verdict even where no partition is legal', async () => {
  const files = [file('odd.hgr', '1 3\n1 2 3\n'), '--solution', file('odd.part', '0\n0\n1\n')];
  files.push('--imbalance', '2');
  expect(await cliJson('check', 'partition', ...files, '--minimize', 'imbalance')).toMatchObject({
    status: 1,
    legal: false,
    metrics: { cut: 1 },
  });
});

test('each --out is written, in the format of its extension', async () => {
  await cli(...run, '--out', file('twice.part'), '--out', file('twice.svg'));
  expect(readFileSync(file('twice.part'), 'utf8')).toMatch(/^([01]\n){6}$/);
  expect(readFileSync(file('twice.svg'), 'utf8')).toContain('<svg');
});

test('listing the tokens of a mistyped folder makes no store', async () => {
  const { status, err } = await cli('token', 'list', '--data', file('mistyped'));
  expect([status, err]).toEqual([2, expect.stringContaining('there is no data folder')]);
  expect(existsSync(file('mistyped'))).toBe(false);
});
