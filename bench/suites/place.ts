// npm run bench -- place [--only NAME,...] [--effort LEVEL] [--time-limit SECONDS] [--seed N]
//   [--threads N] [--permute]
// A name is that of a design, or `objectives` or `routability`. --permute shuffles Bookshelf files.
import { renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bookshelfFiles } from '../bookshelf-files.js';
import { geometricMean, startTable } from '../figures.js';
import {
  judge,
  measure,
  measureRun,
  saved,
  scratchFolder,
  shared,
  type MeasuredRun,
} from '../measure.js';
import { permutedLayout } from '../permute.js';
import { iscas, OSU035_LEF, PLACE_CASES, whole, type PlaceCase } from '../place-cases.js';

const text = { type: 'string' } as const;
const { only, permute, ...settings } = parseArgs({
  options: {
    only: text,
    effort: text,
    'time-limit': text,
    seed: text,
    threads: text,
    permute: { type: 'boolean' },
  },
}).values;
const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
const isWanted = (name: string): boolean => only?.split(',').includes(name) ?? true;
const solution = path.join(scratchFolder(), 'placed');
const data = (file: string): string =>
  path.isAbsolute(file) ? file : shared('benchmarks/place', file);

function judged(name: string, ...more: string[]): MeasuredRun & { hpwl: number } {
  const { file, lef } = PLACE_CASES.find((known) => known.name === name) as PlaceCase;
  const [design] =
    permute && !lef ? saved(permutedLayout(bookshelfFiles(data(file)))) : [data(file)];
  const placed = measureRun(
    'place',
    design,
    ...(lef ? [data(lef)] : []),
    ...flags,
    ...more,
    '--out',
    solution,
  );
  const rules = lef ? ['--lef', data(lef)] : ['--hpwl', 'unflipped'];
  return {
    ...placed,
    ...(judge('placement', [...rules, data(file), solution]) as { legal: boolean; hpwl: number }),
  };
}

function designs(cases: readonly PlaceCase[]): void {
  const row = startTable([
    'design',
    'legal',
    'HPWL',
    'best',
    'by',
    'ratio',
    'CPU s',
    'RePlAce s',
    'MB',
  ]);
  const results = cases.map((own) => {
    const { legal, hpwl, cpuSeconds, peakMegabytes } = judged(own.name);
    const ratio = hpwl / own.best;
    row(
      own.name,
      String(legal),
      whole(hpwl),
      whole(own.best),
      own.by,
      ratio.toFixed(3),
      cpuSeconds.toFixed(1),
      own.replaceSeconds ?? '',
      whole(peakMegabytes),
    );
    return { ...own, ratio, cpuSeconds };
  });
  const ratios = results.filter(({ lef }) => !lef).map(({ ratio }) => ratio);
  const times = results.flatMap(({ cpuSeconds, replaceSeconds }) =>
    replaceSeconds ? cpuSeconds / replaceSeconds : [],
  );
  if (times.length === 0) return;
  console.log(
    `\nBookshelf: ${geometricMean(ratios).toFixed(3)} of the best HPWL, in ${geometricMean(times).toFixed(2)} of RePlAce's recorded time`,
  );
}

function objectives(): void {
  const row = startTable(['s5378, minimising', 'hpwl', 'delay', 'power', 'CPU s']);
  for (const costs of [['hpwl'], ['hpwl', 'delay'], ['hpwl', 'power']]) {
    const { metrics, cpuSeconds } = measureRun(
      'place',
      iscas('s5378'),
      ...flags,
      ...costs.flatMap((cost) => ['--minimize', cost]),
    );
    row(
      costs.join(' and '),
      whole(metrics.hpwl),
      metrics.delay.toFixed(3),
      whole(metrics.power),
      cpuSeconds.toFixed(1),
    );
  }
}

function routability(): void {
  const { hpwl, legal } = judged('mac12', '--param', 'routability=true');
  const script = [
    `read_lef ${OSU035_LEF}`,
    'layers 4\nvia stack all\nvdd vdd\ngnd gnd',
    `read_def ${solution}.def`,
    `qrouter::standard_route ${solution}.routed.def false`,
    'quit\n',
  ];
  renameSync(solution, `${solution}.def`);
  writeFileSync(`${solution}.tcl`, script.join('\n'));
  process.chdir(path.dirname(solution));
  const { output } = measure(['qrouter', '-nog', '-noc', '-s', `${solution}.tcl`]);
  startTable(['routability mode', 'legal', 'HPWL', 'qrouter'])(
    'mac12',
    String(legal),
    whole(hpwl),
    /Final: (.*)/.exec(output)?.[1] ?? 'no verdict',
  );
}

const cases = PLACE_CASES.filter(({ name }) => isWanted(name));
if (cases.length > 0) designs(cases);
for (const part of [objectives, routability].filter(({ name }) => isWanted(name))) {
  console.log();
  part();
}
