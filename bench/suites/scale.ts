// npm run bench -- scale [--only partition,place] [--sizes 100000,1000000] [--permute]
// How time and memory grow on generated designs. --permute lists their cells and nets in random order.
import { parseArgs } from 'node:util';
import { startTable } from '../figures.js';
import { generatedHypergraph, generatedLayout } from '../generated-designs.js';
import { measureRun, saved } from '../measure.js';

const { only, sizes, permute } = parseArgs({
  options: {
    only: { type: 'string', default: 'partition,place' },
    sizes: { type: 'string', default: '100000,1000000' },
    permute: { type: 'boolean', default: false },
  },
}).values;

const CASES = [
  { problem: 'partition', metric: 'cut', generate: generatedHypergraph },
  { problem: 'place', metric: 'hpwl', generate: generatedLayout },
];

const row = startTable([
  'problem',
  'cells',
  'legal',
  'cost',
  'CPU s',
  'growth',
  'peak MB',
  'growth',
]);
for (const { problem, metric, generate } of CASES.filter((own) => only.includes(own.problem))) {
  let before: { cpuSeconds: number; peakMegabytes: number } | undefined;
  for (const size of sizes.split(',').map(Number)) {
    const [design] = saved(generate(size, 1, permute));
    const run = measureRun(problem, design);
    const growth = (of: 'cpuSeconds' | 'peakMegabytes'): string =>
      before ? (run[of] / before[of]).toFixed(1) : '';
    row(
      problem,
      size,
      String(run.legal),
      Math.round(run.metrics[metric]),
      run.cpuSeconds.toFixed(1),
      growth('cpuSeconds'),
      Math.round(run.peakMegabytes),
      growth('peakMegabytes'),
    );
    before = run;
  }
}
