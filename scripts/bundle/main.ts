// Bundles the compiled modules in build/ into dist/, which is what users run. Parsing and compiling
// them would take longer than a small run does, and again in every thread. So the code goes into
// chunks that are loaded when they are needed, each from its bytecode.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { compile } from './bytecode.js';
import { bytecodeOf, chunkOf } from './chunk.js';
import { COMMAND, isEntry, LOADER, stubOf } from './entries.js';
import { notices } from './notices.js';
import { BUILD, nameOf, REWRITES } from './rewrites.js';

const DIST = path.resolve('dist');
const FOLDERS = ['src', 'plugins'];

const read = (name: string): Buffer => readFileSync(path.join(BUILD, name));

function write(name: string, content: string | Buffer): void {
  mkdirSync(path.dirname(path.join(DIST, name)), { recursive: true });
  writeFileSync(path.join(DIST, name), content, { mode: name === COMMAND ? 0o755 : 0o644 });
}

/** The declarations of the package's exports, and all that those import. */
function publicTypes(): Set<string> {
  const names = new Set(['src/sdk/index.d.ts', 'src/testing/index.d.ts']);
  for (const name of names) {
    for (const [, target] of String(read(name)).matchAll(
      /(?:from |import\()['"](\.[^'"]*)\.js['"]/g,
    )) {
      names.add(path.posix.join(name, '..', `${target}.d.ts`));
    }
  }
  return names;
}

const files = FOLDERS.flatMap((folder) =>
  readdirSync(path.join(BUILD, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
    nameOf(path.join(BUILD, folder, name)),
  ),
);
const entries = files.filter((name) => name.endsWith('.js') && isEntry(name, String(read(name))));

const { output } = await build({
  input: entries.map((name) => path.join(BUILD, name)),
  platform: 'node',
  // The ES build of tsyringe: rolldown cannot pass a CommonJS module's export on to another chunk.
  resolve: { mainFields: ['es2015', 'module', 'main'] },
  plugins: REWRITES,
  write: false,
  output: {
    format: 'cjs',
    exports: 'named',
    entryFileNames: ({ facadeModuleId }) => chunkOf(nameOf(facadeModuleId ?? '')),
    chunkFileNames: '[name]-[hash].cjs',
    // GraphQL types take their names from their classes.
    keepNames: true,
    comments: false,
    minify: false,
  },
});
const chunks = output.filter((file) => file.type === 'chunk');

mkdirSync(DIST, { recursive: true });
for (const old of readdirSync(DIST).filter((name) => !name.endsWith('studio'))) {
  rmSync(path.join(DIST, old), { recursive: true });
}
for (const { fileName, code, exports } of chunks) {
  write(`chunks/${fileName}`, code);
  write(`chunks/${bytecodeOf(fileName)}`, compile(code, fileName));
  const entry = entries.find((name) => chunkOf(name) === fileName);
  for (const stub of Object.entries(entry ? stubOf(entry, exports) : {})) write(...stub);
}
await build({
  input: path.join(BUILD, 'scripts/bundle/loader.js'),
  platform: 'node',
  output: { format: 'cjs', file: path.join(DIST, LOADER) },
});
const kernels = files.filter((name) => name.endsWith('.wasm'));
for (const name of [...kernels, ...publicTypes()]) write(name, read(name));
write('THIRD-PARTY-NOTICES.txt', notices(chunks.flatMap((chunk) => chunk.moduleIds)));
