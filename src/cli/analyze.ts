import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { analyse } from '../engine/analyse.js';
import { ANALYSES } from '../problems/analyses/index.js';
import type { Analysis } from '../problems/analysis.js';
import { checkWritable, readCircuitFiles, writeOutput } from './files.js';
import { addSchemaFlags } from './flags.js';
import { withSynthesis } from './synthesis.js';
import { formatNumber, print, table, warn } from './text.js';

/** Brief work is over before deep inlining pays, and V8 would spend a fifth of the CPU time on that. */
const SHALLOW_INLINING = '--max-inlined-bytecode-size=60';

export function addAnalyzeCommand(program: Command): void {
  const parent = program
    .command('analyze')
    .description('Answer a question about a circuit that needs no search.')
    .usage('ANALYSIS FILE... [options]')
    .commandsGroup('Analyses:')
    .helpCommand(false)
    .addHelpText(
      'after',
      '\nExample:\n  netkiln analyze timing c432.v cells.lib --input-slew 0.1 --paths 3',
    );

  for (const analysis of Object.values(ANALYSES)) {
    const command = parent
      .command(analysis.id)
      .description(analysis.summary)
      .argument('<file...>', "the circuit's files");
    const options = addSchemaFlags(command, analysis.options);
    if (analysis.picture) command.option('--svg <file>', 'write a plot');
    command.option('--json', 'print the result as one JSON object');
    command.action(async (files: string[], { json, svg }: { json?: boolean; svg?: string }) => {
      if (analysis.isBrief) setFlagsFromString(SHALLOW_INLINING);
      const circuit = readCircuitFiles(files);
      if (svg !== undefined) checkWritable(svg, files);
      const result = await withSynthesis(circuit, (input) =>
        analyse({ ...input, analysis: analysis.id, options: options() }),
      );
      warn(result.warnings);
      if (svg !== undefined && analysis.picture) writeOutput(svg, analysis.picture(result));
      print(json ? JSON.stringify(result) : resultText(analysis, result));
    });
  }
}

function resultText(analysis: Analysis, result: unknown): string {
  const cellText = (cell: string | number = ''): string =>
    typeof cell === 'number' ? formatNumber(cell) : cell;
  const tables = analysis.tables(result).filter((rows) => rows.length > 0);
  return tables
    .map((rows) =>
      table(
        rows.map((row) => row.map(cellText)),
        '',
      ),
    )
    .join('\n\n');
}
