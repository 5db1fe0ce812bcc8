import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { builtInsFor } from '../../../plugins/index.js';
import type { Effort } from '../../algorithms/control.js';
import { judgeStudy } from '../../algorithms/study/judge-study.js';
import type { Circuit } from '../../domain/circuit.js';
import { about } from '../../domain/errors.js';
import type { Sample, StudyDesign, StudyResults } from '../../domain/study.js';
import { instanceOf, type CircuitInput } from '../../engine/load-circuit.js';
import { planJudging } from '../../engine/study/judging.js';
import { planStudy } from '../../engine/study/plan.js';
import { viewsOf } from '../../engine/views.js';
import { STUDY_FILES, studyReport } from '../../formats/study-tables.js';
import { EXIT_NO_LEGAL_SOLUTION } from '../exit.js';
import { checkWritable, makeFolder, readCircuitFiles, writeOutput } from '../files.js';
import { objectiveFrom, type ObjectiveFlags } from '../objective-flags.js';
import { loadCatalog, locatePlugins } from '../plugins.js';
import type { Invocation } from '../problem-commands.js';
import { loadSynthesised } from '../synthesis.js';
import { formatNumber, print, table, warn } from '../text.js';
import { choicesFrom } from './choices.js';
import { Journal } from './journal.js';
import { takeSamples } from './take-samples.js';

const JOURNAL_FILE = 'journal.jsonl';
const SHOWN_FAILURES = 3;
const PARTED_HINT = 'each argument is one circuit, so join the files of one with commas';

export interface StudyFlags extends ObjectiveFlags {
  readonly algorithm?: string[];
  readonly param?: string[];
  readonly vary?: string[];
  readonly seeds?: number;
  readonly with?: string[];
  readonly effort?: Effort;
  readonly timeLimit?: number;
  readonly threads?: number;
  readonly jobs?: number;
  readonly metric?: string;
  readonly target?: number[];
  readonly targetGap?: number;
  readonly significance?: number;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly out?: string;
  readonly json?: boolean;
}

export async function conduct(
  { problem, files, options }: Invocation,
  flags: StudyFlags,
): Promise<void> {
  const { effort, threads = 1, metric, target: targets, targetGap, significance, out } = flags;
  const plugins = await locatePlugins(flags.plugin, builtInsFor(problem.id));
  const catalog = await loadCatalog(plugins);
  const algorithms = (flags.algorithm ?? [problem.defaultAlgorithm]).map((id) =>
    catalog.algorithm(problem.id, id),
  );
  const given = files.map((joined) =>
    readCircuitFiles([
      ...(existsSync(joined) ? [joined] : joined.split(',')),
      ...(flags.with ?? []),
    ]),
  );
  const circuits: CircuitInput[] = [];
  const loaded: Circuit[] = [];
  for (const circuit of given) {
    const read = await loadSynthesised(circuit).catch((thrown: unknown) => {
      throw looksParted(given) ? about(PARTED_HINT, thrown) : thrown;
    });
    circuits.push(read.input);
    loaded.push(read.loaded);
  }
  const isUnique = (name: string): boolean =>
    circuits.filter((other) => other.name === name).length === 1;
  const plan = planStudy(
    catalog,
    {
      problem: problem.id,
      options,
      objective: objectiveFrom(flags, catalog),
      algorithms: choicesFrom(algorithms, flags),
      seedCount: flags.seeds,
      timeLimitSeconds: flags.timeLimit,
      effort,
      threads,
    },
    circuits.map(({ name }, index) => ({
      id: files[index],
      name: isUnique(name) ? name : files[index],
      views: viewsOf(loaded[index]),
    })),
  );
  const judging = planJudging(plan.design, { metric, targets, targetGap, significance });
  for (const [index, circuit] of loaded.entries()) {
    try {
      const instance = instanceOf(circuit, plan.runs[0].spec);
      problem.admit?.(instance);
    } catch (thrown) {
      throw about(plan.design.circuits[index].name, thrown);
    }
  }

  const inputs = circuits.flatMap((circuit) => circuit.files.map(({ name }) => name));
  const folder = out === undefined ? undefined : openFolder(out, inputs);
  const samples = await takeSamples(plan, {
    circuits,
    plugins,
    jobs: flags.jobs ?? Math.max(1, Math.floor(availableParallelism() / threads)),
    hangSeconds: flags.hangTimeout,
    journal: folder?.journal,
  });

  const results = judgeStudy(plan.design, samples, judging);
  folder?.write(results, `${problem.id}: ${algorithms.map(({ id }) => id).join(', ')}`);
  const [planned, ended] = [plan.runs.length, samples.length];
  const warnings = warningsOf(plan.design, samples);
  print(
    flags.json ? JSON.stringify({ planned, ended, ...results, warnings }) : resultsText(results),
  );
  warn(warnings);
  if (results.comparisons.some(({ winner, effectSize }) => !winner && [0, 1].includes(effectSize)))
    process.stderr.write(
      'note: one variant always beat another, but it takes more --seeds to be sure\n',
    );
  if (ended < planned) process.stderr.write(`stopped after ${ended} of ${planned} runs\n`);
  if (ended < planned || !samples.some(({ legal }) => legal))
    process.exitCode = EXIT_NO_LEGAL_SOLUTION;
}

/** Those of the runs, by circuit if there are several, and then the first few failures. */
function warningsOf({ circuits, variants }: StudyDesign, samples: readonly Sample[]): string[] {
  const inOrder = samples.toSorted((a, b) => a.cell - b.cell || a.seed - b.seed);
  const warnings = inOrder.flatMap(({ cell, warnings: own = [] }) => {
    const { name } = circuits[Math.floor(cell / variants.length)];
    return own.map((text) =>
      circuits.length > 1 && !text.includes(name) ? `${name}: ${text}` : text,
    );
  });
  const errors = inOrder.flatMap(({ error }) => error ?? []).slice(0, SHOWN_FAILURES);
  return [...new Set([...warnings, ...errors])];
}

/** Whether two circuits differ only in their extensions, as `a.blocks` and `a.nets` do. */
function looksParted(circuits: readonly CircuitInput[]): boolean {
  const stems = circuits.map(({ files }) => files[0].name.replace(/\.\w+(\.gz)?$/, ''));
  return new Set(stems).size < stems.length;
}

function openFolder(
  folder: string,
  inputs: readonly string[],
): { journal: Journal; write(results: StudyResults, title: string): void } {
  const place = (name: string): string => path.join(folder, name);
  makeFolder(folder);
  for (const { name } of [...STUDY_FILES, { name: JOURNAL_FILE }])
    checkWritable(place(name), inputs);
  return {
    journal: new Journal(place(JOURNAL_FILE)),
    write(results, title): void {
      for (const file of STUDY_FILES) writeOutput(place(file.name), file.write(results, title));
    },
  };
}

function resultsText(results: StudyResults): string {
  const sections = studyReport(results).map(([title, { headings, rows }]) => {
    const cells = rows.map((row) =>
      row.map((value) => (typeof value === 'number' ? formatNumber(value) : (value ?? '-'))),
    );
    return `${title}\n${table([headings, ...cells])}`;
  });
  return sections.join('\n\n');
}
