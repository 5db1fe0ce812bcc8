// npm run bench -- partition-papers [--only NAME,...] [--seed N] [--imbalance PERCENT]
// Table 1 of Sait, El-Maleh and Al-Abaji's two papers, and multilevel under the same objective.
import { parseArgs } from 'node:util';
import type { CheckedSolution } from '../../src/engine/outcome.js';
import { mean, startTable } from '../figures.js';
import { circuitAt, run, score, startCpuClock } from '../in-thread.js';
import { shared } from '../measure.js';
import { PAPER_CASES, PAPER_METHODS, type PaperCase } from '../partition-paper-cases.js';

const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    seed: { type: 'string', default: '1' },
    imbalance: { type: 'string', default: '2' },
  },
});
const METHODS = [...PAPER_METHODS, 'multilevel'];
const terms = ['cut', 'power', 'delay', 'imbalance'].map((costModel) => ({ costModel }));
const fuzzy = { terms, aggregator: 'owa' };
const posed = { problem: 'partition', options: { imbalance: Number(values.imbalance) } };

interface Result {
  readonly cut: number;
  readonly power: number;
  readonly delay: number;
  readonly membership: number;
  readonly seconds: number;
}

/** A result for each of `METHODS`. One of two names starts from the result of the first. */
async function resultsOn({ file }: PaperCase): Promise<Result[]> {
  const circuit = circuitAt(shared('benchmarks/netlist', file));
  const solutions = new Map<string | undefined, CheckedSolution>();
  const results: Result[] = [];
  for (const method of METHODS) {
    const [algorithm, first] = method.split(', ').reverse();
    const objective = algorithm === 'power-fm' ? undefined : fuzzy;
    const request = { ...posed, algorithm, objective, seed: Number(values.seed) };
    const clock = startCpuClock();
    const solution = await run(circuit, request, solutions.get(first));
    const seconds = clock();
    solutions.set(method, solution);
    const { report } = await score(circuit, { ...posed, objective: fuzzy }, solution);
    if (!report.legal) throw new Error(`${method} on ${file}: ${report.violations[0]}`);
    const [cut, power, delay] = report.terms.map(({ value }) => value);
    results.push({ cut, power, delay, membership: report.membership ?? 0, seconds });
  }
  return results;
}

/** 1% of the printed time, but at least a second. */
const allowance = (printedSeconds: number): number => Math.max(1, printedSeconds / 100);

const cases = PAPER_CASES.filter(({ name }) => values.only?.split(',').includes(name) ?? true);
const table: Result[][] = [];
console.log("Cut (the paper's), CPU seconds (those allowed).\n");
let row = startTable(['circuit', ...METHODS]);
for (const instance of cases) {
  const results = await resultsOn(instance);
  table.push(results);
  const cells = results.map(({ cut, seconds }, method) => {
    const [printedCut, printedSeconds] = instance.printed.at(method) ?? [];
    const ours = printedCut === undefined ? `${cut}` : `${cut} (${printedCut})`;
    const allowed = printedSeconds ? ` (${allowance(printedSeconds).toFixed(1)})` : '';
    return `${ours}, ${seconds.toFixed(1)}${allowed}`;
  });
  row(instance.name, ...cells);
}

console.log('\nMembership, power, delay in ns.\n');
row = startTable(['circuit', ...METHODS]);
for (const [index, results] of table.entries()) {
  const cells = results.map(
    ({ membership, power, delay }) =>
      `${membership.toFixed(3)}, ${power.toFixed(1)}, ${delay.toFixed(1)}`,
  );
  row(cases[index].name, ...cells);
}

console.log(`\nOf ${cases.length} circuits:\n`);
row = startTable([
  'method',
  "within the paper's cut and the time",
  'best membership',
  'mean membership',
]);
for (const [method, name] of METHODS.entries()) {
  const within = table.filter((results, index) => {
    const [cut = -1, seconds = Infinity] = cases[index].printed.at(method) ?? [];
    return results[method].cut <= cut && results[method].seconds <= allowance(seconds);
  });
  const best = table.filter((all) => all.every((r) => r.membership <= all[method].membership));
  const average = mean(table.map((results) => results[method].membership));
  row(name, method < PAPER_METHODS.length ? within.length : '', best.length, average.toFixed(3));
}
