// Brings a clone up to date: installs, compiles and bundles, each only if its inputs have changed.
// It runs before any dependency is installed, so it is plain JavaScript and imports only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/**
 * @param {string} place a file or a folder
 * @returns {string[]}
 */
function filesIn(place) {
  if (!existsSync(place)) return [];
  if (!statSync(place).isDirectory()) return [place];
  return readdirSync(place)
    .sort()
    .flatMap((name) => filesIn(path.join(place, name)));
}

/** @param {string} command */
function run(command) {
  const PATH = [path.resolve('node_modules/.bin'), process.env.PATH].join(path.delimiter);
  // Standard output is kept for the results of whatever runs after the build.
  const { status } = spawnSync(command, {
    shell: true,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, PATH },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs `work` unless `stamp` shows that it has been done for these very inputs.
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void} work
 */
function unlessCurrent(stamp, inputs, work) {
  // Bytecode is made for one version of Node.
  const hash = createHash('sha256').update(process.version);
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  rmSync(stamp, { force: true });
  work();
  writeFileSync(stamp, digest);
}

/** Whether every package that the lock file requires is there, in its version. */
function isInstalled() {
  // A linked folder belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (file) =>
    existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) =>
      name === '' || optional || installed[name]?.version === version,
  );
}

// As `prepare`, this runs inside an install, and must not start another.
if (process.env.npm_lifecycle_event !== 'prepare' && !isInstalled()) {
  console.error('Installing dependencies. SQLite may take two minutes to compile.');
  run('npm ci --include=dev');
}

const KERNEL_FLAGS = [
  '-O3 --noAssert --runtime stub --enable simd,threads --disableWarning 112',
  '--uncheckedBehavior always',
  '--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536',
].join(' ');

/** Each `assembly` folder holds AssemblyScript, which becomes a `kernels.wasm` beside the folder. */
function compileKernels() {
  for (const entry of filesIn('src').filter((file) => /assembly[\\/]index\.ts$/.test(file))) {
    const folder = path.dirname(entry);
    const target = path.join('build', folder, '..', 'kernels.wasm');
    unlessCurrent(`${target}.stamp`, [folder, 'scripts/build.mjs'], () =>
      run(`asc ${entry} --outFile ${target} ${KERNEL_FLAGS}`),
    );
  }
}

/** tsc leaves the output of a source file that is gone, and the bundler would take it up. */
function removeOrphans() {
  const output = /\.(js|js\.map|d\.ts)$/;
  for (const file of filesIn('build')) {
    if (output.test(file) && !existsSync(path.relative('build', file).replace(output, '.ts')))
      rmSync(file);
  }
}

unlessCurrent(
  'dist/.bundled-code',
  ['src', 'plugins', 'bench', 'scripts', 'tsconfig.json', 'package-lock.json'],
  () => {
    // Tests and benchmarks import the modules in build/. Users run the bundle of them in dist/.
    run('tsc');
    removeOrphans();
    compileKernels();
    run('node build/scripts/bundle/main.js');
  },
);
unlessCurrent('dist/.bundled-studio', ['studio', 'package-lock.json'], () =>
  run('vite build studio'),
);
