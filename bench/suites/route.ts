// npm run bench -- route [--only NAME,...] [--large] [--permute] [--algorithm ID]
//   [--effort LEVEL] [--time-limit SECONDS] [--threads N] [--seed N]
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { generateRoutingDesign } from '../../src/algorithms/generate/routing-design.js';
import { totalSteps } from '../../src/domain/route/routes.js';
import { writeGrid } from '../../src/formats/route/write-grid.js';
import { geometricMean, startTable } from '../figures.js';
import { judge, measure, NETKILN, scratchFolder, shared } from '../measure.js';
import { permutedGrid } from '../permute.js';
import { LAYERED, PLANAR, type RouteCase } from '../route-cases.js';

/** The size of the contest's adaptec1. */
const LARGE = { columns: 324, rows: 324, layers: 6, nets: 220_000, tracks: 12 };

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: {
    large: { type: 'boolean' },
    permute: { type: 'boolean' },
    only: text,
    algorithm: text,
    effort: text,
    'time-limit': text,
    threads: text,
    seed: text,
  },
});
const { large, permute, only, ...settings } = values;
const scratch = scratchFolder();

interface Reference {
  readonly wirelength: number;
  readonly seconds?: number;
}

/** What each kind of run is held against, and its name. */
function yardstick(): [string, (instance: RouteCase) => Reference | undefined] {
  if (large) return ['the routes that the design was built round', () => undefined];
  if (settings.algorithm === 'stoce') {
    return [
      "its paper's medians",
      ({ stoce }) => stoce && { wirelength: stoce[0], seconds: stoce[1] },
    ];
  }
  if (settings.algorithm === 'game-theory') {
    return [
      'its published lengths',
      ({ gameTheory }) => (gameTheory ? { wirelength: gameTheory } : undefined),
    ];
  }
  return settings.effort === 'fast'
    ? ['FastRoute 4.1', ({ fastRoute }) => ({ wirelength: fastRoute[0], seconds: fastRoute[1] })]
    : [
        "the best known length and NCTU-GR 2.0's time",
        ({ best, nctu }) => ({ wirelength: best, seconds: nctu[1] }),
      ];
}

const [against, referenceOf] = yardstick();
console.log(`The reference is ${against}${large ? '' : ', recorded on other machines'}.\n`);
const row = startTable([
  'circuit',
  'overflow',
  'wire length',
  'of reference',
  'CPU s',
  'reference s',
  'wall s',
  'peak MB',
]);

function route(
  name: string,
  input: string,
  reference: Reference,
): { length: number; time: number } {
  const out = path.join(scratch, 'routes.txt');
  const flags = Object.entries(settings).map(([flag, value]) => `--${flag}=${value}`);
  const { cpuSeconds, wallSeconds, peakMegabytes } = measure([
    ...NETKILN,
    'run',
    'route',
    input,
    '--out',
    out,
    ...flags,
  ]);
  const verdict = judge('routing', [input, out]) as {
    legal: boolean;
    totalOverflow: number;
    wirelength: number;
  };
  if (!verdict.legal || verdict.totalOverflow > 0) process.exitCode = 1;
  const length = verdict.wirelength / reference.wirelength;
  row(
    name,
    verdict.legal ? verdict.totalOverflow : 'ILLEGAL',
    verdict.wirelength,
    length.toFixed(4),
    cpuSeconds.toFixed(2),
    reference.seconds ?? '',
    wallSeconds.toFixed(2),
    peakMegabytes.toFixed(0),
  );
  return { length, time: cpuSeconds / (reference.seconds ?? NaN) };
}

function inputOf({ file }: RouteCase): string {
  const original = shared('benchmarks/route', file);
  if (!permute) return original;
  const copy = path.join(scratch, file);
  writeFileSync(copy, gzipSync(permutedGrid(gunzipSync(readFileSync(original)).toString())));
  return copy;
}

if (large) {
  const { grid, witness } = generateRoutingDesign(LARGE);
  const input = path.join(scratch, 'large.gr');
  writeFileSync(input, writeGrid(grid));
  route('generated', input, { wirelength: totalSteps(witness) });
}

const ratiosOf = (cases: readonly RouteCase[]): ReturnType<typeof route>[] =>
  cases.flatMap((instance) => {
    const reference = referenceOf(instance);
    if (!reference || only?.split(',').includes(instance.name) === false) return [];
    return route(instance.name, inputOf(instance), reference);
  });
const [ISPD98, layered] = [ratiosOf(PLANAR), ratiosOf(LAYERED)];
console.log();
for (const [group, ratios] of Object.entries({ ISPD98, layered, all: [...ISPD98, ...layered] })) {
  if (ratios.length === 0) continue;
  const length = geometricMean(ratios.map((ratio) => ratio.length));
  const time = geometricMean(ratios.map((ratio) => ratio.time));
  console.log(
    `${group}, geometric means: ${length.toFixed(4)} of the length${time ? `, ${time.toFixed(2)} times the time` : ''}`,
  );
}
