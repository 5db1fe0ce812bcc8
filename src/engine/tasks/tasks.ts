import { gzipSync } from 'node:zlib';
import { inSharedMemory } from '../../algorithms/parallel/shared-memory.js';
import type { SourceFile } from '../../domain/circuit.js';
import { NetkilnError, type Failure } from '../../domain/errors.js';
import { Warnings } from '../../domain/warnings.js';
import { STUDY_FILES } from '../../formats/study-tables.js';
import { problemById } from '../../problems/index.js';
import { analyse } from '../analyse.js';
import { readGiven } from '../execution/given-solution.js';
import type { GivenSolution } from '../execution/job.js';
import { planSynthesis } from '../rtl/plan.js';
import type { RunSpec, ScoringSpec } from '../spec.js';
import { instanceOf, loadCircuit, type CircuitInput } from '../load-circuit.js';
import { judgeStored, type StoredStudy } from '../study/stored-study.js';
import { warnOfUnusedOptions } from '../unused.js';
import { fileNamed } from '../views.js';
import { summarise, type CircuitSummary } from './summary.js';

/** A file ready to be stored. `packed` says that we gzipped it, not the user. */
export interface PackedFile extends SourceFile {
  readonly packed: boolean;
}

function pack({ name, bytes }: SourceFile): PackedFile {
  const packed = !(bytes[0] === 0x1f && bytes[1] === 0x8b);
  return { name, packed, bytes: packed ? gzipSync(bytes, { level: 1 }) : bytes };
}

/** In shared memory, so that the event loop need not copy a large file. */
const bytesOf = (text = ''): Uint8Array => inSharedMemory(new TextEncoder().encode(text));

/** Work too heavy for the event loop that runs no plugin code, and so can share warm threads. */
const tasks = {
  analyse,
  judge: judgeStored,
  planSynthesis,

  import(input: CircuitInput): {
    summary: CircuitSummary;
    warnings: string[];
    files: PackedFile[];
  } {
    const warnings = new Warnings();
    const summary = summarise(loadCircuit(input, warnings));
    return { summary, warnings: warnings.list(), files: input.files.map(pack) };
  },

  /** Throws what the run would throw before its algorithm starts. Returns the start, read. */
  admit(input: CircuitInput & { spec: RunSpec; start?: GivenSolution }): {
    start: unknown;
    warnings: string[];
  } {
    const { limits, spec, start } = input;
    const warnings = new Warnings();
    const circuit = loadCircuit(input, warnings);
    const instance = instanceOf(circuit, spec, warnings);
    const problem = problemById(spec.problem);
    problem.admit?.(instance);
    warnOfUnusedOptions(circuit, spec, spec.components, warnings);
    return {
      start: start && readGiven(problem, instance, start, limits, circuit, warnings),
      warnings: warnings.list(),
    };
  },

  write(input: CircuitInput & { spec: ScoringSpec; data: unknown; file: string }): Uint8Array {
    const { spec, data, file, name: title } = input;
    const circuit = loadCircuit(input);
    const writer = fileNamed(problemById(spec.problem), file, circuit);
    const instance = instanceOf(circuit, spec);
    return bytesOf(writer.write(instance, data, title, circuit));
  },

  writeStudy({ file, title, ...study }: StoredStudy & { file: string; title: string }): Uint8Array {
    const format = STUDY_FILES.find(({ name }) => name === file);
    return bytesOf(format?.write(judgeStored(study), title));
  },
};

export type Tasks = typeof tasks;

export type TaskResult = { readonly value: unknown } | { readonly failure: Failure };

/**
 * Returns a failure as data, since an error's class would not survive the way back.
 * @public The pool's threads load it by path.
 */
export default async function perform({
  name,
  input,
}: {
  name: keyof Tasks;
  input: never;
}): Promise<TaskResult> {
  try {
    return { value: await tasks[name](input) };
  } catch (thrown) {
    if (thrown instanceof NetkilnError) return { failure: thrown.toFailure() };
    throw thrown;
  }
}
