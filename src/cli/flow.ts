import path from 'node:path';
import { Option, type Command } from 'commander';
import { EFFORTS, type Effort } from '../algorithms/control.js';
import { about } from '../domain/errors.js';
import type { RunJob } from '../engine/execution/job.js';
import { stepName, BUILT_IN_FLOWS, planFlow, type FlowRequest } from '../engine/flows.js';
import { handOver, viewsAfter, type Inheritance } from '../engine/load-circuit.js';
import { planRun } from '../engine/plan.js';
import { satisfies, viewsOf } from '../engine/views.js';
import { problemById } from '../problems/index.js';
import { EXIT_NO_LEGAL_SOLUTION, explain } from './exit.js';
import { checkWritable, makeFolder, readCircuitFiles, writeOutput } from './files.js';
import { hangTimeoutOption, number, repeated } from './flags.js';
import { flowNamed } from './flow-file.js';
import { outcomeJson, outcomeText } from './outcome.js';
import { loadCatalog, locatePlugins, pluginOption } from './plugins.js';
import { loadSynthesised } from './synthesis.js';
import { superviseOnTerminal } from './terminal.js';
import { print, table } from './text.js';
import { optionsByProblem } from './upstream.js';

interface FlowFlags {
  readonly option?: string[];
  readonly effort?: Effort;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly out?: string;
  readonly json?: boolean;
}

export function addFlowCommand(program: Command): void {
  const flows = table(BUILT_IN_FLOWS.map(({ id, summary }) => [id, summary]));
  program
    .command('flow')
    .description("Chain runs, each taking the last one's solution.")
    .argument('<name>', 'a built-in flow, or a .json file with {"steps": [{"problem": ...}, ...]}')
    .argument('<file...>', "the circuit's files")
    .option(
      '--option <problem.key=value>',
      "an option of one step's problem (repeatable)",
      repeated,
    )
    .addOption(new Option('--effort <level>', 'of each step that states none').choices(EFFORTS))
    .option('--time-limit <seconds>', 'likewise', number)
    .option('--seed <n>', 'likewise', number)
    .option('--threads <n>', 'likewise', number)
    .addOption(pluginOption())
    .addOption(hangTimeoutOption())
    .option('--out <folder>', "write every step's files there, numbered by step")
    .option('--json', 'print the steps as one JSON object')
    .addHelpText(
      'after',
      `\nFlows:\n${flows}\n\nExample:\n  netkiln flow hierarchical s5378.bench --option partition.parts=6 --out s5378`,
    )
    .action(flow);
}

async function flow(name: string, files: string[], flags: FlowFlags): Promise<void> {
  const plugins = await locatePlugins(flags.plugin);
  const catalog = await loadCatalog(plugins);
  const { effort, seed, threads, timeLimit: timeLimitSeconds, out } = flags;
  const request: FlowRequest = {
    ...flowNamed(name),
    options: optionsByProblem(flags.option),
    effort,
    seed,
    threads,
    timeLimitSeconds,
  };
  const { input: circuit, loaded } = await loadSynthesised(readCircuitFiles(files));
  const views = viewsOf(loaded);
  const steps = planFlow(catalog, request, { views, cells: loaded.netlist?.cellCount ?? 0 });

  const outputs = steps.map(({ problem }, index) => {
    if (out === undefined) return [];
    const known = viewsAfter(views, steps.slice(0, index));
    return problemById(problem)
      .files.filter(({ needs }) => satisfies(known, needs))
      .map((file) => ({ name: file.name, target: path.join(out, `${index + 1}-${file.name}`) }));
  });
  if (out !== undefined) makeFolder(out);
  const inputs = [...circuit.files.map((file) => file.name), ...(request.steps ? [name] : [])];
  for (const { target } of outputs.flat()) checkWritable(target, inputs);

  const done: object[] = [];
  const warnings = new Set<string>();
  const results = (): object => ({ steps: done, warnings: [...warnings] });
  let inherited: Inheritance = {};
  try {
    for (const [index, step] of steps.entries()) {
      const spec = planRun(catalog, { ...step, views });
      const { upstream, start: data } = inherited;
      const write = outputs[index].map((file) => file.name);
      const start = data === undefined ? undefined : { data };
      const job: RunJob = {
        kind: 'run',
        plugins,
        spec,
        circuit: { ...circuit, upstream },
        start,
        write,
      };
      const outcome = await superviseOnTerminal(job, flags.hangTimeout);

      const [solution] = outcome.solutions;
      for (const file of outputs[index]) writeOutput(file.target, solution.files[file.name]);
      done.push(outcomeJson(spec, outcome));
      for (const warning of outcome.warnings) warnings.add(warning);
      if (!flags.json) print(outcomeText(spec, outcome));
      const isLast = index + 1 === steps.length;
      if (!solution.report.legal || (outcome.stoppedBy === 'cancel' && !isLast))
        process.exitCode = EXIT_NO_LEGAL_SOLUTION;
      if (isLast || process.exitCode) break;
      inherited = handOver({ ...spec, data: solution.data }, upstream, steps[index + 1].problem);
    }
    if (flags.json) print(JSON.stringify(results()));
  } catch (thrown) {
    const placed = about(stepName(done.length), thrown);
    process.exitCode = explain(placed, flags.json === true, results());
  }
}
