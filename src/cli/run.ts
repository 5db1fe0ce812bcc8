import { Option, type Command } from 'commander';
import { builtInsFor } from '../../plugins/index.js';
import { EFFORTS, type Effort } from '../algorithms/control.js';
import type { RunJob } from '../engine/execution/job.js';
import { describeParameters } from '../engine/parameters.js';
import { planRun } from '../engine/plan.js';
import { EXIT_NO_LEGAL_SOLUTION } from './exit.js';
import { checkWritable, readCircuitFiles, readSource, viewsFor } from './files.js';
import { hangTimeoutOption, keyValues, number, repeated } from './flags.js';
import { addObjectiveFlags, objectiveFrom, type ObjectiveFlags } from './objective-flags.js';
import { outcomeJson, outcomeText } from './outcome.js';
import { outputsOf, writeOutputs } from './outputs.js';
import { loadCatalog, locatePlugins, pluginOption } from './plugins.js';
import { addProblemCommands, type Invocation } from './problem-commands.js';
import { superviseOnTerminal } from './terminal.js';
import { print } from './text.js';
import { addUpstreamFlags, upstreamFiles, withUpstream, type UpstreamFlags } from './upstream.js';

interface RunFlags extends ObjectiveFlags, UpstreamFlags {
  readonly algorithm?: string;
  readonly param?: string[];
  readonly effort?: Effort;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly paranoid?: boolean;
  readonly startFrom?: string;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly out?: string;
  readonly svg?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  netkiln run partition ibm01.hgr.gz --parts 4 --out ibm01.part
  netkiln run place cells.lef chip.def --out placed.def --svg placed.svg
  netkiln run macro-route ami33.yal --after floorplan=ami33.pl --svg channels.svg
  netkiln run partition ibm10.hgr --effort best --time-limit 30 --threads 2
  netkiln run partition s5378.bench --minimize cut --minimize power --aggregate owa
  netkiln run partition ibm01.hgr --minimize 'blocks > 1 ? pins : 0'

"netkiln run PROBLEM --help" adds the problem's own options. Ctrl-C keeps the best so far.`;

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('Solve a problem for a circuit, with no server.')
    .option('--algorithm <id>', 'see "netkiln list" (default: the problem\'s own)')
    .option('--param <key=value>', 'a parameter of the algorithm (repeatable)', repeated);
  addObjectiveFlags(addUpstreamFlags(command))
    .addOption(
      new Option('--effort <level>', 'how much time to trade for quality').choices(EFFORTS),
    )
    .option('--time-limit <seconds>', 'then keep the best so far; best effort uses it all', number)
    .option('--seed <n>', 'the same seed gives the same solution (default: 1)', number)
    .option('--threads <n>', 'changes the time, not the solution (default: 1)', number)
    .option('--start-from <file>', 'a solution to improve')
    .option('--paranoid', 'check incremental costs against full ones at every step')
    .addOption(pluginOption())
    .addOption(hangTimeoutOption())
    .option('--out <file>', 'write the solution')
    .option('--svg <file>', 'write a picture of the solution')
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', EXAMPLES);
  addProblemCommands(command, (invocation) => run(invocation, command.opts<RunFlags>()));
}

async function run({ problem, files, options }: Invocation, flags: RunFlags): Promise<void> {
  const plugins = await locatePlugins(flags.plugin, builtInsFor(problem.id));
  const catalog = await loadCatalog(plugins);
  const algorithm = catalog.algorithm(problem.id, flags.algorithm ?? problem.defaultAlgorithm);
  const circuit = withUpstream(readCircuitFiles(files), flags);
  const spec = planRun(catalog, {
    views: viewsFor(problem, circuit),
    ...flags,
    problem: problem.id,
    options,
    parameters: keyValues(flags.param ?? [], describeParameters(algorithm.parameters)),
    objective: objectiveFrom(flags, catalog),
    timeLimitSeconds: flags.timeLimit,
  });

  const start = flags.startFrom === undefined ? undefined : { file: readSource(flags.startFrom) };
  const outputs = outputsOf(problem, flags);
  const inputs = [...circuit.files.map(({ name }) => name), ...upstreamFiles(flags)];
  for (const { target } of outputs) checkWritable(target, inputs);

  const write = outputs.map(({ name }) => name);
  const job: RunJob = { kind: 'run', plugins, circuit, spec, start, write };
  const outcome = await superviseOnTerminal(job, flags.hangTimeout);

  outcome.solutions.forEach((solution, member) => writeOutputs(outputs, solution.files, member));
  print(flags.json ? JSON.stringify(outcomeJson(spec, outcome)) : outcomeText(spec, outcome));
  if (!outcome.solutions[0].report.legal) process.exitCode = EXIT_NO_LEGAL_SOLUTION;
}
