import { spawnSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { buildSchema, parse, validate } from 'graphql';
import { withFreshTables } from '../scripts/reference/page.js';
import { PROBLEM_IDS } from '../src/problems/index.js';
import { served } from './support/api.js';
import { scratch } from './support/circuits.js';
import { blocks, PAGES, read } from './support/pages.js';
import { describeWith, root, shared } from './support/requirements.js';

const { folder, file } = scratch();
symlinkSync(path.join(root, 'examples'), file('examples'));
const bash = (script, env = {}) =>
  spawnSync('bash', ['--norc', '-euo', 'pipefail', '-c', script], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });

test('every GraphQL example is valid', () => {
  const schema = buildSchema(read('schema.graphql'));
  const examples = [
    read('studio/graphiql/tour.graphql'),
    ...PAGES.flatMap((page) => blocks(page, 'graphql')),
  ];
  expect(examples.length).toBeGreaterThan(4);
  expect(examples.flatMap((example) => validate(schema, parse(example)).map(String))).toEqual([]);
});

test('the reference tables say what the registry does; `npm run docs` writes them', () => {
  expect(PAGES.filter((page) => withFreshTables(read(page)) !== read(page))).toEqual([]);
});

test.each(PROBLEM_IDS)('%s has a page with its reference tables', (id) => {
  for (const table of ['options', 'cost-models', 'algorithms', 'parameters']) {
    expect(read(`docs/${id}.md`)).toContain(`<!-- generated: ${id} ${table} -->`);
  }
});

test('every link between pages leads to a file, and to a heading if it names one', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, link, anchor]) => {
        const target = link ? path.join(path.dirname(page), link) : page;
        return (
          !existsSync(path.join(root, target)) || (anchor && !anchorsOf(target).includes(anchor))
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

const COMMANDS = PAGES.flatMap((page) => blocks(page, 'sh'))
  .flatMap((code) => code.split('\n'))
  .filter((line) => /^(npx )?netkiln .*examples\//.test(line));
const takesRtl = (line) => line.includes('examples/uart/');

function expectToSucceed(line) {
  // Fast effort takes the same path, in a fraction of the time.
  const effort = /netkiln (run|flow|study) (?!.*--effort)/.test(line) ? ' --effort fast' : '';
  const { status, stderr } = bash(
    (line + effort).replace(/^(npx )?netkiln/, `node "${root}/dist/src/cli/main.js"`),
  );
  expect({ status, stderr }).toMatchObject({ status: 0 });
}

test.each(COMMANDS.filter((line) => !takesRtl(line)))('%s', expectToSucceed);

describeWith(['yosys'], 'the commands that take RTL', () => {
  test.each(COMMANDS.filter(takesRtl))('%s', expectToSucceed);
});

describeWith(
  ['shared', 'curl', 'jq', 'python3'],
  "the README's walk from upload to download",
  () => {
    const api = served();

    test('takes ibm10 to a partition that the judge accepts, with live progress', () => {
      const circuit = shared('benchmarks/partition/ibm10.hgr.gz');
      const script = blocks('README.md', 'sh').find((code) => code.includes('startRun'));
      const { stdout, stderr } = bash(script, { FILE: circuit, SERVER: api.url });
      expect(stderr).toBe('');
      const events = [...stdout.matchAll(/^data: (\{.*)/gm)].map(
        ([, json]) => JSON.parse(json).data.runProgress,
      );
      expect(events.filter(({ status }) => status === 'RUNNING').length).toBeGreaterThan(2);

      const verdict = JSON.parse(
        bash(`python3 "${shared('judge/partition.py')}" "${circuit}" partition.txt`).stdout,
      );
      expect(verdict.legal).toBe(true);
      expect(events.at(-1).metrics).toContainEqual({ id: 'cut', value: verdict.cut });
    });
  },
);
