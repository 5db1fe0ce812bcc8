import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { example, scratch } from '../support/circuits.js';
import { cli, cliJson } from '../support/cli.js';
import { bookshelf, randomDesign } from '../support/layouts.js';
import { describeWith, shared } from '../support/requirements.js';

const { file } = scratch();
const run = (...args) => cliJson('run', 'place', '--effort', 'fast', ...args);
const judge = (...args) =>
  JSON.parse(String(spawnSync('python3', [shared('judge/placement.py'), ...args]).stdout));

test('an .aux finds its members, gzipped or not, and none of them is overwritten', async () => {
  for (const [name, text] of Object.entries(bookshelf(randomDesign(1, 4, 30, 0.7)))) {
    if (name === 'd.nets') file('d.nets.gz', gzipSync(text));
    else file(name, text);
  }
  const placed = await run(file('d.aux'), '--out', file('solution'));
  const checked = await cliJson('check', 'place', file('d.aux'), '--solution', file('solution'));
  expect(checked).toMatchObject({ status: 0, legal: true, metrics: placed.metrics });
  const refused = await cli('run', 'place', file('d.aux'), '--out', file('d.pl'));
  expect(refused).toMatchObject({
    status: 2,
    err: expect.stringContaining("one of the circuit's files"),
  });
  const noDef = await cli('run', 'place', file('d.aux'), '--out', file('d.def'));
  expect(noDef).toMatchObject({ status: 2, err: expect.stringContaining('LEF') });
});

test.each([
  ['too many cells', randomDesign(1, 4, 25, 1.02)],
  [
    'no free site',
    {
      cells: [
        [2, 4],
        [9, 4, 0, 0],
      ],
      nets: [[0, 1]],
      rows: 1,
      sites: 9,
    },
  ],
])('a design with %s is refused a run, but its placement gets a verdict', async (_, design) => {
  for (const [name, text] of Object.entries(bookshelf(design))) file(name, text);
  expect((await cli('run', 'place', file('d.aux'))).err).toContain('no legal placement exists');
  const verdict = await cliJson('check', 'place', file('d.aux'), '--solution', file('d.pl'));
  expect(verdict.legal).toBe(false);
  expect(verdict.violations[0]).toContain('overlaps');
  expect(Object.values(verdict.metrics).filter((value) => !Number.isFinite(value))).toEqual([]);
});

test('cells known only by their LEF macros have no delay or power', async () => {
  const lef = example('cells.lef');
  const netlist = file('inv.v', 'module m(input a, output y); NOT u(.A1(a), .Y(y)); endmodule');
  const { metrics } = await run(lef, netlist);
  expect(Object.keys(metrics)).toEqual(['hpwl', 'steiner', 'row-width', 'congestion']);
  for (const cost of ['delay', 'power']) {
    expect((await cli('run', 'place', lef, netlist, '--minimize', cost)).err).toContain(
      `"${cost}" needs a circuit with a netlist of Liberty or built-in cells`,
    );
  }
});

describeWith(['shared', 'python3'], 'the judge', () => {
  test('accepts our DEF at the length that we report', async () => {
    const [lef, def] = ['nangate45/Nangate45.lef.gz', 'gcd/gcd.def'].map((name) =>
      shared('benchmarks/place', name),
    );
    const { metrics } = await run(def, lef, '--out', file('gcd.def'), '--svg', file('gcd.svg'));
    expect(judge('--lef', lef, def, file('gcd.def'))).toMatchObject({
      legal: true,
      hpwl: expect.closeTo(metrics.hpwl, 2),
    });
    expect(metrics.hpwl).toBeLessThan(2677.8);
    expect(readFileSync(file('gcd.svg'), 'utf8')).toContain('<title>_569_</title>');
  });

  test('accepts the Bookshelf design that a bare netlist gives', async () => {
    const { metrics } = await run(
      example('multiplier4.v'),
      '--utilisation',
      '85',
      '--aspect',
      '2',
      '--out',
      file('m.aux'),
    );
    expect(judge(file('m.aux'), file('m.pl'))).toMatchObject({
      legal: true,
      hpwl: expect.closeTo(metrics.hpwl, 2),
    });
  });

  test("agrees with us on another tool's placement", async () => {
    const [lef, def, solution] = [
      'nangate45/Nangate45.lef.gz',
      'aes/aes.def.gz',
      'aes/aes.openroad.def.gz',
    ].map((name) => shared('benchmarks/place', name));
    const verdict = await cliJson('check', 'place', lef, def, '--solution', solution);
    expect(verdict).toMatchObject({ legal: true, metrics: { hpwl: expect.closeTo(384_290.5, 1) } });
  });
});
