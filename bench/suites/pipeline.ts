// npm run bench -- pipeline [--seeds N] [--only hal,arf] [--algorithms annealing]
import { parseArgs } from 'node:util';
import type { RunRequest } from '../../src/engine/plan.js';
import { mean, startTable } from '../figures.js';
import { circuitAt, run, startCpuClock } from '../in-thread.js';
import { shared } from '../measure.js';

/** Stage delays in ns, each with the latencies to try: the least that can be met, and a looser one. */
const LIMITS: Record<string, readonly (readonly [stageDelay: number, latency: number])[]> = {
  hal: [
    [10, 20],
    [10, 40],
    [20, 20],
    [30, 60],
    [40, 80],
  ],
  arf: [
    [10, 30],
    [10, 60],
    [20, 40],
    [30, 90],
    [40, 120],
  ],
  ewf: [
    [10, 50],
    [10, 80],
    [20, 60],
    [30, 120],
    [37, 86],
  ],
  cosine1: [[30, 90]],
  idctcol_dfg__3: [[30, 150]],
  dag_500: [
    [30, 150],
    [40, 400],
  ],
};
/** Graphs small enough for a proof. */
const PROVED = ['hal', 'arf', 'ewf'];

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '3' },
    only: { type: 'string', default: Object.keys(LIMITS).join() },
    algorithms: { type: 'string', default: 'stochastic-evolution,annealing' },
  },
});
const algorithms = values.algorithms.split(',');
const row = startTable([
  'graph',
  'stage, latency',
  'optimum',
  'CPU s',
  ...algorithms.flatMap((id) => [`${id}, mean`, 'worst', 'CPU s']),
]);

for (const name of values.only.split(',')) {
  const circuit = circuitAt(shared(`benchmarks/dataflow/${name}.dot`));
  for (const [stageDelay, latency] of LIMITS[name]) {
    const solve = async (
      request: Partial<RunRequest>,
    ): Promise<{ area: number; gap: unknown; seconds: number }> => {
      const clock = startCpuClock();
      const { report, findings } = await run(circuit, {
        problem: 'pipeline',
        options: { stageDelay, latency },
        ...request,
      });
      return {
        area: report.legal ? report.cost : Infinity,
        gap: findings?.optimalityGap,
        seconds: clock(),
      };
    };
    const proof = PROVED.includes(name) ? await solve({ algorithm: 'milp' }) : undefined;
    const cells: (string | number)[] = proof
      ? [`${proof.area}${proof.gap === 0 ? '' : ' (no proof)'}`, proof.seconds.toFixed(1)]
      : ['', ''];
    for (const algorithm of algorithms) {
      const results = [];
      for (let seed = 1; seed <= Number(values.seeds); seed++)
        results.push(await solve({ algorithm, seed }));
      const areas = results.map(({ area }) => area);
      const worst = Math.max(...areas);
      const excess = proof ? `+${(100 * (worst / proof.area - 1)).toFixed(2)}%` : worst;
      cells.push(
        Math.round(mean(areas)),
        excess,
        mean(results.map(({ seconds }) => seconds)).toFixed(1),
      );
    }
    row(name, `${stageDelay}, ${latency}`, ...cells);
  }
}
