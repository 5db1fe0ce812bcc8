// npm run bench -- gate-matrix [--effort LEVEL] [--seed N] [--algorithms beam]
import { parseArgs } from 'node:util';
import type { Effort } from '../../src/algorithms/control.js';
import { startTable } from '../figures.js';
import { circuitAt, run, startCpuClock } from '../in-thread.js';
import { shared } from '../measure.js';

const BEST_KNOWN = {
  NWRS1: 3,
  NWRS3: 7,
  NWRS5: 12,
  NWRS8: 16,
  Miller: 13,
  GP4: 30,
  SP1: 9,
  SP2: 19,
  SP3: 34,
  SP4: 53,
};

const { values } = parseArgs({
  options: {
    effort: { type: 'string', default: 'default' },
    seed: { type: 'string', default: '1' },
    algorithms: { type: 'string', default: 'beam,generic-se,random-search' },
  },
});
const algorithms = values.algorithms.split(',');
const row = startTable([
  'matrix',
  'best known',
  ...algorithms.flatMap((id) => [id, 'length', 'CPU s']),
]);
for (const [name, best] of Object.entries(BEST_KNOWN)) {
  const circuit = circuitAt(shared(`benchmarks/gate-matrix/${name}.txt`));
  const cells = [];
  for (const algorithm of algorithms) {
    const clock = startCpuClock();
    const { report } = await run(circuit, {
      problem: 'gate-matrix',
      algorithm,
      effort: values.effort as Effort,
      seed: Number(values.seed),
    });
    cells.push(
      ...report.metrics.map(({ value }) => (report.legal ? value : 'illegal')),
      clock().toFixed(1),
    );
  }
  row(name, best, ...cells);
}
