import type { Command } from 'commander';
import { builtInsFor } from '../../plugins/index.js';
import { supervise } from '../engine/execution/supervisor.js';
import { planScoring } from '../engine/plan.js';
import { EXIT_NO_LEGAL_SOLUTION } from './exit.js';
import { readCircuitFiles, readSource, viewsFor } from './files.js';
import { hangTimeoutOption } from './flags.js';
import { addObjectiveFlags, objectiveFrom, type ObjectiveFlags } from './objective-flags.js';
import { loadCatalog, locatePlugins, pluginOption } from './plugins.js';
import { addProblemCommands, type Invocation } from './problem-commands.js';
import { reportJson, reportText } from './report.js';
import { withSynthesis } from './synthesis.js';
import { print, warn } from './text.js';
import { addUpstreamFlags, withUpstream, type UpstreamFlags } from './upstream.js';

interface CheckFlags extends ObjectiveFlags, UpstreamFlags {
  readonly solution: string;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly json?: boolean;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description("Check and score a solution, ours or another tool's.")
    .requiredOption('--solution <file>', 'the solution to check');
  addObjectiveFlags(addUpstreamFlags(command))
    .addOption(pluginOption())
    .addOption(hangTimeoutOption())
    .option('--json', 'print the verdict as one JSON object')
    .addHelpText(
      'after',
      '\nExample:\n  netkiln check partition ibm01.hgr --solution ibm01.part --parts 4',
    );
  addProblemCommands(command, (invocation) => check(invocation, command.opts<CheckFlags>()));
}

async function check({ problem, files, options }: Invocation, flags: CheckFlags): Promise<void> {
  const plugins = await locatePlugins(flags.plugin, builtInsFor(problem.id));
  const catalog = await loadCatalog(plugins);
  const objective = objectiveFrom(flags, catalog);
  const { solutions, warnings } = await withSynthesis(readCircuitFiles(files), (input) => {
    const circuit = withUpstream(input, flags);
    const views = viewsFor(problem, circuit);
    return supervise(
      {
        kind: 'score',
        plugins,
        spec: planScoring(catalog, { problem: problem.id, options, objective, views }),
        circuit,
        solution: { file: readSource(flags.solution) },
      },
      { hangSeconds: flags.hangTimeout, onWarnings: warn },
    );
  });
  const { report } = solutions[0];
  warn(warnings);
  print(
    flags.json
      ? JSON.stringify({ problem: problem.id, ...reportJson(report), warnings })
      : `${flags.solution}: ${report.legal ? 'legal' : 'NOT LEGAL'}\n${reportText(report)}`,
  );
  if (!report.legal) process.exitCode = EXIT_NO_LEGAL_SOLUTION;
}
