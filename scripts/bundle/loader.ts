// Shipped as dist/chunks/loader.cjs. It runs the bundle's CommonJS chunks from the bytecode that the
// build made for them. Node has no such cache before version 22, and none for a first start.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { BYTECODE, bytecodeOf, chunkOf, DEFERRED, type ChunkFunction } from './chunk.js';

const DIST = new URL('..', pathToFileURL(__filename)).href;
const requirePackage = createRequire(__filename);
const loaded = new Map<string, object>();

const fileOf = (chunk: string): string => __dirname + sep + chunk;
const moduleUrl = (name: string): string => DIST + name;
const hasBytecode = existsSync(fileOf(BYTECODE));

function run(chunk: string): object {
  const known = loaded.get(chunk);
  if (known) return known;
  const exports = {};
  loaded.set(chunk, exports);
  const filename = fileOf(chunk);
  const cachedData = hasBytecode ? readFileSync(fileOf(bytecodeOf(chunk))) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  (script.runInThisContext() as ChunkFunction)(exports, requireModule, importModule, moduleUrl);
  return exports;
}

function requireModule(id: string): unknown {
  if (id.startsWith('./')) return run(id.slice(2));
  return id.startsWith(DEFERRED) ? deferred(id.slice(DEFERRED.length)) : requirePackage(id);
}

function deferred(id: string): object {
  let exports: object | undefined;
  const get = (_: object, key: string): unknown =>
    Reflect.get((exports ??= isBuiltin(id) ? (requirePackage(id) as object) : load(id)), key);
  return new Proxy({}, { get });
}

/** `import()`, with a short cut past the stub for the bundle's own entries. */
async function importModule(specifier: string): Promise<unknown> {
  const chunk = specifier.startsWith(DIST) && chunkOf(specifier.slice(DIST.length));
  return chunk && existsSync(fileOf(chunk)) ? run(chunk) : await import(specifier);
}

/** The exports of an entry, such as `src/sdk/index.js`. */
export function load(entry: string): object {
  return run(chunkOf(entry));
}
