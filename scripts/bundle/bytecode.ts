import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** V8's bytecode for every function of a script, which it would otherwise make at the first call. */
export function compile(code: string, filename: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = new Script(code, { filename });
  // Bytecode is marked with the flags in force when it is taken, and refused under others.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}
