import type { Command } from 'commander';
import type { Values } from '../engine/parameters.js';
import { allProblems, PROBLEM_IDS, problemById } from '../problems/index.js';
import type { Problem } from '../problems/problem.js';
import { addSchemaFlags } from './flags.js';

export interface Invocation {
  readonly problem: Problem;
  readonly files: readonly string[];
  readonly options: Values;
}

/** Gives `parent` a subcommand for each problem, with that problem's options as flags. */
export function addProblemCommands(
  parent: Command,
  action: (invocation: Invocation) => Promise<void>,
  filesHelp = "the circuit's files, in any order, gzipped or not",
): void {
  parent.usage('PROBLEM FILE... [options]').commandsGroup('Problems:').helpCommand(false);
  // A command line that names its problem at once needs no other to be loaded.
  const named = process.argv[3];
  for (const problem of PROBLEM_IDS.includes(named) ? [problemById(named)] : allProblems()) {
    const command = parent
      .command(problem.id)
      .description(problem.summary)
      .argument('<file...>', filesHelp)
      .configureHelp({ showGlobalOptions: true });
    const options = addSchemaFlags(command, problem.options);
    command.action((files: string[]) => action({ problem, files, options: options() }));
  }
}
