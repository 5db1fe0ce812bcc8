import { Random } from '../../../src/algorithms/random.js';
import {
  catalog,
  checkPl,
  floorplan,
  hardBlocks,
  minimise,
  randomBlocks,
} from '../../support/floorplans.js';

const ALGORITHMS = catalog.algorithms('floorplan').map(({ id }) => id);
const QUICK = {
  packing: { sweeps: 400, starts: 2, packings: 30, refinement: 0 },
  'slicing-annealing': { cooling: 0.5 },
  milp: { groupSize: 1, exactBlocks: 3 },
  'rectangular-dual': { drawings: 2 },
  'pareto-ga': { generations: 150 },
  explorer: { generations: 150 },
};
const quickly = (algorithm, files, request = {}) =>
  floorplan(files, { algorithm, parameters: QUICK[algorithm], ...request });

const RULES = {
  ...randomBlocks(9),
  'a.json': JSON.stringify({
    blocks: {
      m0: { halo: [40, 5], rotate: false },
      m1: {
        alternatives: [
          { width: 100, height: 150 },
          { area: 20000, aspect: [3, 4] },
        ],
      },
    },
  }),
};
const PREPLACED = {
  ...RULES,
  'a.pl': `${RULES['a.pl']}m0 500 400 /FIXED\n`,
  'a.blocks': RULES['a.blocks'].replace(/^m0 .*/m, 'm0 300 200'),
};

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test('keeps halos, spacing, turns and aspect bounds, and its file reads back the same', async () => {
    const options = {
      halo: [10, 20],
      spacing: 15,
      reflect: false,
      minAspect: 1.5,
      maxAspect: 1.6,
      pads: 'outline',
      pins: true,
    };
    const { violations, files, metrics, terms } = await quickly(algorithm, RULES, { options });
    expect(violations).toEqual([]);
    const objective = minimise(...terms.map(({ costModel }) => costModel));
    const again = await checkPl(RULES, files['floorplan.pl'], { options, objective });
    expect(again).toMatchObject({ legal: true, metrics });
  });

  test('floorplans one block, and two without nets', async () => {
    expect((await quickly(algorithm, hardBlocks([[2, 3]]))).metrics.area).toBe(6);
    expect(
      (
        await quickly(
          algorithm,
          hardBlocks([
            [2, 3],
            [3, 2],
          ]),
        )
      ).metrics.area,
    ).toBe(12);
  });

  test('gives a legal floorplan when cancelled at once', async () => {
    expect((await quickly(algorithm, RULES, { cancelled: () => true })).violations).toEqual([]);
  });

  test('keeps a pre-placed block in place, or says that it cannot', async () => {
    const run = quickly(algorithm, PREPLACED, { options: { whitespace: 90 } });
    if (['packing', 'cluster-growth', 'milp'].includes(algorithm)) {
      const { violations, data } = await run;
      expect([violations, data.x[0], data.y[0]]).toEqual([[], 500, 400]);
    } else await expect(run).rejects.toThrow(/m0 where it is pre-placed. Use packing/);
  });
});

describe('packing', () => {
  test('fits a pinwheel, which is not slicing, into an outline with no room to spare', async () => {
    const files = hardBlocks(
      [
        [3, 2],
        [3, 2],
        [3, 2],
        [3, 2],
        [1, 1],
      ],
      [['m1', 'm5']],
    );
    const { legal, detail } = await floorplan(files, { options: { outline: '5x5' } });
    expect([legal, detail.slicingExpression]).toEqual([true, undefined]);
  });

  test('finds the known optimum of a shuffled mesh', async () => {
    const names = [...new Random(1).permutation(36)].map((block) => `m${block + 1}`);
    const nets = names.flatMap((name, at) => [
      ...(at % 6 < 5 ? [[name, names[at + 1]]] : []),
      ...(at < 30 ? [[name, names[at + 6]]] : []),
    ]);
    const files = hardBlocks(
      names.map(() => [10, 10]),
      nets,
    );
    const { legal, metrics } = await floorplan(files, {
      options: { whitespace: 10 },
      parameters: { sweeps: 9000 },
    });
    expect(legal).toBe(true);
    expect(metrics.hpwl).toBeCloseTo(10 * nets.length, 3);
  });

  test('reports a better cost as soon as an attempt has found one', async () => {
    const events = [];
    await floorplan(randomBlocks(12), {
      options: { whitespace: 30 },
      parameters: { sweeps: 6000, starts: 12 },
      publish: (event) => events.push(event),
    });
    const early = events.filter(({ fraction, metrics }) => fraction < 0.89 && metrics.length > 0);
    expect(new Set(early.map(({ metrics }) => metrics[0].value)).size).toBeGreaterThan(1);
  });

  test('leaves next to no dead space among soft blocks', async () => {
    const { metrics } = await floorplan(randomBlocks(30, 1), { objective: minimise('area') });
    expect(metrics['dead-space']).toBeLessThan(1);
  });

  test('follows an objective that its engines do not know, and never worsens a start', async () => {
    const [files, options] = [randomBlocks(12), { whitespace: 30 }];
    const { data, files: written } = await quickly('packing', files, { options });
    for (const objective of [minimise('delay'), minimise('dx * dx')]) {
      const before = await checkPl(files, written['floorplan.pl'], { options, objective });
      const parameters = { sweeps: 400, starts: 2 };
      const after = await floorplan(files, { options, objective, parameters, start: data });
      expect(after.legal).toBe(true);
      expect(after.cost).toBeLessThan(before.cost);
    }
  });
});

test('slicing-annealing finds the textbook floorplan of 5 x 5, and names its tree', async () => {
  const files = hardBlocks([
    [2, 3],
    [2, 2],
    [1, 3],
    [2, 3],
    [1, 2],
    [2, 2],
  ]);
  const { metrics, detail } = await floorplan(files, {
    algorithm: 'slicing-annealing',
    objective: minimise('area'),
  });
  expect(metrics.area).toBe(25);
  expect(detail.slicingExpression).toHaveLength(11);
});

test('rectangular-dual keeps every edge of a star, and loses some of K5', async () => {
  const squares = Array.from({ length: 5 }, () => [4, 4]);
  const pairs = (text) => text.split(' ').map((pair) => [...pair].map((digit) => `m${digit}`));
  const lost = async (edges) => {
    const request = {
      algorithm: 'rectangular-dual',
      effort: 'default',
      objective: minimise('hpwl'),
    };
    return (await floorplan(hardBlocks(squares, pairs(edges)), request)).findings.lostAdjacencies;
  };
  expect(await lost('12 13 14 15')).toBe(0);
  expect(await lost('12 13 14 15 23 24 25 34 35 45')).toBeGreaterThan(0);
});

describe('milp', () => {
  /** Fills the first empty cell of a bin with a block or, while there is area to spare, nothing. */
  function fits(
    sizes,
    width,
    height,
    taken = new Uint8Array(width * height),
    cell = 0,
    spare = undefined,
  ) {
    spare ??= width * height - sizes.reduce((sum, [w, h]) => sum + w * h, 0);
    if (sizes.length === 0) return true;
    while (taken[cell]) cell++;
    const [x, y] = [cell % width, Math.floor(cell / width)];
    for (const [index, size] of sizes.entries()) {
      for (const [w, h] of [size, size.toReversed()]) {
        if (x + w > width || y + h > height || taken.subarray(cell, cell + w).includes(1)) continue;
        const next = taken.slice();
        for (let row = 0; row < h; row++) next.fill(1, cell + row * width, cell + row * width + w);
        if (fits(sizes.toSpliced(index, 1), width, height, next, cell, spare)) return true;
      }
    }
    return spare > 0 && fits(sizes, width, height, taken, cell + 1, spare - 1);
  }

  function leastArea(sizes) {
    for (let area = sizes.reduce((sum, [w, h]) => sum + w * h, 0); ; area++) {
      for (let width = 1; width * width <= area; width++) {
        if (area % width === 0 && fits(sizes, width, area / width)) return area;
      }
    }
  }

  test.each([
    [
      [
        [9, 4],
        [5, 5],
        [3, 7],
        [6, 6],
        [8, 2],
        [4, 3],
      ],
    ],
  ])('proves the least area of %j, as exhaustive search finds it', async (sizes) => {
    const { legal, metrics, findings } = await floorplan(hardBlocks(sizes), {
      algorithm: 'milp',
      effort: 'default',
    });
    expect([legal, metrics.area, findings.optimalityGap]).toEqual([true, leastArea(sizes), 0]);
  });

  test('proves the least wire length in an outline, and reports a gap when cut short', async () => {
    const files = hardBlocks(
      [
        [2, 2],
        [2, 2],
        [2, 6],
      ],
      [
        ['m1', 'm2'],
        ['m2', 'm3'],
        ['m1', 'm3'],
      ],
    );
    const exact = await floorplan(files, { algorithm: 'milp', options: { outline: '6x6' } });
    expect([exact.metrics.hpwl, exact.findings.optimalityGap]).toEqual([expect.closeTo(8), 0]);
    const short = await floorplan(randomBlocks(5, 0), {
      algorithm: 'milp',
      parameters: { nodes: 1 },
    });
    expect(short.findings.optimalityGap).toBeGreaterThan(0);
  });
});

test('a soft block may have an area of square millimetres in nanometres', async () => {
  const { legal, metrics } = await quickly('packing', {
    'a.blocks': 'UCSC blocks 1.0\nm1 softrectangular 23000000000000 0.5 2\n',
    'a.nets': 'NumNets: 0',
  });
  expect(legal).toBe(true);
  expect(metrics.area / 23e12).toBeCloseTo(1);
});
