// npm run bench -- threads [--only PROBLEM,...] [--repeats N]
// Each of the four large problems on its largest circuit, on one thread and on two, in turn.
// Two runs side by side show what the machine's second core is worth just then: the most to gain.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { percentile, startTable } from '../figures.js';
import { filesOf } from '../floorplan-cases.js';
import { measure, measureRun, NETKILN, scratchFolder, shared } from '../measure.js';

const { only, repeats } = parseArgs({
  options: { only: { type: 'string' }, repeats: { type: 'string', default: '3' } },
}).values;

const CASES = [
  ['partition', 'ibm10', shared('benchmarks/partition/ibm10.hgr.gz')],
  ['place', 'ibm09-mixed', shared('benchmarks/place/ibm09-mixed/ibm09.aux')],
  ['route', 'ibm10', shared('benchmarks/route/ibm10.modified.txt.gz')],
  ['floorplan', 'n300', ...filesOf('hard', 'n300'), '--whitespace', '10'],
];

const out = path.join(scratchFolder(), 'solution');
const TWICE = ['sh', '-c', '"$@" & "$@"; wait', 'sh'];
const row = startTable([
  'problem',
  'circuit',
  '1 thread, s',
  '2 threads, s',
  'gain',
  'most to gain',
  'same bytes',
]);
for (const [problem, circuit, ...args] of CASES) {
  if (only && !only.split(',').includes(problem)) continue;
  const seconds: number[][] = [[], [], []];
  const solutions = new Set<string>();
  for (let repeat = 0; repeat < Number(repeats); repeat++) {
    for (const threads of [1, 2]) {
      const run = measureRun(problem, ...args, '--threads', String(threads), '--out', out);
      seconds[threads - 1].push(run.wallSeconds);
      solutions.add(readFileSync(out, 'utf8'));
    }
    seconds[2].push(
      measure([...TWICE, ...NETKILN, 'run', problem, ...args, '--out', out]).wallSeconds,
    );
  }
  const [one, two, pair] = seconds.map((own) => percentile(own, 0.5));
  const figures = [one, two, one / two, (2 * one) / pair].map((figure) => figure.toFixed(2));
  row(problem, circuit, ...figures, String(solutions.size === 1));
}
