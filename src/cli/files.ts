import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { SourceFile } from '../domain/circuit.js';
import { messageOf, NetkilnError } from '../domain/errors.js';
import { DEFAULT_LIMITS } from '../domain/limits.js';
import { loadCircuit, type CircuitInput } from '../engine/load-circuit.js';
import { viewsOf } from '../engine/views.js';
import { namesInAux } from '../formats/bookshelf/members.js';
import { usualName } from '../formats/read-circuit.js';
import { decodeFiles } from '../formats/text/decode.js';
import { extensionOf } from '../formats/text/text-file.js';
import type { Problem } from '../problems/problem.js';
import type { View } from '../sdk/declaration.js';
import { namedInVerilog } from './named-files.js';

/** Runs a file operation, and words its failure without the system call's name. */
function onFile<Result>(file: string, verb: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (thrown) {
    if (thrown instanceof NetkilnError) throw thrown;
    const cause = getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw new NetkilnError('INVALID_FILE', `cannot ${verb}: ${cause ?? messageOf(thrown)}`, {
      file,
    });
  }
}

export function readSource(file: string): SourceFile {
  return onFile(file, 'read', () => {
    const { size } = statSync(file);
    const limit = DEFAULT_LIMITS.textBytes;
    if (size <= limit) return { name: file, bytes: readFileSync(file) };
    throw new NetkilnError('LIMIT_EXCEEDED', `${size} bytes, above the limit of ${limit}`, {
      file,
    });
  });
}

export function readCircuitFiles(files: readonly string[]): CircuitInput {
  const given = files.map(readSource);
  const members = given.flatMap((file) => membersOf(file, files)).map(readSource);
  return {
    name: path.basename(usualName(given)),
    files: [...given, ...members, ...namedInVerilog(given, readSource)],
    limits: DEFAULT_LIMITS,
  };
}

/** The files that a Bookshelf `.aux` names, gzipped or not, unless one of the same kind is given. */
function membersOf(aux: SourceFile, given: readonly string[]): string[] {
  if (extensionOf(aux.name) !== 'aux') return [];
  return namesInAux(decodeFiles([aux], DEFAULT_LIMITS)[0])
    .filter((name) => !given.some((file) => extensionOf(file) === extensionOf(name)))
    .flatMap((name) => {
      const plain = path.join(path.dirname(aux.name), name.replace(/\.gz$/, ''));
      const found = [plain, `${plain}.gz`].find(existsSync);
      // Designs are often passed on without their weights or shapes.
      return found ?? (/^(wts|shapes)$/.test(extensionOf(name)) ? [] : plain);
    });
}

/** Refuses, before any work is done, an output that cannot be written or would replace an input. */
export function checkWritable(file: string, inputs: readonly string[]): void {
  onFile(file, 'write', () => {
    accessSync(existsSync(file) ? file : path.dirname(file), constants.W_OK);
    if (!existsSync(file)) return;
    const target = statSync(file);
    if (target.isDirectory()) throw new Error('it is a folder');
    const same = inputs
      .map((input) => statSync(input, { throwIfNoEntry: false }))
      .some((s) => s?.ino === target.ino && s.dev === target.dev);
    if (same && target.isFile())
      throw new Error("it is one of the circuit's files, or another input");
  });
}

export function makeFolder(folder: string): void {
  onFile(folder, 'write', () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

export function writeOutput(file: string, text: string, flag: 'w' | 'a' = 'w'): void {
  onFile(file, 'write', () => writeFileSync(file, text, { flag }));
}

/** The circuit's views, if the problem needs them to plan a run. Else it is not read twice. */
export function viewsFor(problem: Problem, circuit: CircuitInput): View[] {
  return problem.looksAtViews ? viewsOf(loadCircuit(circuit)) : [];
}
