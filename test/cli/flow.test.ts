import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { example, FAULTY_PLUGIN, scratch } from '../support/circuits.js';
import { cli, cliJson } from '../support/cli.js';

const { file } = scratch();
const MACROS = ['blocks', 'nets', 'pl'].map((kind) => example(`macros.${kind}`));
const SOC = example('soc.bench');
const verdicts = ({ steps }) => steps.map(({ problem, legal }) => [problem, legal]);

test('macros leaves files from which each step can be checked', async () => {
  const flow = await cliJson(
    'flow',
    'macros',
    ...MACROS,
    '--effort',
    'fast',
    '--out',
    file('macros'),
  );
  expect(verdicts(flow)).toEqual([
    ['floorplan', true],
    ['macro-route', true],
    ['compact', true],
  ]);

  const planned = [
    ...MACROS,
    '--after',
    `floorplan=${file('macros/1-floorplan.pl')}`,
    '--option',
    'floorplan.pads=outline',
  ];
  const channels = file('macros/2-channels.json');
  const routed = await cliJson('check', 'macro-route', ...planned, '--solution', channels);
  expect(routed).toMatchObject({ status: 0, metrics: flow.steps[1].metrics });
  const compacted = await cliJson(
    'check',
    'compact',
    ...planned,
    '--after',
    `macro-route=${channels}`,
    '--solution',
    file('macros/3-compacted.pl'),
  );
  expect(compacted.status).toBe(0);
  expect(compacted.metrics.area).toBeCloseTo(flow.steps[2].metrics.area, 3);
  const unspread = await cliJson(
    'check',
    'compact',
    ...planned,
    '--after',
    `macro-route=${channels}`,
    '--solution',
    file('macros/1-floorplan.pl'),
  );
  expect(unspread.status).toBe(1);
});

test('the first step of cells is the run that the same settings give', async () => {
  const settings = [SOC, '--effort', 'fast', '--seed', '4'];
  const flow = await cliJson('flow', 'cells', ...settings, '--out', file('cells'));
  expect(verdicts(flow)).toEqual([
    ['place', true],
    ['route', true],
  ]);
  expect(await cliJson('run', 'place', ...settings)).toEqual({
    ...flow.steps[0],
    seconds: expect.any(Number),
    status: 0,
  });
  expect(readdirSync(file('cells'))).toContain('2-routes.txt');
});

test('hierarchical floorplans one block for each part', async () => {
  const flow = await cliJson(
    'flow',
    'hierarchical',
    SOC,
    '--effort',
    'fast',
    '--option',
    'partition.parts=5',
    '--out',
    file('parts'),
  );
  expect(verdicts(flow)).toEqual([
    ['partition', true],
    ['floorplan', true],
    ['macro-route', true],
  ]);
  expect(JSON.parse(readFileSync(file('parts/3-channels.json'), 'utf8')).blocks).toHaveLength(5);
});

test('a flow of your own stops at the step that fails, and keeps what came before', async () => {
  const steps = [
    { problem: 'partition' },
    { problem: 'partition', algorithm: 'throws' },
    { problem: 'floorplan' },
  ];
  const flow = await cliJson(
    'flow',
    file('own.json', JSON.stringify({ steps })),
    SOC,
    '--plugin',
    FAULTY_PLUGIN,
    '--out',
    file('own'),
  );
  expect(flow).toMatchObject({
    status: 1,
    steps: [{ legal: true }],
    error: { code: 'PLUGIN_FAILED', message: expect.stringMatching(/^step 2: /) },
  });
  expect(existsSync(file('own/1-partition.txt'))).toBe(true);
});

test.each([
  [['cels', SOC], /unknown flow "cels".*cells/],
  [['macros', SOC], /step 1: .*needs a circuit with a block design/],
  [['hierarchical', example('soc.hgr')], /flow "hierarchical" needs a circuit with a netlist/],
  [
    [
      file('blocks.json', '{"steps": [{"problem": "partition"}, {"problem": "floorplan"}]}'),
      example('soc.hgr'),
    ],
    /step 2: floorplan after partition needs a circuit with a netlist/,
  ],
  [
    [
      'macros',
      ...MACROS.slice(0, 2),
      file('1-floorplan.pl', readFileSync(MACROS[2], 'utf8')),
      '--out',
      file('.'),
    ],
    /1-floorplan.pl: cannot write/,
  ],
  [['cells', SOC, '--option', 'route.tile=0x'], /step 2: /],
  [['cells', SOC, '--option', 'compact.aspect=1'], /no "compact" step/],
])('%j is refused before anything runs', async (args, message) => {
  expect(await cli('flow', ...args)).toEqual({
    status: 2,
    out: '',
    err: expect.stringMatching(message),
  });
});

test('hierarchical makes fewer blocks of a netlist too small for eight', async () => {
  const tiny = file(
    'tiny.bench',
    'INPUT(a)\nINPUT(b)\nOUTPUT(f)\nc = NAND(a, b)\nd = NAND(a, c)\ne = NAND(b, c)\nf = NAND(d, e)\n',
  );
  const flow = await cliJson(
    'flow',
    'hierarchical',
    tiny,
    '--effort',
    'fast',
    '--out',
    file('tiny'),
  );
  expect(flow.status).toBe(0);
  expect(JSON.parse(readFileSync(file('tiny/3-channels.json'), 'utf8')).blocks).toHaveLength(2);
});

test.each([
  ['macro-route', /a floorplan.*--after floorplan=FILE/],
  ['compact', /a routed floorplan.*--after macro-route=FILE/],
])('%s with no earlier solution says how to give one', async (problem, message) => {
  expect(await cli('run', problem, ...MACROS)).toMatchObject({
    status: 2,
    err: expect.stringMatching(message),
  });
});

test('a run does not write over the solution that it builds on', async () => {
  const plan = file('plan.pl');
  await cli('run', 'floorplan', ...MACROS, '--algorithm', 'cluster-growth', '--out', plan);
  expect(
    await cli('run', 'macro-route', ...MACROS, '--after', `floorplan=${plan}`, '--out', plan),
  ).toMatchObject({
    status: 2,
    err: expect.stringMatching(/plan.pl: cannot write/),
  });
});

test('analyze shape fits its factors to given layouts, and plots them', async () => {
  const plain = await cliJson('analyze', 'shape', SOC);
  const side = Math.round(Math.sqrt(1.4 * plain.area));
  const fitted = await cliJson(
    'analyze',
    'shape',
    SOC,
    '--layouts',
    `${side}x${side}`,
    '--svg',
    file('shape.svg'),
  );
  expect(fitted.area).toBeGreaterThan(plain.area);
  expect(fitted.meanError).toBeLessThan(0.03);
  expect(readFileSync(file('shape.svg'), 'utf8')).toContain('a real layout');
});
