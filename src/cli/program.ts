import { Command } from 'commander';
import { VERSION } from '../sdk/version.js';
import { addAnalyzeCommand } from './analyze.js';
import { addCheckCommand } from './check.js';
import { explain } from './exit.js';
import { addFlowCommand } from './flow.js';
import { addListCommand } from './list.js';
import { addRunCommand } from './run.js';
import { addServeCommand, addWorkerCommand } from './serve.js';
import { addStudyCommand } from './study.js';
import { addTokenCommand } from './token.js';

/** The bundle defers this module's imports, so only the command that is given is loaded. */
const COMMANDS = new Map<string, (program: Command) => void>([
  ['serve', (program) => addServeCommand(program)],
  ['worker', (program) => addWorkerCommand(program)],
  ['token', (program) => addTokenCommand(program)],
  ['run', (program) => addRunCommand(program)],
  ['flow', (program) => addFlowCommand(program)],
  ['study', (program) => addStudyCommand(program)],
  ['check', (program) => addCheckCommand(program)],
  ['analyze', (program) => addAnalyzeCommand(program)],
  ['list', (program) => addListCommand(program)],
]);

/** Does what the command line says, and sets the exit code. */
export async function obey(): Promise<void> {
  const program = new Command('netkiln')
    .description('Optimise chip designs, from the command line or as a GraphQL service.')
    .version(VERSION)
    .exitOverride()
    .addHelpText('after', '\nExit status: 0 legal, 1 no legal solution, 2 bad input or usage.');
  const named = COMMANDS.get(process.argv[2]);
  for (const add of named ? [named] : COMMANDS.values()) add(program);

  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.on('error', () => process.exit());
  try {
    await program.parseAsync();
  } catch (thrown) {
    process.exitCode = explain(thrown, process.argv.includes('--json'));
  }
}
