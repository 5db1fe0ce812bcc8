// npm run bench -- macros [--seeds N] [--pitch LENGTH] [--operators]
import { parseArgs } from 'node:util';
import { BUILT_IN_FLOWS } from '../../src/engine/flows.js';
import type { CircuitInput } from '../../src/engine/load-circuit.js';
import type { CheckedSolution } from '../../src/engine/outcome.js';
import type { RunRequest } from '../../src/engine/plan.js';
import { mean, startTable } from '../figures.js';
import { circuitAt, run, startCpuClock } from '../in-thread.js';
import { shared } from '../measure.js';

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '3' },
    pitch: { type: 'string' },
    operators: { type: 'boolean' },
  },
});
const [floorplanning] = BUILT_IN_FLOWS.find(({ id }) => id === 'macros')?.steps ?? [];
const routing = {
  problem: 'macro-route',
  options: values.pitch ? { pitch: Number(values.pitch) } : {},
};
/** The paper's own search, without our final climb, and with one of its operators taken out. */
const ABLATIONS = {
  'both operators': {},
  'crossover only': { mutationRate: 0 },
  'mutation only': { crossoverRate: 0 },
};

function metric({ report }: CheckedSolution, id: string): number {
  if (!report.legal) throw new Error(report.violations[0]);
  return report.metrics.find((own) => own.id === id)?.value ?? NaN;
}

const after = (
  circuit: CircuitInput,
  { problem, options }: RunRequest,
  { data }: CheckedSolution,
): CircuitInput => ({
  ...circuit,
  upstream: [...(circuit.upstream ?? []), { problem, options: { ...(options as object) }, data }],
});

async function trial(name: string, seed: number): Promise<number[]> {
  const design = circuitAt(shared('benchmarks/floorplan/yal', `${name}.yal`));
  const planned = after(
    design,
    floorplanning,
    await run(design, { ...floorplanning, effort: 'fast', seed }),
  );
  const shortest = await run(planned, { ...routing, algorithm: 'shortest', seed });
  const clock = startCpuClock();
  const routed = await run(planned, { ...routing, seed });
  const seconds = clock();
  const compacted = (parameters: object): Promise<CheckedSolution> =>
    run(after(planned, routing, routed), { problem: 'compact', parameters, seed });
  const percent = (id: string, own: CheckedSolution, base: CheckedSolution): number =>
    100 * (metric(own, id) / metric(base, id) - 1);
  const final = await compacted({});
  const gain = (id: string, start: string): number =>
    100 * (metric(final, id) / Number(final.findings?.[start]) - 1);
  const figures = [
    percent('area', routed, shortest),
    percent('wirelength', routed, shortest),
    seconds,
    gain('area', 'startArea'),
    gain('polygon-area', 'startPolygonArea'),
  ];
  for (const change of values.operators ? Object.values(ABLATIONS) : [])
    figures.push(2 - metric(await compacted({ ...change, polish: 0 }), 'misfit'));
  return figures;
}

console.log('two-phase-ga against shortest, and offset-ga against its start, in percent.\n');
const row = startTable([
  'design',
  'area',
  'wire length',
  'CPU s',
  'compacted area',
  'polygon area',
  ...(values.operators ? Object.keys(ABLATIONS) : []),
]);
const means = (rows: number[][]): number[] =>
  rows[0].map((_, column) => mean(rows.map((figures) => figures[column])));
const shown = (figures: number[]): string[] =>
  figures.map((figure, column) => figure.toFixed(column < 5 ? 1 : 3));
const designs: number[][] = [];
for (const name of ['xerox', 'ami33', 'ami49']) {
  const trials: number[][] = [];
  for (let seed = 1; seed <= Number(values.seeds); seed++) trials.push(await trial(name, seed));
  designs.push(means(trials));
  row(name, ...shown(means(trials)));
}
row('mean', ...shown(means(designs)));
