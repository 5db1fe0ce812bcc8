import { readFileSync } from 'node:fs';
import { builtInsFor } from '../../../plugins/index.js';
import { densityOf } from '../../../src/domain/place/density.js';
import { Catalog } from '../../../src/engine/catalog.js';
import { execute } from '../../../src/engine/execution/execute.js';
import { importPlugins } from '../../../src/engine/import-plugins.js';
import { planRun } from '../../../src/engine/plan.js';
import { registerPlugins } from '../../../src/engine/registry.js';
import { example } from '../../support/circuits.js';
import {
  bookshelf,
  circuitInput,
  instanceOf,
  randomDesign,
  ROW_HEIGHT,
} from '../../support/layouts.js';

const plugins = builtInsFor('place');
const catalog = Catalog.of(registerPlugins(await importPlugins(plugins)));
const ALGORITHMS = catalog.algorithms('place').map(({ id }) => id);
const SOC = { 'soc.bench': readFileSync(example('soc.bench')) };
const QUICK = { sweeps: 2, growth: 1.04 };
const minimise = (...ids) => ({ terms: ids.map((costModel) => ({ costModel })) });

/** Runs to a solution, which must be legal. */
async function place(files, request = {}, start = undefined) {
  const spec = planRun(catalog, { problem: 'place', effort: 'fast', ...request });
  const link = { cancelled: () => false, publish() {}, enter() {} };
  const { solutions } = await execute(
    { kind: 'run', plugins, circuit: circuitInput(files), spec, start: start && { data: start } },
    link,
  );
  const [{ data, report }] = solutions;
  expect(report.violations).toEqual([]);
  return { data, ...Object.fromEntries(report.metrics.map(({ id, value }) => [id, value])) };
}

describe.each(ALGORITHMS)('%s', (algorithm) => {
  const parameters = {
    genetic: { generations: 3 },
    gats: { generations: 2, iterations: 20 },
    tabu: { iterations: 100 },
  }[algorithm];

  test.each([
    [
      'two cells',
      {
        cells: [
          [2, 4],
          [2, 4],
        ],
        nets: [[0, 1]],
        rows: 1,
        sites: 9,
      },
    ],
    ['no nets', { cells: [[2, 4]], nets: [], rows: 2, sites: 9 }],
    ['nothing movable', { cells: [[2, 4, 0, 0]], nets: [[0]], rows: 1, sites: 9 }],
    [
      'only macros, in full rows',
      {
        cells: [
          [4, 8],
          [5, 8],
        ],
        nets: [[0, 1]],
        rows: 2,
        sites: 9,
      },
    ],
    ['rows 99.7% full', randomDesign(1, 10, 70, 0.997)],
    [
      'macros and cut rows',
      randomDesign(2, 10, 70, 0.85, [
        [12, 16, 20, 8],
        [9, 12],
        [10, 8],
        [6, 20],
      ]),
    ],
  ])('places a design with %s', (_, design) => place(bookshelf(design), { algorithm, parameters }));

  test('returns nothing worse than its start, under an objective of several terms', async () => {
    const request = {
      objective: { terms: [{ costModel: 'dx' }, { costModel: 'steiner', weight: 2 }] },
    };
    const files = bookshelf(randomDesign(3, 6, 40, 0.8));
    const start = await place(files);
    const [before, after] = [
      await place(files, { ...request, parameters: { mode: 'legalise' } }, start.data),
      await place(files, { ...request, algorithm, parameters, paranoid: true }, start.data),
    ];
    expect(before.data).toEqual(start.data);
    expect(after.dx + 2 * after.steiner).toBeLessThanOrEqual(before.dx + 2 * before.steiner);
  });
});

describe('electrostatic', () => {
  test('comes near the optimum of a mesh, where every net can join two neighbours', async () => {
    const side = 20;
    const cells = Array(side * side).fill([ROW_HEIGHT, ROW_HEIGHT]);
    const nets = cells.flatMap((_, cell) => [
      ...(cell % side > 0 ? [[cell - 1, cell]] : []),
      ...(cell >= side ? [[cell - side, cell]] : []),
    ]);
    const { hpwl } = await place(
      bookshelf({ cells, nets, rows: side + 2, sites: ROW_HEIGHT * (side + 2) }),
      { effort: 'default' },
    );
    expect(hpwl / (ROW_HEIGHT * nets.length)).toBeLessThan(1.25);
  });

  test('gives the same placement on one thread and on three, when it is large enough to use them', async () => {
    const files = bookshelf(randomDesign(4, 100, 460, 0.8));
    const parameters = { growth: 1.2 };
    expect(await place(files, { threads: 3, parameters })).toEqual(
      await place(files, { parameters }),
    );
  });

  test('keeps to padding and to a target density', async () => {
    const files = bookshelf(randomDesign(5, 24, 100, 0.4));
    const { layout } = instanceOf(files);
    const { x, y } = (await place(files, { parameters: { padding: 2 } })).data;
    const gaps = [...x.keys()].flatMap((a) =>
      [...x.keys()]
        .filter((b) => y[a] === y[b] && x[b] > x[a])
        .map((b) => x[b] - x[a] - layout.width[a]),
    );
    expect(gaps.reduce((a, b) => Math.min(a, b))).toBe(4);
    const peak = async (targetDensity) =>
      Math.max(
        ...densityOf(layout, (await place(files, { parameters: { targetDensity } })).data).values,
      );
    expect(await peak(1)).toBeGreaterThan(0.95);
    expect(await peak(0.5)).toBeLessThan(0.65);
  });

  test('lowers each cost that joins the objective, and congestion in routability mode', async () => {
    const plain = await place(SOC, { parameters: QUICK });
    for (const cost of ['delay', 'power']) {
      expect(
        (await place(SOC, { parameters: QUICK, objective: minimise('hpwl', cost) }))[cost],
      ).toBeLessThan(0.97 * plain[cost]);
    }
    const roomy = (parameters) => place(SOC, { options: { utilisation: 45 }, parameters });
    const { congestion } = await roomy({});
    const spread = await roomy({ routability: true, congestionLimit: congestion / 2 });
    expect(spread.congestion).toBeLessThan(0.9 * congestion);
  });

  test.each(['electrostatic', 'annealing', 'esp', 'tabu', 'fuzzy-sime'])(
    "%s meets the papers' limit on row width",
    async (algorithm) => {
      const objective = {
        terms: [{ costModel: 'hpwl' }, { costModel: 'row-width', weight: 0, limit: 1.2 }],
      };
      const files = bookshelf(randomDesign(6, 16, 100, 0.6));
      expect((await place(files, { algorithm, objective }))['row-width']).toBeLessThanOrEqual(1.2);
    },
  );

  test('genetic meets that limit from its first population, even in short rows', async () => {
    const objective = {
      terms: [{ costModel: 'hpwl' }, { costModel: 'row-width', weight: 0, limit: 1.2 }],
    };
    const request = { algorithm: 'genetic', parameters: { generations: 1 }, objective };
    const placed = await place(bookshelf(randomDesign(6, 30, 70, 0.5)), request);
    expect(placed['row-width']).toBeLessThanOrEqual(1.2);
  });

  test.each([
    [randomDesign(1, 4, 25, 1.02), {}, 'the cells need 102% of the 100 free sites'],
    [{ cells: [[12, 4]], nets: [], rows: 4, sites: 9 }, {}, 'cell c0 is 12 sites wide'],
    [
      { cells: Array(3).fill([3, 4]), nets: [], rows: 2, sites: 5 },
      {},
      'found no way to fit all cells',
    ],
    [randomDesign(1, 4, 25, 0.8), { targetDensity: 0.6 }, 'need 80.0% of the free rows'],
  ])('refuses what cannot fit, with the arithmetic (%#)', (design, parameters, message) =>
    expect(place(bookshelf(design), { parameters })).rejects.toThrow(message),
  );
});
