// npm run bench -- size [--algorithm ID]... [--effort LEVEL]
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { TimingResult } from '../../src/problems/analyses/timing.js';
import { startTable } from '../figures.js';
import {
  measure,
  measureRun,
  NETKILN,
  scratchFolder,
  shared,
  type MeasuredRun,
} from '../measure.js';
import { abcFindsEqual, OSU035, PORT_FLAGS, staDelay } from '../sign-off.js';

const { values } = parseArgs({
  options: {
    algorithm: { type: 'string', multiple: true, default: ['tabu', 'evolutionary-tabu', 'greedy'] },
    effort: { type: 'string', default: 'default' },
  },
});
const ISCAS_85 = ['c17', 'c432', 'c499', 'c880', 'c1355', 'c3540', 'c6288'];
const out = path.join(scratchFolder(), 'sized.v');

interface Result extends MeasuredRun {
  readonly startDelayNs: number;
  readonly startCapacitancePf: number;
  readonly delayCutPercent: number;
}

function size(algorithm: string, ...args: string[]): Result {
  const flags = ['--algorithm', algorithm, '--effort', values.effort, '--out', out];
  return measureRun('size', ...args, ...flags) as Result;
}

const figures = ({ metrics, cpuSeconds, ...findings }: Result): string[] => [
  findings.startDelayNs.toFixed(4),
  metrics.delay.toFixed(4),
  findings.delayCutPercent.toFixed(1),
  (100 * (metrics.capacitance / findings.startCapacitancePf - 1)).toFixed(1),
  cpuSeconds.toFixed(1),
];
const HEADINGS = [
  'circuit',
  'algorithm',
  'ns before',
  'ns after',
  'cut %',
  'capacitance +%',
  'CPU s',
  'legal and equivalent',
];

let row = startTable(HEADINGS);
for (const name of ISCAS_85) {
  const file = shared('benchmarks/netlist', `${name}.bench`);
  for (const algorithm of values.algorithm) {
    const result = size(algorithm, file);
    row(name, algorithm, ...figures(result), String(result.legal && abcFindsEqual(out, file)));
  }
}

console.log();
row = startTable([...HEADINGS, 'OpenSTA ns']);
for (const name of ['c432.osu035.v', 'c880.osu035.v', 'c880.bench', 'c3540.bench', 'c6288.bench']) {
  const file = shared('benchmarks/netlist', name);
  const [algorithm] = values.algorithm;
  const result = size(algorithm, file, OSU035, ...PORT_FLAGS);
  const isEqual = abcFindsEqual(out, file, name.endsWith('.v') ? [out, file] : [out]);
  const confirmed = staDelay(out, name.split('.')[0]);
  row(name, algorithm, ...figures(result), String(result.legal && isEqual), confirmed);
}

console.log();
row = startTable(['circuit', 'delay ns', 'true delay ns', 'tight', 'false paths met', 'CPU s']);
for (const name of ISCAS_85) {
  const file = shared('benchmarks/netlist', `${name}.bench`);
  const { output, cpuSeconds } = measure([
    ...NETKILN,
    'analyze',
    'timing',
    file,
    '--false-paths',
    '--json',
  ]);
  const { delay, sensitisation } = JSON.parse(output) as Required<TimingResult>;
  const { trueDelay, tight, falseCount } = sensitisation;
  row(
    name,
    delay.toFixed(4),
    trueDelay.toFixed(4),
    String(tight),
    falseCount,
    cpuSeconds.toFixed(1),
  );
}
