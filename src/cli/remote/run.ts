import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { NetkilnError, type Failure } from '../../domain/errors.js';
import { entryById } from '../../domain/suggestion.js';
import { loadCircuit, type CircuitInput } from '../../engine/load-circuit.js';
import type { Outcome, ProgressReport, Report, StoppedBy } from '../../engine/outcome.js';
import type { ParameterDescription } from '../../engine/parameters.js';
import { isVerilog, mayBeSource } from '../../engine/rtl/sources.js';
import { decodeFiles } from '../../formats/text/decode.js';
import { readSource } from '../files.js';
import { keyValues } from '../flags.js';
import { objectiveWith } from '../objective-flags.js';
import type { Heading } from '../outcome.js';
import type { Invocation } from '../problem-commands.js';
import type { RunFlags } from '../run-flags.js';
import { withSynthesis } from '../synthesis.js';
import { onTerminal } from '../terminal.js';
import { warn } from '../text.js';
import { Client } from './client.js';

const DECLARATIONS = `query ($problem: ID!) {
  algorithms(problem: $problem) { id parameters { name type list } }
  aggregators { id parameters { name type list } }
}`;
const START = 'mutation ($input: StartRunInput!) { startRun(input: $input) { id warnings } }';
const CANCEL = 'mutation ($id: ID!) { cancelRun(id: $id) { id } }';
const DISCARD = 'mutation ($id: ID!) { deleteCircuit(id: $id) }';
const PROGRESS = `subscription ($id: ID!, $after: Int) {
  runProgress(id: $id, after: $after) { sequence phase fraction elapsedSeconds notice metrics { id value } }
}`;
const RESULT = `query ($id: ID!) {
  run(id: $id) {
    seed warnings stoppedBy seconds hypervolume error { code message } solution { ...Report } front { ...Report }
  }
}
fragment Report on Solution {
  legal violations cost membership metrics { id value unit } files { name }
  terms { costModel value weight lowerBound goal limit membership }
}`;

const BEHAVIOUR =
  /\b(always\w*|initial|genvar|function|(local)?param(eter)?|logic)\b|\b(assign|wire)\b[^;=]{0,200}=[^;]{0,2000}?[-+*%<>=]/;

type Declared = readonly { id: string; parameters: ParameterDescription[] }[];
type Solution = Report & { readonly files: readonly { name: string }[] };

interface Started {
  readonly id: string;
  readonly warnings: readonly string[];
}

interface Result extends Omit<Outcome, 'solutions'> {
  readonly seed: number;
  readonly error?: Failure;
  readonly solution?: Solution;
  readonly front: readonly Solution[];
}

/** Uploads a circuit, follows its run, and downloads the solution's files. */
export async function runOnServer(
  { problem, options }: Invocation,
  flags: RunFlags & { readonly server: URL },
  circuit: CircuitInput,
  write: readonly string[],
): Promise<{ heading: Heading; outcome: Outcome }> {
  const client = new Client(flags.server, flags.token);
  const { algorithms, aggregators } = await client.graphql<Record<string, Declared>>(DECLARATIONS, {
    problem: problem.id,
  });
  const algorithm = flags.algorithm ?? problem.defaultAlgorithm;
  const declared = parametersOf(algorithms, algorithm, `${problem.id} algorithm`);
  const { effort, timeLimit: timeLimitSeconds, seed, threads, paranoid, startFrom } = flags;
  const input = {
    ...{ problem: problem.id, algorithm, options, timeLimitSeconds, seed, threads, paranoid },
    effort: effort?.toUpperCase(),
    parameters: keyValues(flags.param ?? [], declared),
    objective: objectiveWith(flags, (id) => parametersOf(aggregators, id, 'aggregator')),
    startFromFile: startFrom && fileInput(startFrom),
    idempotencyKey: randomUUID(),
  };

  const circuitId = await withSynthesis(circuit, (own) => {
    if (mayBeRtl(own)) loadCircuit(own);
    return client.upload(own.files);
  });
  const { id, warnings } = await start(client, { ...input, circuitId });
  process.stderr.write(`run ${id} on ${flags.server.origin}\n`);
  warn(warnings);
  await follow(client, id);
  const outcome = await download(client, id, write);
  return { heading: { problem: problem.id, algorithm, seed: outcome.seed, runId: id }, outcome };
}

/** A plain netlist is left for the server to read. Should it be RTL after all, the server says so. */
function mayBeRtl({ files, limits }: CircuitInput): boolean {
  return decodeFiles(files.filter(mayBeSource), limits).some(
    (file) => isVerilog(file) && BEHAVIOUR.test(file.text),
  );
}

function parametersOf(entries: Declared, id: string, kind: string): ParameterDescription[] {
  const { parameters } = entryById(entries, id, kind);
  return parameters.map((one) => ({ ...one, type: fromEnum(one.type) }));
}

const fromEnum = <Value extends ParameterDescription['type'] | StoppedBy>(name: Value): Value =>
  name.toLowerCase().replaceAll('_', '-') as Value;

function fileInput(file: string): object {
  const content = Buffer.from(readSource(file).bytes).toString('base64');
  return { name: path.basename(file), content, encoding: 'BASE64' };
}

/** A run that is refused leaves no circuit behind. */
async function start(client: Client, input: { circuitId: string }): Promise<Started> {
  try {
    return (await client.graphql<{ startRun: Started }>(START, { input })).startRun;
  } catch (thrown) {
    await client.graphql(DISCARD, { id: input.circuitId }).catch(() => undefined);
    throw thrown;
  }
}

function follow(client: Client, id: string): Promise<void> {
  return onTerminal((cancel, onProgress) => {
    // Should the cancel fail, the run goes on in plain view, and a second Ctrl-C leaves it.
    cancel.addEventListener(
      'abort',
      () => void client.graphql(CANCEL, { id }).catch(() => undefined),
    );
    let after = 0;
    const onData = ({
      runProgress,
    }: {
      runProgress: ProgressReport & { sequence: number };
    }): void => {
      after = runProgress.sequence;
      onProgress(runProgress);
    };
    return client.subscribe(PROGRESS, () => ({ id, after }), onData);
  });
}

async function download(
  client: Client,
  id: string,
  write: readonly string[],
): Promise<Outcome & Result> {
  const { run } = await client.graphql<{ run?: Result }>(RESULT, { id });
  if (!run?.solution) {
    const message = `run ${id} was cancelled before it had a solution`;
    throw NetkilnError.from(run?.error ?? { code: 'INTERRUPTED', message });
  }
  const solutions = [];
  for (const [member, report] of (run.front.length > 0 ? run.front : [run.solution]).entries()) {
    const files: Record<string, string> = {};
    for (const name of write) {
      const route = `/runs/${id}/solutions/${member}/${name || report.files[0].name}`;
      files[name] = await client.download(route);
    }
    solutions.push({ report, files, data: undefined, detail: undefined });
  }
  return { ...run, stoppedBy: fromEnum(run.stoppedBy), solutions };
}
