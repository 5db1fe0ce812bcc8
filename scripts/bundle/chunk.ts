// What the bundler and the loader agree on. An entry is named by its path in dist/.

/** The text of a chunk is an expression of this type. */
export type ChunkFunction = (
  exports: object,
  require: (id: string) => unknown,
  importModule: (specifier: string) => Promise<unknown>,
  moduleUrl: (name: string) => string,
) => void;

export const asChunkFunction = (code: string): string =>
  `(function (exports, require, importModule, moduleUrl) {"use strict";${code}\n})`;

/** Before an entry or a built-in module, it asks `require` not to load it until an export is read. */
export const DEFERRED = 'deferred:';

/** All chunks lie in one folder, so that finding one needs none of Node's slow path functions. */
export const chunkOf = (entry: string): string =>
  entry.replaceAll('/', '.').replace(/\.js$/, '.cjs');

/** Beside the chunks. V8 may crash on bytecode from another platform, so the folder's name rules that out. */
export const BYTECODE = ['bytecode', process.version, process.platform, process.arch].join('-');

export const bytecodeOf = (chunk: string): string => `${BYTECODE}/${chunk.replace(/cjs$/, 'bin')}`;
