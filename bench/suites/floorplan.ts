// npm run bench -- floorplan [--tables outline,area,textbook,pareto,explorer] [--only NAME,...]
//   [--kinds hard,soft] [--seeds N] [--effort fast|default|best] [--time-limit SECONDS] [--threads N]
//   [--permute] [--peer PARQUET]
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { search } from '../../src/engine/execution/execute.js';
import { Monitor } from '../../src/engine/execution/monitor.js';
import { loadCircuit } from '../../src/engine/load-circuit.js';
import { planRun } from '../../src/engine/plan.js';
import { Workbench } from '../../src/engine/workbench.js';
import { mean, startTable } from '../figures.js';
import { filesOf, LARGER_DESIGNS, PAPER_EMPTY_SPACE, PARQUET_HPWL } from '../floorplan-cases.js';
import { randomWalk } from '../floorplan-walk.js';
import { catalog, circuitAt, registry, startCpuClock } from '../in-thread.js';
import { judge, measure, NETKILN, scratchFolder, shared } from '../measure.js';
import { permutedBlocks } from '../permute.js';

const { values } = parseArgs({
  options: {
    tables: { type: 'string', default: 'outline,area,textbook,pareto,explorer' },
    only: { type: 'string' },
    kinds: { type: 'string', default: 'hard,soft' },
    seeds: { type: 'string', default: '5' },
    effort: { type: 'string', default: 'default' },
    'time-limit': { type: 'string' },
    threads: { type: 'string', default: '1' },
    permute: { type: 'boolean' },
    peer: { type: 'string' },
  },
});
const seeds = Array.from({ length: Number(values.seeds) }, (_, index) => String(index + 1));
const chosen = (names: readonly string[]): string[] =>
  names.filter((name) => values.only?.split(',').includes(name) ?? true);
const scratch = scratchFolder();
const out = path.join(scratch, 'floorplan.pl');
const WHITE_SPACE = '10';

interface Result {
  readonly legal: boolean;
  readonly hpwl: number;
  readonly deadSpacePercent: number;
  readonly cpuSeconds: number;
}

/** Copies that both tools read, the `.blocks` file first. Parquet refuses a wrong count of pins. */
function copiesOf(kind: string, name: string): string[] {
  return filesOf(kind, name).map((file) => {
    const copy = path.join(scratch, path.basename(file));
    const text = readFileSync(file, 'utf8');
    const pins = text.match(/^[^#\s]+\s+B\b/gm)?.length;
    const mended = text.replace(/^NumPins.*/m, `NumPins : ${pins}`);
    writeFileSync(copy, values.permute ? permutedBlocks(mended) : mended);
    return copy;
  });
}

/** Parquet's default annealing, with wire length, in the same square outline. */
function parquetRuns(binary: string, name: string): Result[] {
  const [blocks] = copiesOf('hard', name);
  const [design, saved] = [blocks, out].map((file) => file.replace(/\.\w+$/, ''));
  return seeds.map((seed) => {
    rmSync(out, { force: true });
    const flags = ['-s', seed, '-AR', '1', '-maxWS', WHITE_SPACE, '-minWL', '-savePl', saved];
    const { cpuSeconds } = measure([binary, '-f', design, ...flags]);
    return {
      ...(judge('floorplan', [blocks, out, '--whitespace', WHITE_SPACE]) as Result),
      cpuSeconds,
    };
  });
}

/** One whole process for each seed, scored by the judge. */
function runs(kind: string, name: string, outline: string[], flags: string[]): Result[] {
  const files = copiesOf(kind, name);
  const limit = values['time-limit'] ? ['--time-limit', values['time-limit']] : [];
  const settings = ['--effort', values.effort, '--threads', values.threads, ...limit, '--out', out];
  return seeds.map((seed) => {
    const command = [
      'run',
      'floorplan',
      ...files,
      ...outline,
      ...flags,
      ...settings,
      '--seed',
      seed,
    ];
    const { status, output, cpuSeconds } = measure([...NETKILN, ...command]);
    if (status > 1) throw new Error(output);
    return { ...(judge('floorplan', [files[0], out, ...outline]) as Result), cpuSeconds };
  });
}

const legal = (results: Result[]): string =>
  `${results.filter((r) => r.legal).length}/${results.length}`;
const worst = (numbers: number[]): number => Math.max(...numbers);
const summary = (
  results: Result[],
  key: Exclude<keyof Result, 'legal'>,
  digits: number,
): string[] => [mean, worst].map((of) => of(results.map((result) => result[key])).toFixed(digits));

/** Beside a peer, our wire length is over the mean of its runs that fit, or else the recorded one. */
function outlineTable(): void {
  const { peer } = values;
  const row = startTable([
    ...['design    ', 'legal', 'mean HPWL', 'worst HPWL', 'of Parquet', 'CPU s'],
    ...(peer ? ['Parquet legal', 'Parquet HPWL', 'Parquet CPU s'] : []),
  ]);
  for (const kind of values.kinds.split(',')) {
    for (const name of chosen(Object.keys(PARQUET_HPWL))) {
      const results = runs(kind, name, ['--whitespace', WHITE_SPACE], []);
      const theirs = peer && kind === 'hard' ? parquetRuns(peer, name) : [];
      const fitted = theirs.filter((result) => result.legal).map(({ hpwl }) => hpwl);
      const reference = fitted.length > 0 ? mean(fitted) : PARQUET_HPWL[name];
      const wire = summary(results, 'hpwl', 0);
      row(
        `${kind} ${name}`,
        legal(results),
        ...wire,
        kind === 'hard' ? (Number(wire[0]) / reference).toFixed(3) : '',
        summary(results, 'cpuSeconds', 2)[0],
        ...(theirs.length > 0
          ? [
              legal(theirs),
              fitted.length > 0 ? reference.toFixed(0) : '',
              summary(theirs, 'cpuSeconds', 2)[0],
            ]
          : []),
      );
    }
  }
}

function areaTable(cases: [kind: string, name: string, algorithm: string][]): void {
  const row = startTable([
    'design    ',
    'algorithm        ',
    'legal',
    'mean dead %',
    'worst dead %',
    'CPU s',
  ]);
  for (const [kind, name, algorithm] of cases) {
    const results = runs(kind, name, [], ['--algorithm', algorithm, '--minimize', 'area']);
    const seconds = summary(results, 'cpuSeconds', 1)[0];
    row(
      `${kind} ${name}`,
      algorithm,
      legal(results),
      ...summary(results, 'deadSpacePercent', 2),
      seconds,
    );
  }
}

/** The smallest member that meets the aspect goal, as in the paper. */
function paretoTable(): void {
  const row = startTable(['design', 'mean empty %', 'worst empty %', "the paper's", 'CPU s']);
  for (const name of chosen(Object.keys(PAPER_EMPTY_SPACE))) {
    const file = shared('benchmarks/floorplan/yal', `${name}.yal`);
    const flags = [
      '--algorithm',
      'pareto-ga',
      '--time-limit',
      values['time-limit'] ?? '30',
      '--json',
    ];
    const usages = seeds.map((seed) =>
      measure([...NETKILN, 'run', 'floorplan', file, ...flags, '--seed', seed]),
    );
    const empty = usages.map(({ output }) => {
      const { front } = JSON.parse(output) as { front: { metrics: Record<string, number> }[] };
      const square = front.filter(({ metrics }) => metrics['aspect-deviation'] <= 0.2);
      return Math.min(...square.map(({ metrics }) => metrics['dead-space']));
    });
    const seconds = mean(usages.map(({ cpuSeconds }) => cpuSeconds));
    row(
      name,
      mean(empty).toFixed(1),
      worst(empty).toFixed(1),
      PAPER_EMPTY_SPACE[name],
      seconds.toFixed(1),
    );
  }
}

async function explorerTable(): Promise<void> {
  const row = startTable([
    'design',
    'seed',
    'explorer',
    'CPU s',
    'random walk, five times as long',
  ]);
  for (const name of chosen(Object.keys(PAPER_EMPTY_SPACE))) {
    const files = filesOf('soft', name).flatMap((file) => circuitAt(file).files);
    const circuit = loadCircuit({ name, files, limits: DEFAULT_LIMITS });
    for (const seed of seeds.map(Number)) {
      const timeLimitSeconds = Number(values['time-limit'] ?? 30);
      const spec = planRun(catalog, {
        problem: 'floorplan',
        algorithm: 'explorer',
        seed,
        timeLimitSeconds,
      });
      const monitor = new Monitor(
        { cancelled: () => false, publish: () => undefined },
        timeLimitSeconds,
      );
      const attempt = {
        bench: new Workbench(registry, circuit, spec),
        spec,
        monitor,
        start: undefined,
      };
      const clock = startCpuClock();
      const { hypervolume = 0 } = await search(attempt);
      const seconds = clock();
      const walked = randomWalk(
        attempt,
        Number(spec.objective.parameters.size),
        () => clock() > 6 * seconds,
      );
      row(name, seed, hypervolume.toFixed(3), seconds.toFixed(1), walked.toFixed(3));
    }
  }
}

const TEXTBOOK = ['cluster-growth', 'slicing-annealing', 'milp', 'rectangular-dual'];
const TABLES: Record<string, () => unknown> = {
  outline: outlineTable,
  area: () =>
    areaTable(
      values.kinds
        .split(',')
        .flatMap((kind) =>
          chosen(LARGER_DESIGNS).map((name): [string, string, string] => [kind, name, 'packing']),
        ),
    ),
  textbook: () =>
    areaTable(
      chosen(['ami33', 'ami49']).flatMap((name) =>
        TEXTBOOK.map((algorithm): [string, string, string] => ['hard', name, algorithm]),
      ),
    ),
  pareto: paretoTable,
  explorer: explorerTable,
};

for (const table of values.tables.split(',')) {
  if (!(table in TABLES)) throw new Error(`The tables are: ${Object.keys(TABLES).join(', ')}`);
  await TABLES[table]();
  console.log();
}
