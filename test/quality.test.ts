// Fails when one of the four large engines gets worse. The runs are seeded and have no time limit, so
// they do not vary. Each record is the geometric mean over the seeds when the engine was last changed.
// A margin is about what other seeds change it by. Lower a record when an engine improves.
import { geometricMean } from '../bench/figures.js';
import {
  generatedBlocks,
  generatedGrid,
  generatedHypergraph,
  generatedLayout,
} from '../bench/generated-designs.js';
import { saved } from '../bench/measure.js';
import { cliJson } from './support/cli.js';

const CASES = [
  {
    problem: 'partition',
    metric: 'cut',
    record: 499,
    margin: 0.02,
    flags: [],
    design: (seed) => generatedHypergraph(12_000, seed),
  },
  {
    problem: 'partition',
    metric: 'km1',
    record: 663,
    margin: 0.02,
    flags: ['--parts', '5', '--minimize', 'km1'],
    design: (seed) => generatedHypergraph(6000, seed),
  },
  {
    problem: 'place',
    metric: 'hpwl',
    record: 160_566,
    margin: 0.01,
    flags: [],
    design: (seed) => generatedLayout(3000, seed),
  },
  {
    problem: 'route',
    metric: 'wirelength',
    record: 35_181,
    margin: 0.003,
    flags: [],
    design: (seed) => generatedGrid(40, 2500, 8, seed),
  },
  {
    problem: 'floorplan',
    metric: 'hpwl',
    record: 263_216,
    margin: 0.015,
    flags: ['--whitespace', '10'],
    design: (seed) => generatedBlocks(40, seed),
  },
];

test.each(CASES)(
  '$problem keeps its $metric',
  async ({ problem, metric, record, margin, flags, design }) => {
    const costs = [];
    for (const seed of [1, 2]) {
      const result = await cliJson(
        'run',
        problem,
        ...saved(design(seed)),
        ...flags,
        '--seed',
        String(seed),
      );
      expect(result).toMatchObject({ legal: true, stoppedBy: 'finished' });
      expect(result.metrics.overflow ?? 0).toBe(0);
      costs.push(result.metrics[metric]);
    }
    expect(geometricMean(costs)).toBeLessThan(record * (1 + margin));
  },
);
