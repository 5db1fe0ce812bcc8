import { Option, type Command } from 'commander';
import { EFFORTS } from '../algorithms/control.js';
import { hangTimeoutOption, integerIn, number, repeated } from './flags.js';
import { addObjectiveFlags } from './objective-flags.js';
import { pluginOption } from './plugins.js';
import { addProblemCommands } from './problem-commands.js';
import type { StudyFlags } from './study/conduct.js';

const EXAMPLES = `
Examples:
  netkiln study partition ibm01.hgr ibm02.hgr --algorithm multilevel --algorithm fm --seeds 20
  netkiln study floorplan n100.blocks,n100.nets,n100.pl --time-limit 5 --out n100
  netkiln study place a.def b.def --with cells.lef --algorithm tabu --vary tenure=5,10,20

Ctrl-C prints what has been found so far. With --out, the same command then goes on from there.`;

export function addStudyCommand(program: Command): void {
  const command = program
    .command('study')
    .description('Compare algorithms and parameter values over circuits and seeds.')
    .option('--algorithm <id>', "one to compare (repeatable; default: the problem's own)", repeated)
    .option(
      '--param <[algorithm.]key=value>',
      'a parameter of each algorithm that has it (repeatable)',
      repeated,
    )
    .option('--vary <[algorithm.]key=a,b,...>', 'values to try for one (repeatable)', repeated)
    .option('--seeds <count>', 'use the seeds from 1 to this (default: 10)', integerIn(1, 10_000))
    .option('--with <file>', 'a file of every circuit, such as a library (repeatable)', repeated);
  addObjectiveFlags(command)
    .addOption(new Option('--effort <level>', 'of each run').choices(EFFORTS))
    .option('--time-limit <seconds>', 'of each run', number)
    .option('--threads <n>', 'of each run (default: 1)', number)
    .option('--jobs <n>', 'runs at a time (default: as many as the cores hold)', integerIn(1, 1024))
    .option('--metric <id>', 'what to compare by (default: what the runs minimise)')
    .option(
      '--target <value>',
      'the value to reach on a circuit (once for each)',
      (text, earlier?: number[]) => [...(earlier ?? []), number(text)],
    )
    .option('--target-gap <share>', "or how far off the circuit's best (default: 0.05)", number)
    .option('--significance <level>', 'of the rank tests (default: 0.05)', number)
    .addOption(pluginOption())
    .addOption(hangTimeoutOption())
    .option('--out <folder>', 'write Markdown and CSV there, and a journal to go on from')
    .option('--json', 'print the results as one JSON object')
    .addHelpText('after', EXAMPLES);
  addProblemCommands(
    command,
    async (invocation) => {
      const { conduct } = await import('./study/conduct.js');
      await conduct(invocation, command.opts<StudyFlags>());
    },
    'the circuits; join the files of one with commas',
  );
}
