// npm run bench -- partition [--further] [--permute] [--only NAME,...] [--seeds N]
//   [--peer MT-KAHYPAR] [--effort LEVEL] [--time-limit SECONDS] [--threads N]
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { geometricMean, mean, startTable } from '../figures.js';
import { judge, measure, NETKILN, scratchFolder, type Usage } from '../measure.js';
import { FURTHER, ISPD98, type PartitionCase } from '../partition-cases.js';
import { type CaseFiles, permuted, unpacked } from '../partition-files.js';

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: {
    further: { type: 'boolean' },
    permute: { type: 'boolean' },
    only: text,
    seeds: text,
    peer: text,
    effort: text,
    'time-limit': text,
    threads: text,
  },
});
const { further, permute, only, seeds: seedCount = '3', peer, ...settings } = values;
const seeds = Array.from({ length: Number(seedCount) }, (_, index) => String(index + 1));
const scratch = scratchFolder();

interface Trial extends Usage {
  readonly cut: number;
  readonly legal: boolean;
}

function trial(
  { parts }: PartitionCase,
  { graph, fix }: CaseFiles,
  command: (folder: string) => string[],
): Trial {
  const folder = mkdtempSync(path.join(scratch, 'out-'));
  const usage = measure(command(folder));
  const written = readdirSync(folder).at(0);
  if (written === undefined) throw new Error(`No partition of ${graph}: ${usage.output}`);
  const solution = path.join(folder, written);
  const { legal, cut } = judge('partition', [graph, solution, '--parts', String(parts)]) as Trial;

  // The judge does not read fixed vertices.
  const lines = (file: string): number[] =>
    readFileSync(file, 'utf8').trim().split(/\s+/).map(Number);
  const blocks = lines(solution);
  const kept = !fix || lines(fix).every((block, vertex) => block < 0 || block === blocks[vertex]);
  return { ...usage, cut, legal: legal && kept };
}

function ours(instance: PartitionCase, input: CaseFiles, seed: string): Trial {
  return trial(instance, input, (folder) => [
    ...NETKILN,
    ...['run', 'partition', input.graph, ...(input.fix ? [input.fix] : [])],
    ...[`--parts=${instance.parts}`, `--seed=${seed}`, `--out=${folder}/partition.txt`],
    ...Object.entries(settings).map(([flag, value]) => `--${flag}=${value}`),
  ]);
}

/** For two blocks, an imbalance of 2 in the judge's rule is an epsilon of 0.04 in the peer's. */
function theirs(binary: string, instance: PartitionCase, input: CaseFiles, seed: string): Trial {
  return trial(instance, input, (folder) => [
    ...[binary, '-h', input.graph, '--preset-type=quality', '-t', '1'],
    ...['-k', '2', '-e', '0.04', '-o', 'cut'],
    ...['--seed', seed, '--write-partition-file=true', `--partition-output-folder=${folder}`],
  ]);
}

const cutsOf = (trials: readonly Trial[]): string =>
  trials.map(({ cut, legal }) => (legal ? String(cut) : `${cut} ILLEGAL`)).join(', ');

const source = peer === undefined ? 'recorded on another machine' : 'measured here';
console.log(`The peer is Mt-KaHyPar's quality preset on one thread, ${source}.\n`);
const row = startTable([
  'circuit',
  'cuts by seed',
  'of best known',
  'CPU s',
  'wall s',
  'peak MB',
  'peer cuts by seed',
  'peer CPU s',
]);
const ratios = { cut: [] as number[], peerCut: [] as number[], time: [] as number[] };

const all = only === undefined ? (further ? FURTHER : ISPD98) : [...ISPD98, ...FURTHER];
for (const instance of all.filter(({ name }) => only?.split(',').includes(name) ?? true)) {
  const input = (seed: string): CaseFiles =>
    permute ? permuted(instance, scratch, Number(seed)) : unpacked(instance, scratch);
  const trials = seeds.map((seed) => ours(instance, input(seed), seed));
  const peerTrials =
    peer === undefined || instance.parts > 2
      ? undefined
      : seeds.map((seed) => theirs(peer, instance, input(seed), seed));
  const rival = peerTrials
    ? { cuts: peerTrials.map(({ cut }) => cut), seconds: mean(peerTrials.map((t) => t.cpuSeconds)) }
    : instance.recorded;

  const cpuSeconds = mean(trials.map((t) => t.cpuSeconds));
  const ratio =
    instance.bestKnown && geometricMean(trials.map(({ cut }) => cut)) / instance.bestKnown;
  if (ratio) ratios.cut.push(ratio);
  if (rival && instance.bestKnown)
    ratios.peerCut.push(geometricMean(rival.cuts) / instance.bestKnown);
  if (rival) ratios.time.push(cpuSeconds / rival.seconds);
  if (!trials.every(({ legal }) => legal)) process.exitCode = 1;
  row(
    instance.name,
    cutsOf(trials),
    ratio?.toFixed(3) ?? '',
    cpuSeconds.toFixed(2),
    mean(trials.map((t) => t.wallSeconds)).toFixed(2),
    Math.max(...trials.map((t) => t.peakMegabytes)).toFixed(0),
    peerTrials ? cutsOf(peerTrials) : (rival?.cuts.join(', ') ?? ''),
    rival?.seconds.toFixed(2) ?? '',
  );
}

console.log(`\nGeometric means: cut ${geometricMean(ratios.cut).toFixed(3)} of the best known`);
if (ratios.time.length > 0) {
  console.log(
    `(the peer: ${geometricMean(ratios.peerCut).toFixed(3)}), in ${geometricMean(ratios.time).toFixed(2)} times the peer's CPU time, ${source}.`,
  );
}
