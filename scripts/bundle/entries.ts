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

/** An entry's stub, by file name. Where a thread starts it is CommonJS, which spares Node's ES loader. */
export function stubOf(entry: string, exports: readonly string[]): Record<string, string> {
  const folder = path.posix.dirname(entry);
  const load = `('${path.posix.relative(folder, LOADER)}').load('${entry}');\n`;
  if (THREAD.test(entry)) return { [entry.replace(/js$/, 'cjs')]: `require${load}` };
  if (entry === COMMAND) {
    return {
      [entry]: `#!/usr/bin/env node\nrequire${load}`,
      [`${folder}/package.json`]: '{ "type": "commonjs" }\n',
    };
  }
  const lines = [
    "import { createRequire } from 'node:module';\n",
    `const entry = createRequire(import.meta.url)${load}`,
    ...exports.map((key) =>
      key === 'default'
        ? 'export default entry.default;\n'
        : `export const ${key} = entry.${key};\n`,
    ),
  ];
  return { [entry]: lines.join('') };
}
