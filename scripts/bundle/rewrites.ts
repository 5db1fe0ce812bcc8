// Rolldown plugins that fit the compiled modules to the loader.
import path from 'node:path';
import type { Plugin } from 'rolldown';
import { asChunkFunction, chunkOf, DEFERRED } from './chunk.js';

export const BUILD = path.resolve('build');

export const nameOf = (file: string): string =>
  path.relative(BUILD, file).replaceAll(path.sep, '/');

/** Tables of alternatives, of which a command uses few. What they import is loaded at its first use. */
const TABLES = ['src/cli/program.js', 'src/problems/index.js', 'src/formats/format-table.js'];
/** So are these, which take Node some milliseconds each. */
const SLOW_BUILT_INS = ['node:v8', 'node:zlib', 'node:child_process', 'node:crypto', 'node:os'];
/**
 * These stay in node_modules: they load native code, WebAssembly or threads by path, or only a
 * cluster needs them. type-graphql names class-validator, which is neither used nor installed.
 */
const EXTERNAL =
  /^(better-sqlite3|cbor-x|ws|piscina|pino|highs|cadical-wasm|pg|bullmq|class-validator)(\/|$)/;

const imports: Plugin = {
  name: 'imports',
  resolveId(source, importer = '') {
    if (SLOW_BUILT_INS.includes(source)) return { id: DEFERRED + source, external: true };
    if (!source.startsWith('.')) return EXTERNAL.test(source) ? false : null;
    if (!TABLES.includes(nameOf(importer))) return null;
    const id = path.join(importer, '..', source);
    this.emitFile({ type: 'chunk', id, fileName: chunkOf(nameOf(id)) });
    return { id: DEFERRED + nameOf(id), external: true };
  },
};

/** Keeps `import.meta.url` at the module's own path, whichever chunk its code lands in. */
const ownPaths: Plugin = {
  name: 'own-paths',
  transform: (code, id) =>
    id.startsWith(BUILD)
      ? code
          .replace(/^#!.*/, '')
          .replace(/(new Worker\(new URL\('[^']+)\.js'/g, "$1.cjs'")
          .replaceAll('import.meta.url', `moduleUrl("${nameOf(id)}")`)
      : null,
};

/** No module changes what it exports, and a plain property is quicker to make and read than a getter. */
const EXPORT_GETTER =
  /Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{\s+enumerable: true,\s+get: function \(\) \{\s+return ([\w$.]+);\s+\}\s+\}\);/g;

/** A package taken for CommonJS, whose default export is all of it. Some, like p-limit, are not. */
const ASSUMED_COMMONJS = /(__toESM\([\w$]+), 1\)/g;

/** Those left in a chunk name a package or a plugin. A method of that name is no call. */
const IMPORT_CALL = /(?<![.\w])import\((?![^()]*\) \{)/g;

const chunkFunctions: Plugin = {
  name: 'chunk-functions',
  renderChunk: (code) =>
    asChunkFunction(
      code
        .replace(EXPORT_GETTER, 'exports.$1 = $2;')
        .replace(ASSUMED_COMMONJS, '$1)')
        .replace(IMPORT_CALL, 'importModule('),
    ),
};

/** zod's messages in fifty other languages would be half of all that each thread loads. */
const englishOnly: Plugin = {
  name: 'english-only',
  load: (id) =>
    /zod[\\/]v4[\\/]locales[\\/]index\.js$/.test(id)
      ? "export { default as en } from './en.js';"
      : null,
};

/** tsyringe needs the polyfill but does not import it, so their chunks could load in either order. */
const polyfillFirst: Plugin = {
  name: 'polyfill-first',
  transform: (code, id) =>
    /tsyringe[\\/]dist[\\/]esm2015[\\/]index\.js$/.test(id)
      ? `import 'reflect-metadata';\n${code}`
      : null,
};

export const REWRITES = [imports, ownPaths, englishOnly, polyfillFirst, chunkFunctions];
