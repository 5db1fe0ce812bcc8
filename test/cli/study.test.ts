import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { example, scratch } from '../support/circuits.js';
import { cliJson } from '../support/cli.js';

const { folder, file } = scratch();

test('study gives what single runs give, and goes on from its journal', async () => {
  const circuit = example('adder8.blif');
  const out = file('study');
  const flags = [
    '--algorithm',
    'fm',
    '--algorithm',
    'multilevel',
    '--vary',
    'multilevel.starts=1,2',
    '--out',
    out,
  ];
  const first = await cliJson('study', 'partition', circuit, ...flags, '--seeds', '1');
  expect(first.cells.map(({ variant }) => variant.label)).toEqual([
    'fm',
    'multilevel starts=1',
    'multilevel starts=2',
  ]);

  appendFileSync(path.join(out, 'journal.jsonl'), '{"key": "cut sho');
  const second = await cliJson('study', 'partition', circuit, ...flags, '--seeds', '2');
  expect(second).toMatchObject({ status: 0, planned: 6, ended: 6 });
  expect(second.cells.map(({ samples }) => samples[0])).toEqual(
    first.cells.map(({ samples }) => samples[0]),
  );
  const single = await cliJson('run', 'partition', circuit, '--algorithm', 'fm', '--seed', '2');
  expect(second.cells[0].samples[1].values).toMatchObject(single.metrics);
  expect(readFileSync(path.join(out, 'study.md'), 'utf8')).toContain('## Standings');
  expect(readFileSync(path.join(out, 'cells.csv'), 'utf8')).toMatch(/,metric\n.*,cut\n/);
});

test('study goes on from a journal of version 0.1.0, and says so', async () => {
  const sample = { seed: 1, legal: true, seconds: 7, values: { seconds: 7, cut: 0 } };
  const key = 'RK02AZb-WnKWyzy9z-gfparxWa-I9gQY4KSZKK-z4PY';
  file('journal.jsonl', `${JSON.stringify({ key, ...sample, trace: {} })}\n`);
  const circuit = file('pairs.hgr', '2 4\n1 2\n3 4\n');
  const flags = ['--algorithm', 'fm', '--seeds', '1', '--out', folder];
  const { cells } = await cliJson('study', 'partition', circuit, ...flags);
  expect(cells[0].samples).toMatchObject([
    { ...sample, warnings: [expect.stringContaining('earlier version')] },
  ]);
});

test("a design's files, given as if each were a circuit, get a hint", async () => {
  const files = ['macros.blocks', 'macros.nets'].map((name) => example(name));
  const { error } = await cliJson('study', 'floorplan', ...files);
  expect(error.message).toContain('join the files of one with commas');
});

test('a parameter that no algorithm has is refused', async () => {
  const { status, error } = await cliJson(
    'study',
    'partition',
    example('soc.hgr'),
    '--vary',
    'start=1,2',
  );
  expect([status, error.message]).toEqual([2, expect.stringContaining('"starts"')]);
});
