#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../sdk/version.js';
import { addAnalyzeCommand } from './analyze.js';
import { addCheckCommand } from './check.js';
import { explain } from './exit.js';
import { addFlowCommand } from './flow.js';
import { addListCommand } from './list.js';
import { addRunCommand } from './run.js';
import { addServiceCommands } from './serve.js';
import { addStudyCommand } from './study.js';
import { addTokenCommand } from './token.js';

const program = new Command('netkiln')
  .description('Optimise chip designs, from the command line or as a GraphQL service.')
  .version(VERSION)
  .exitOverride()
  .addHelpText('after', '\nExit status: 0 legal, 1 no legal solution, 2 bad input or usage.');
addServiceCommands(program);
addTokenCommand(program);
addRunCommand(program);
addFlowCommand(program);
addStudyCommand(program);
addCheckCommand(program);
addAnalyzeCommand(program);
addListCommand(program);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (thrown) {
  process.exitCode = explain(thrown, process.argv.includes('--json'));
}
