import { readFileSync } from 'node:fs';
import { NetkilnError } from '../domain/errors.js';

/** All that WebAssembly can address. */
const MAX_PAGES = 65_536;

const compiled = new Map<string, object>();

/** The exports of some kernels, and a memory of their own. It is shared, so views of it outlast its growth. */
export interface KernelInstance {
  readonly exports: Record<string, unknown>;
  readonly memory: WebAssembly.Memory;
}

export function outOfMemory(): never {
  throw new NetkilnError(
    'LIMIT_EXCEEDED',
    'the design needs more than the 4 GB that one thread can address',
  );
}

/** Each thread compiles a `kernels.wasm` once. */
export function compileKernels(file: URL): object {
  const module = compiled.get(file.href) ?? new WebAssembly.Module(readFileSync(file));
  compiled.set(file.href, module);
  return module;
}

/** Starts a `kernels.wasm`, giving it what its `host.ts` declares. */
export function startKernels(file: URL, host: object): KernelInstance {
  const module = compileKernels(file);
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  const { exports } = new WebAssembly.Instance(module, {
    env: { memory, abort: outOfMemory },
    host,
  });
  return { exports, memory };
}
