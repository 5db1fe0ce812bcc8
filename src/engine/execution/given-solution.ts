import type { Circuit } from '../../domain/circuit.js';
import { messageOf, NetkilnError, refusal } from '../../domain/errors.js';
import type { InputLimits } from '../../domain/limits.js';
import type { Warnings } from '../../domain/warnings.js';
import type { Problem } from '../../problems/problem.js';
import type { GivenSolution } from './job.js';

/** Reads a solution from outside the job, refusing one that is not a solution of this instance. */
export function readGiven(
  problem: Problem,
  instance: unknown,
  given: GivenSolution,
  limits: InputLimits,
  circuit: Circuit,
  warnings?: Warnings,
): unknown {
  const data =
    'file' in given
      ? problem.readSolution(instance, given.file, limits, circuit, warnings)
      : given.data;
  try {
    return problem.accept(instance, data);
  } catch (thrown) {
    const reason = `the solution does not fit this circuit and these options: ${messageOf(thrown)}`;
    throw 'file' in given
      ? new NetkilnError('INVALID_FILE', reason, { file: given.file.name })
      : refusal(reason);
  }
}
