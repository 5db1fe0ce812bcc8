import type { Command } from 'commander';
import { refusal } from '../domain/errors.js';
import { readGiven } from '../engine/execution/given-solution.js';
import { instanceOf, loadCircuit, type CircuitInput } from '../engine/load-circuit.js';
import {
  describeParameters,
  namesGiven,
  parseParameters,
  type Values,
} from '../engine/parameters.js';
import { requireViews, viewsOf } from '../engine/views.js';
import { problemById } from '../problems/index.js';
import { readSource } from './files.js';
import { keyValues, repeated } from './flags.js';

export interface UpstreamFlags {
  readonly after?: string[];
  readonly option?: string[];
}

export function addUpstreamFlags(command: Command): Command {
  return command
    .option(
      '--after <problem=file>',
      "an earlier problem's solution to build on (repeatable, earliest first)",
      repeated,
    )
    .option(
      '--option <problem.key=value>',
      'an option of such an earlier problem (repeatable)',
      repeated,
    );
}

/** By problem, the values of `--option`. */
export function optionsByProblem(settings: readonly string[] = []): Record<string, Values> {
  const options: Record<string, Values> = {};
  for (const setting of settings) {
    const match = /^([^.=]+)\.(.*)$/s.exec(setting);
    if (!match) throw refusal(`expected PROBLEM.KEY=VALUE, found "${setting}"`);
    const problem = problemById(match[1]);
    options[problem.id] = {
      ...options[problem.id],
      ...keyValues([match[2]], describeParameters(problem.options)),
    };
  }
  return options;
}

function solutionsNamed({ after = [] }: UpstreamFlags): { id: string; file: string }[] {
  return after.map((setting) => {
    const match = /^([^=]+)=(.+)$/s.exec(setting);
    if (match) return { id: match[1], file: match[2] };
    throw refusal(`expected PROBLEM=FILE, found "${setting}"`);
  });
}

/** The files that `--after` names. */
export const upstreamFiles = (flags: UpstreamFlags): string[] =>
  solutionsNamed(flags).map(({ file }) => file);

/** The circuit with the solutions that `--after` names. */
export function withUpstream(input: CircuitInput, flags: UpstreamFlags): CircuitInput {
  const [options, solutions] = [optionsByProblem(flags.option), solutionsNamed(flags)];
  const unused = Object.keys(options).find(
    (problem) => !solutions.some(({ id }) => id === problem),
  );
  if (unused !== undefined) throw refusal(`--option ${unused}.… needs --after ${unused}=FILE`);
  return solutions.reduce((earlier, { id, file }) => {
    const problem = problemById(id);
    const circuit = loadCircuit(earlier);
    requireViews(viewsOf(circuit), problem.needs, `problem "${problem.id}"`);
    const posed = {
      problem: problem.id,
      options: parseParameters(problem.options, options[problem.id], `${problem.id} option`),
      statedOptions: namesGiven(options[problem.id]),
    };
    const data = readGiven(
      problem,
      instanceOf(circuit, posed),
      { file: readSource(file) },
      input.limits,
      circuit,
    );
    return { ...earlier, upstream: [...(earlier.upstream ?? []), { ...posed, data }] };
  }, input);
}
