// npm run bench -- place-papers [--only rankings,wire,concurrent] [--seconds N]
import { parseArgs } from 'node:util';
import { mean, startTable } from '../figures.js';
import { measureRun } from '../measure.js';
import { iscas, whole } from '../place-cases.js';

const { only, seconds = '5' } = parseArgs({
  options: { only: { type: 'string' }, seconds: { type: 'string' } },
}).values;

const CIRCUITS = ['s298', 's832', 's1196'];
/** The objective of Sait, Minhas and Khan. */
const OBJECTIVE = [
  ...['hpwl', 'power', 'delay', 'row-width,weight=0,limit=1.2'].flatMap((term) => [
    '--minimize',
    term,
  ]),
  ...['--aggregate', 'owa'],
];
const PLACERS: Record<string, string[]> = {
  electrostatic: [],
  annealing: ['--param', 'sweeps=15'],
  esp: ['--param', 'patience=40'],
  tabu: [],
  gats: ['--param', 'iterations=500', '--param', 'generations=20'],
  genetic: [],
  'fuzzy-sime afa': [],
  'fuzzy-sime owa': ['--param', 'operator=owa'],
};
/** Each paper's winner, and whom it beat. */
const CLAIMS = [
  ['tabu', 'genetic'],
  ['tabu', 'fuzzy-sime owa'],
  ['gats', 'tabu'],
  ['fuzzy-sime afa', 'fuzzy-sime owa'],
  ['esp', 'annealing'],
];

/** A placer's score on a circuit is the mean of its three costs, each over the least of any placer. */
function rankings(): void {
  const names = Object.keys(PLACERS);
  const scores = CIRCUITS.map((circuit) => {
    const runs = names.map((name) =>
      measureRun(
        'place',
        iscas(circuit),
        ...OBJECTIVE,
        '--algorithm',
        name.split(' ')[0],
        ...PLACERS[name],
        '--effort',
        'best',
        '--time-limit',
        seconds,
      ),
    );
    const least = (cost: string): number => Math.min(...runs.map(({ metrics }) => metrics[cost]));
    return runs.map(({ metrics, legal, cpuSeconds }) => ({
      score: legal
        ? mean(['hpwl', 'power', 'delay'].map((cost) => metrics[cost] / least(cost)))
        : Infinity,
      cpuSeconds,
    }));
  });
  const row = startTable([`placer, ${seconds} s`, ...CIRCUITS, 'CPU s']);
  names.forEach((name, at) => {
    const own = scores.map((all) => all[at]);
    row(
      name,
      ...own.map(({ score }) => (score < Infinity ? score.toFixed(2) : 'illegal')),
      mean(own.map(({ cpuSeconds }) => cpuSeconds)).toFixed(1),
    );
  });
  console.log();
  for (const [winner, loser] of CLAIMS) {
    const wins = scores.filter(
      (all) => all[names.indexOf(winner)].score < all[names.indexOf(loser)].score,
    );
    console.log(`${winner} beats ${loser} on ${wins.length} of ${CIRCUITS.length}`);
  }
}

function wire(): void {
  const row = startTable(['s1196, limit 10 s', 'HPWL', 'ratio', 'CPU s']);
  let usual: number | undefined;
  for (const algorithm of ['electrostatic', 'annealing', 'esp']) {
    const { metrics, cpuSeconds } = measureRun(
      'place',
      iscas('s1196'),
      '--algorithm',
      algorithm,
      '--time-limit',
      '10',
    );
    usual ??= metrics.hpwl;
    row(algorithm, whole(metrics.hpwl), (metrics.hpwl / usual).toFixed(3), cpuSeconds.toFixed(1));
  }
}

function concurrent(): void {
  const row = startTable(['esp on s5378: partitions', 'threads', 'HPWL', 'wall s', 'CPU s']);
  for (const [partitions, threads] of ['11', '21', '22']) {
    const parameters = ['--param', `partitions=${partitions}`, '--param', 'patience=40'];
    const { metrics, wallSeconds, cpuSeconds } = measureRun(
      'place',
      iscas('s5378'),
      '--algorithm',
      'esp',
      ...parameters,
      '--threads',
      threads,
    );
    row(partitions, threads, whole(metrics.hpwl), wallSeconds.toFixed(1), cpuSeconds.toFixed(1));
  }
}

for (const part of [rankings, wire, concurrent]) {
  if (only?.split(',').includes(part.name) === false) continue;
  part();
  console.log();
}
