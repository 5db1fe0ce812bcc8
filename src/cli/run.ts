import { Option, type Command } from 'commander';
import { builtInsFor } from '../../plugins/index.js';
import { EFFORTS } from '../algorithms/control.js';
import type { RunJob } from '../engine/execution/job.js';
import type { CircuitInput } from '../engine/load-circuit.js';
import type { Outcome } from '../engine/outcome.js';
import { describeParameters } from '../engine/parameters.js';
import { planRun } from '../engine/plan.js';
import { EXIT_NO_LEGAL_SOLUTION } from './exit.js';
import { checkWritable, readCircuitFiles, readSource, viewsFor } from './files.js';
import { hangTimeoutOption, keyValues, number, repeated, webAddress } from './flags.js';
import { addObjectiveFlags, objectiveFrom } from './objective-flags.js';
import { outcomeJson, outcomeText, type Heading } from './outcome.js';
import { outputsOf, writeOutputs } from './outputs.js';
import { loadCatalog, locatePlugins, pluginOption } from './plugins.js';
import { addProblemCommands, type Invocation } from './problem-commands.js';
import type { RunFlags } from './run-flags.js';
import { withSynthesis } from './synthesis.js';
import { superviseOnTerminal } from './terminal.js';
import { print, warn } from './text.js';
import { addUpstreamFlags, upstreamFiles, withUpstream } from './upstream.js';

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
    .description('Solve a problem for a circuit, here or on a server.')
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
    .addOption(
      new Option('--server <url>', 'upload the circuit, run it there, and download the result')
        .argParser(webAddress)
        .conflicts(['plugin', 'after', 'option']),
    )
    .addOption(new Option('--token <token>', 'for a server that needs one').env('NETKILN_TOKEN'))
    .option(
      '--out <file>',
      'write the solution, in the format of its extension (repeatable)',
      repeated,
    )
    .option('--svg <file>', 'write a picture of the solution')
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', EXAMPLES);
  addProblemCommands(command, (invocation) => run(invocation, command.opts<RunFlags>()));
}

async function run(invocation: Invocation, flags: RunFlags): Promise<void> {
  const outputs = outputsOf(invocation.problem, flags);
  const misnamed = outputs.flatMap(({ warning }) => warning ?? []);
  warn(misnamed);
  const circuit = readCircuitFiles(invocation.files);
  const inputs = [...circuit.files.map(({ name }) => name), ...upstreamFiles(flags)];
  for (const { target } of outputs) checkWritable(target, inputs);
  const write = outputs.map(({ name }) => name);
  const { server } = flags;
  const { heading, outcome: found } = server
    ? await (
        await import('./remote/run.js')
      ).runOnServer(invocation, { ...flags, server }, circuit, write)
    : await withSynthesis(circuit, (input) => runHere(invocation, flags, input, write));

  const outcome = { ...found, warnings: [...found.warnings, ...misnamed] };
  warn(outcome.warnings);
  outcome.solutions.forEach((solution, member) => writeOutputs(outputs, solution.files, member));
  print(flags.json ? JSON.stringify(outcomeJson(heading, outcome)) : outcomeText(heading, outcome));
  if (!outcome.solutions[0].report.legal) process.exitCode = EXIT_NO_LEGAL_SOLUTION;
}

async function runHere(
  { problem, options }: Invocation,
  flags: RunFlags,
  input: CircuitInput,
  write: readonly string[],
): Promise<{ heading: Heading; outcome: Outcome }> {
  const plugins = await locatePlugins(flags.plugin, builtInsFor(problem.id));
  const catalog = await loadCatalog(plugins);
  const algorithm = catalog.algorithm(problem.id, flags.algorithm ?? problem.defaultAlgorithm);
  const circuit = withUpstream(input, flags);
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
  const job: RunJob = { kind: 'run', plugins, circuit, spec, start, write };
  return { heading: spec, outcome: await superviseOnTerminal(job, flags.hangTimeout) };
}
