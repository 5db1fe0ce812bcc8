import type { Circuit, SourceFile } from '../domain/circuit.js';
import type { InputLimits } from '../domain/limits.js';
import { EDITION, newReading } from '../domain/reading.js';
import type { Warnings } from '../domain/warnings.js';
import { problemById } from '../problems/index.js';
import type { View } from '../sdk/declaration.js';
import { readFiles } from './rtl/read-files.js';
import type { Posed } from './spec.js';
import { satisfies } from './views.js';

/** A solved problem that a later one builds on, as routing builds on a placement. */
export interface Upstream extends Posed {
  readonly data: unknown;
}

/** A circuit as a thread is given it. */
export interface CircuitInput {
  readonly name: string;
  readonly files: readonly SourceFile[];
  readonly limits: InputLimits;
  /** Of the rules that read its files. The default is the present one. */
  readonly edition?: number;
  /** Earliest first. Each adds to the circuit the views that its solution yields. */
  readonly upstream?: readonly Upstream[];
}

export function loadCircuit(
  { files, limits, edition, upstream = [] }: CircuitInput,
  warnings?: Warnings,
): Circuit {
  let circuit = readFiles(files, newReading({ limits, edition, warnings }));
  for (const step of upstream) {
    const { yields } = problemById(step.problem);
    circuit = {
      ...circuit,
      ...yields?.make(instanceOf(circuit, step), step.data, circuit, step.edition ?? EDITION),
    };
  }
  return circuit;
}

/** Options are parsed again, so that stored ones get the defaults of options added since. */
export function instanceOf(circuit: Circuit, posed: Posed, warnings?: Warnings): unknown {
  const problem = problemById(posed.problem);
  const options = problem.options.parse(posed.options, { jitless: true });
  const { edition, statedOptions } = posed;
  return problem.instance(circuit, options, {
    ...newReading({ edition, warnings }),
    statedOptions,
  });
}

/** Solutions hold indices into the circuit as the first run of a chain read it, so all read it so. */
export function circuitFor(
  input: CircuitInput,
  posed: Posed,
  { upstream }: Inheritance,
): CircuitInput {
  return { ...input, upstream, edition: (upstream?.at(0) ?? posed).edition };
}

/** Whether a solution of `earlier` yields a view that `later` can work on. */
export function buildsOn(later: string, earlier: string): boolean {
  return satisfies(problemById(earlier).yields?.views ?? [], problemById(later).needs);
}

/** Copies of the solutions that a run takes over, so that it outlives the runs that found them. */
export interface Inheritance {
  /** A solution of its own problem, to improve. */
  readonly start?: unknown;
  /** The member of the earlier run's front that was asked for. */
  readonly member?: number;
  readonly upstream?: readonly Upstream[];
}

/** A solution of the same problem gives a start; one of another gives a view of the circuit. */
export function handOver(
  { problem, options, statedOptions, edition, data }: Upstream,
  upstream: readonly Upstream[] | undefined,
  next: string,
): Inheritance {
  return problem === next
    ? { start: data, upstream }
    : { upstream: [...(upstream ?? []), { problem, options, statedOptions, edition, data }] };
}

/** The views of a circuit once the given problems have been solved on it. */
export function viewsAfter(
  views: readonly View[],
  upstream: readonly { problem: string }[] = [],
): View[] {
  return [...views, ...upstream.flatMap(({ problem }) => problemById(problem).yields?.views ?? [])];
}
