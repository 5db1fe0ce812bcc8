// npm run bench -- steiner [--runs N] [--patience GENERATIONS]
import { parseArgs } from 'node:util';
import { phaseOneParameters } from '../../plugins/macro-route/parameters.js';
import { steinerTrees } from '../../src/algorithms/graph/steiner-ga.js';
import { startTable } from '../figures.js';
import { startCpuClock } from '../in-thread.js';
import { quietControl } from '../quiet-control.js';
import { STEINER_OPTIMA, steinerCase } from '../steiner-cases.js';

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '5' }, patience: { type: 'string' } },
});
const runs = Number(values.runs);
const { steinerPopulation: population, steinerPatience } = phaseOneParameters.parse({});
const patience = Number(values.patience ?? steinerPatience);

const row = startTable(['graph', 'optimum', 'best', 'worst', 'within 1%', 'CPU s a run']);
const ratios = Object.entries(STEINER_OPTIMA).flatMap(([name, optimum]) => {
  const { graph, terminals } = steinerCase(name);
  const clock = startCpuClock();
  const lengths = Array.from(
    { length: runs },
    (_, run) =>
      steinerTrees(graph, terminals, 1, { population, patience }, quietControl(run + 1))[0].length,
  );
  const near = lengths.filter((length) => length <= 1.01 * optimum).length;
  row(
    name,
    optimum,
    Math.min(...lengths),
    Math.max(...lengths),
    `${near}/${runs}`,
    (clock() / runs).toFixed(2),
  );
  return lengths.map((length) => length / optimum);
});
const count = (most: number): number => ratios.filter((ratio) => ratio <= most).length;
console.log(
  `\nOf ${ratios.length} runs, ${count(1.01)} are within 1% and ${count(1)} are optimal.`,
);
