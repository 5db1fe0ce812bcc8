// What a user gets from `npm install`. It needs a registry, so it runs only under CI or when asked:
// TEST_PACKAGE=tarball, or TEST_PACKAGE=git for the last commit, which compiles SQLite twice.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ServiceProcess } from '../bench/service-process.js';
import { scratch } from './support/circuits.js';
import { blocks } from './support/pages.js';
import { describeWith, root } from './support/requirements.js';

const origin = process.env.TEST_PACKAGE ?? (process.env.CI && 'tarball');
const needs = origin ? ['npm'] : ['TEST_PACKAGE=tarball'];

describeWith(needs, 'the installed package', () => {
  const { folder, file } = scratch();
  const installed = (name: string) => file(`node_modules/netkiln/${name}`);
  const bin = file('node_modules/.bin/netkiln');
  // `npm test` leaves variables that would point npm back at the repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_(registry|nodedir))/.test(name),
    ),
  );
  const run = (program: string, args: string[], cwd = folder) =>
    execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const asHere = (name: string) =>
    `${name}@${JSON.parse(readFileSync(path.join(root, 'node_modules', name, 'package.json'), 'utf8')).version}`;
  const install = (...args: string[]) =>
    run('npm', ['install', '--prefer-offline', '--no-audit', asHere('typescript'), ...args]);

  beforeAll(() => {
    file('package.json', '{ "type": "module" }');
    if (origin === 'git') return void install(`git+file://${root}`);
    const tarball = run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], root);
    install('--ignore-scripts', file(tarball.trim()), asHere('better-sqlite3'));
    // The repository's copy of the same version saves two minutes of compiling.
    const addon = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';
    cpSync(path.join(root, addon), file(addon));
  }, 1_200_000);

  test('holds the product, its examples and its manual, and nothing else', () => {
    expect(readdirSync(installed('')).filter((name) => name !== 'node_modules')).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'examples',
      'package.json',
      'schema.graphql',
    ]);
    const built = readdirSync(installed('dist'), { recursive: true }) as string[];
    expect(built.filter((name) => /\.test\.|^(test|bench|scripts)\b|\.map$/.test(name))).toEqual(
      [],
    );
  });

  test.each([
    ['partition', 'soc.hgr'],
    ['place', 'controller.aux'],
    ['route', 'mesh.gr'],
  ])('runs %s on two threads', (problem, example) => {
    const args = ['run', problem, installed(`examples/${example}`), '--threads', '2', '--json'];
    expect(JSON.parse(run(bin, [...args, '--effort', 'fast']))).toMatchObject({ legal: true });
  });

  test('serves the studio and finishes a run', async () => {
    const server = await ServiceProcess.startFrom(bin, ['--data', file('data'), '--demo']);
    try {
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await server.get('/'));
      const response = await fetch(server.url + script);
      expect(response.headers.get('content-type')).toContain('javascript');
      expect(await server.graphql('{ runs { nodes { status } } }')).toEqual({
        runs: { nodes: [{ status: 'SUCCEEDED' }] },
      });
    } finally {
      await server.stop();
    }
  });

  test("compiles and runs the manual's TypeScript plugin", () => {
    file(
      'acme.ts',
      blocks('docs/plugins.md', 'ts').find((code) => code.startsWith('// acme.ts')),
    );
    cpSync(installed('examples/soc.bench'), file('design.bench'));
    const script = blocks('docs/plugins.md', 'sh').find((code) => code.includes('acme.ts'));
    const printed = run('bash', ['-ec', `${script.trim()} --effort fast --json`]);
    expect(JSON.parse(printed)).toMatchObject({
      legal: true,
      metrics: { 'critical-cut': expect.any(Number) },
    });
  });

  test('has types for the conformance kit, which the plugin passes', () => {
    file(
      'check.ts',
      `import { checkPlugin } from 'netkiln/testing'; console.log(await checkPlugin('acme.js'));`,
    );
    run('npx', ['tsc', 'check.ts', '--strict', '--module', 'nodenext', '--skipLibCheck']);
    expect(run(process.execPath, ['check.js'])).toBe('[]\n');
  });
});
