// npm run bench -- threads [--only PROBLEM,...] [--repeats N]
// Each of the four large problems on its largest circuit, on one thread and on two, in turn.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { percentile, startTable } from '../figures.js';
import { filesOf } from '../floorplan-cases.js';
import { measureRun, scratchFolder, shared } from '../measure.js';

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
const row = startTable(['problem', 'circuit', '1 thread, s', '2 threads, s', 'gain', 'same bytes']);
for (const [problem, circuit, ...args] of CASES) {
  if (only && !only.split(',').includes(problem)) continue;
  const seconds: number[][] = [[], []];
  const solutions = new Set<string>();
  for (let repeat = 0; repeat < Number(repeats); repeat++) {
    for (const threads of [1, 2]) {
      const run = measureRun(problem, ...args, '--threads', String(threads), '--out', out);
      seconds[threads - 1].push(run.wallSeconds);
      solutions.add(readFileSync(out, 'utf8'));
    }
  }
  const [one, two] = seconds.map((own) => percentile(own, 0.5));
  row(
    problem,
    circuit,
    one.toFixed(2),
    two.toFixed(2),
    (one / two).toFixed(2),
    String(solutions.size === 1),
  );
}
