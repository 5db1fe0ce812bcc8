// npm run bench -- expression-speed
// Moves a second under a built-in cost model, and under an expression that says the same.
import { PartitionSpace } from '../../src/algorithms/partition/search/space.js';
import { Random } from '../../src/algorithms/random.js';
import { settle } from '../../src/algorithms/search/moves.js';
import { loadCircuit } from '../../src/engine/load-circuit.js';
import { planScoring } from '../../src/engine/plan.js';
import { Workbench } from '../../src/engine/workbench.js';
import type { Objective, PartitionInstance, Problems } from '../../src/sdk/index.js';
import { startTable } from '../figures.js';
import { catalog, circuitAt, registry, startCpuClock } from '../in-thread.js';
import { shared } from '../measure.js';

const MOVES = 500_000;
const REPEATS = 3;
const CASES = [
  ['partition/ibm01.hgr.gz', 2, 'cut', 'blocks > 1 ? weight : 0'],
  ['partition/ibm01.hgr.gz', 8, 'km1', 'max(blocks - 1, 0) * weight'],
  ['netlist/s5378.bench', 2, 'power', '(blocks > 1) * activity'],
  [
    'netlist/s5378.bench',
    2,
    'cut',
    'blocks > 1 ? sqrt(pins) * weight + 2 * activity + criticality ^ 4 : 0',
  ],
] as const;

/** Downhill from a random partition; the fastest of a few tries. */
function movesPerSecond(file: string, parts: number, costModel: string): number {
  const request = {
    problem: 'partition',
    options: { parts },
    objective: { terms: [{ costModel }] },
  };
  const circuit = loadCircuit(circuitAt(shared('benchmarks', file)));
  const bench = new Workbench(registry, circuit, planScoring(catalog, request));
  const objective = bench.objective as Objective as Objective<Problems['partition']>;
  const seconds = Array.from({ length: REPEATS }, () => {
    const run = { objective, random: new Random(1), start: undefined, shouldStop: () => false };
    const space = new PartitionSpace(bench.instance as PartitionInstance, run);
    const clock = startCpuClock();
    for (let move = 0; move < MOVES; move++) settle(space, space.propose() <= 0);
    return clock();
  });
  return MOVES / Math.min(...seconds);
}

// The built-ins go first, while the code that calls them has not been slowed by any expression.
const builtIn = CASES.map(([file, parts, id]) => movesPerSecond(file, parts, id));
const row = startTable([
  'circuit',
  'blocks',
  'built-in',
  'moves/s',
  'expression',
  'moves/s',
  'ratio',
]);
for (const [index, [file, parts, id, expression]] of CASES.entries()) {
  const rate = movesPerSecond(file, parts, expression);
  const ratio = (rate / builtIn[index]).toFixed(2);
  row(file, parts, id, builtIn[index].toFixed(0), expression, rate.toFixed(0), ratio);
}
