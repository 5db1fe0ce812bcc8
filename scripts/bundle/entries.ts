// The modules that are reached by their path. Each keeps that path in dist/, as a stub that loads its chunk.
import path from 'node:path';

export const COMMAND = 'src/cli/main.js';
export const LOADER = 'chunks/loader.cjs';

/** Where threads start. */
const THREAD = /\/(worker|[\w-]+-thread)\.js$/;
const IMPORTED =
  /^(plugins\/[^/]+\/index|src\/(sdk|testing)\/index|.*\/(tasks|probe|sdk-hook))\.js$/;
/** A module that passes its own URL on is imported by another thread. */
const NAMES_ITSELF = /(module: |Job\()import\.meta\.url/;

export function isEntry(name: string, code: string): boolean {
  return name === COMMAND || THREAD.test(name) || IMPORTED.test(name) || NAMES_ITSELF.test(code);
}

/** The name and text of an entry's stub. A thread's is CommonJS, to spare it Node's ES loader. */
export function stubOf(entry: string, exports: readonly string[]): [string, string] {
  const load = `('${path.posix.relative(path.posix.dirname(entry), LOADER)}').load('${entry}');`;
  if (THREAD.test(entry)) return [entry.replace(/js$/, 'cjs'), `require${load}\n`];
  const lines = [
    ...(entry === COMMAND ? ['#!/usr/bin/env node'] : []),
    "import { createRequire } from 'node:module';",
    `const entry = createRequire(import.meta.url)${load}`,
    ...exports.map((key) =>
      key === 'default' ? 'export default entry.default;' : `export const ${key} = entry.${key};`,
    ),
  ];
  return [entry, `${lines.join('\n')}\n`];
}
