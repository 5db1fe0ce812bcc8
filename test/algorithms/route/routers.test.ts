import fc from 'fast-check';
import routePlugin from '../../../plugins/route/index.js';
import { quietControl } from '../../../bench/quiet-control.js';
import { generateRoutingDesign } from '../../../src/algorithms/generate/routing-design.js';
import { Random } from '../../../src/algorithms/random.js';
import { Board, unitCosts } from '../../../src/algorithms/route/board.js';
import { assignLayers } from '../../../src/algorithms/route/layer-assignment.js';
import { routeByNegotiation } from '../../../src/algorithms/route/negotiated/negotiated.js';
import { NEGOTIATED_PRESETS } from '../../../src/algorithms/route/negotiated/presets.js';
import { project } from '../../../src/algorithms/route/projection.js';
import { bottlenecksOf, describeBottleneck } from '../../../src/domain/route/bottlenecks.js';
import { routeViolations } from '../../../src/domain/route/check.js';
import { EAST, stepFrom } from '../../../src/domain/route/grid.js';
import {
  copyRoutes,
  roomLeft,
  setRoute,
  stepsOf,
  totalOverflow,
  totalSteps,
} from '../../../src/domain/route/routes.js';
import { readCircuit } from '../../../src/formats/read-circuit.js';

const control = (more = {}) => ({ ...quietControl(1), ...more });
const negotiate = (grid, more = {}, start = undefined) =>
  routeByNegotiation(grid, unitCosts(grid), NEGOTIATED_PRESETS.default, control(more), start);
const gridOf = (text) => readCircuit([{ name: 'a.gr', bytes: Buffer.from(text) }]).routingGrid;
const netLines = (nets, width = () => '') =>
  `num net ${nets.length}\n${nets.map((pins, n) => `n${n} ${n} ${pins.length} ${width(n)}\n${pins.map((pin) => `${pin.join(' ')}\n`).join('')}`).join('')}`;
const planar = (columns, rows, tracks, nets) =>
  gridOf(
    `grid ${columns} ${rows}\nvertical capacity ${tracks}\nhorizontal capacity ${tracks}\n${netLines(nets)}`,
  );
/** Tiles of size 1, and every width and spacing 1. `nets` are as `netLines` writes them. */
const layered = (size, vertical, horizontal, nets) => {
  const ones = vertical.replace(/\d+/g, '1');
  return gridOf(
    `grid ${size}\nvertical capacity ${vertical}\nhorizontal capacity ${horizontal}\nminimum width ${ones}\nminimum spacing ${ones}\nvia spacing ${ones}\n0 0 1 1\n${nets}`,
  );
};
const openNets = (grid, routes) =>
  [...routeViolations(grid, routes)].filter((violation) => violation.startsWith('net '));

const ROUTERS = routePlugin.algorithms.map(({ id, parameters, presets, solve }) => [
  id,
  (grid, more = {}) => {
    const values = parameters.parse({ ...presets?.default, patience: 100 });
    return solve(grid, {
      ...control(more),
      parameters: values,
      objective: { terms: [{ id: 'wirelength' }] },
    });
  },
]);

/** Any small layered grid: one column or row, missing directions, wide nets, pins on every layer. */
const oddGrid = fc
  .tuple(
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 4 }),
  )
  .chain(([columns, rows, layers]) => {
    const byLayer = (value) =>
      fc.array(value, { minLength: layers, maxLength: layers }).map((values) => values.join(' '));
    const pin = fc.tuple(
      fc.nat(columns - 1),
      fc.nat(rows - 1),
      fc.integer({ min: 1, max: layers }),
    );
    const capacities = byLayer(fc.constantFrom(0, 0, 3, 8));
    return fc
      .tuple(
        capacities,
        capacities,
        byLayer(fc.integer({ min: 1, max: 2 })),
        fc.array(fc.array(pin, { maxLength: 7 }), { maxLength: 8 }),
      )
      .map(
        ([vertical, horizontal, widths, nets]) =>
          `grid ${columns} ${rows} ${layers}\nvertical capacity ${vertical}\nhorizontal capacity ${horizontal}\nminimum width ${widths}\n` +
          `minimum spacing ${widths}\nvia spacing ${widths}\n0 0 1 1\n${netLines(nets, (n) => 1 + (n % 3))}`,
      );
  });

describe.each(ROUTERS)('%s', (_, route) => {
  test('joins every net of any grid, stopped or not, and a proved bottleneck always overflows', async () => {
    await fc.assert(
      fc.asyncProperty(oddGrid, fc.boolean(), async (text, stopped) => {
        const grid = gridOf(text);
        const routes = await route(grid, { shouldStop: () => stopped });
        expect(openNets(grid, routes)).toEqual([]);
        if (bottlenecksOf(grid).length > 0)
          expect(totalOverflow(roomLeft(grid, routes))).toBeGreaterThan(0);
      }),
      { numRuns: 150 },
    );
  });

  test('solves a design that is routable by construction, with less wire than its witness', async () => {
    const { grid, witness } = generateRoutingDesign({
      columns: 16,
      rows: 16,
      layers: 4,
      nets: 260,
      tracks: 5,
      seed: 4,
    });
    expect([...routeViolations(grid, witness)]).toEqual([]);
    const routes = await route(grid);
    expect([...routeViolations(grid, routes)]).toEqual([]);
    expect(totalSteps(routes)).toBeLessThan(totalSteps(witness));
  });

  test('finds room for wide wires that fit the sum of the layers but no one of them', async () => {
    const across = [
      [0, 0, 1],
      [3, 0, 1],
    ];
    const grid = layered(
      '4 2 4',
      '0 6 0 6',
      '6 0 6 0',
      netLines([across, across, across], () => 3),
    );
    expect([...routeViolations(grid, await route(grid))]).toEqual([]);
  });

  test('joins a net of more than a thousand pins', async () => {
    const pins = Array.from({ length: 1100 }, (_, pin) => [pin % 50, 2 * Math.floor(pin / 50)]);
    const grid = planar(50, 44, 9, [pins]);
    const routes = await route(grid);
    expect([...routeViolations(grid, routes)]).toEqual([]);
    expect(totalSteps(routes)).toBe(22 * 49 + 21 * 2);
  });

  test('gives notice of an overloaded cut at once, and ends with the least overflow', async () => {
    const grid = planar(
      4,
      2,
      1,
      [0, 1, 0].map((y) => [
        [0, y],
        [3, y],
      ]),
    );
    const reports = [];
    const routes = await route(grid, { report: (progress) => reports.push(progress) });
    expect(reports[0].notice).toContain(
      '3 nets must cross the line between columns 0 and 1, which can carry 2',
    );
    expect(totalOverflow(roomLeft(grid, routes))).toBe(3);
    const { heat } = reports.findLast(({ snapshot }) => snapshot).snapshot();
    expect([heat.columns, Math.max(...heat.values)]).toEqual([4, 2]);
  });
});

test('a net goes round a blockage of any length', async () => {
  const grid = planar(2, 300, 1, [
    [
      [0, 0],
      [1, 0],
    ],
  ]);
  for (let y = 0; y < 299; y++) grid.capacity[stepFrom(2 * y, EAST)] = 0;
  const routes = await negotiate(grid);
  expect([totalOverflow(roomLeft(grid, routes)), totalSteps(routes)]).toEqual([0, 2 * 299 + 1]);
});

test('a wide net needs several tracks of a cut', () => {
  const across = [
    [0, 0, 1],
    [1, 0, 1],
  ];
  const cutsWith = (width) =>
    bottlenecksOf(
      layered(
        '2 1 1',
        '0',
        '6',
        netLines([across, across], (n) => (n ? width : 1)),
      ),
    );
  expect(cutsWith(3)).toEqual([]);
  expect(cutsWith(5).map(describeBottleneck)).toContain(
    '2 nets, as wide as 4, must cross the line between columns 0 and 1, which can carry 3',
  );
});

test('two-pin nets reach the brute-force optimum, detours included', async () => {
  const paths = (at, goal, seen = [String(at)]) =>
    String(at) === String(goal)
      ? [[]]
      : [
          [1, 0],
          [0, 1],
          [-1, 0],
          [0, -1],
        ]
          .map(([dx, dy]) => [at[0] + dx, at[1] + dy])
          .filter(
            (next) =>
              next.every((value) => value >= 0 && value < 3) && !seen.includes(String(next)),
          )
          .flatMap((next) =>
            paths(next, goal, [...seen, String(next)]).map((path) => [
              [at, next].sort().join(),
              ...path,
            ]),
          );
  const shortest = ([net, ...rest], used) =>
    net
      ? Math.min(
          ...paths(...net)
            .filter((path) => !path.some((edge) => used.includes(edge)))
            .map((path) => shortest(rest, [...used, ...path])),
        )
      : used.length;

  const random = new Random(2);
  let detoured = 0;
  for (let trial = 0; trial < 60; trial++) {
    const nets = Array.from({ length: 3 }, () => [0, 1].map(() => [random.int(3), random.int(3)]));
    const optimum = shortest(nets, []);
    if (optimum === Infinity) continue;
    const grid = planar(3, 3, 1, nets);
    const routes = await negotiate(grid);
    expect([totalOverflow(roomLeft(grid, routes)), totalSteps(routes)]).toEqual([0, optimum]);
    if (optimum > nets.reduce((sum, net) => sum + shortest([net], []), 0)) detoured++;
  }
  expect(detoured).toBeGreaterThan(5);
});

test('layer assignment uses as few vias as brute force', async () => {
  const tile = fc.tuple(fc.nat(2), fc.nat(2), fc.integer({ min: 1, max: 4 }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(tile, { minLength: 2, maxLength: 4 }),
      fc.array(fc.boolean(), { minLength: 36, maxLength: 36 }),
      async (pins, usesLower) => {
        const grid = layered(
          '3 3 4',
          '0 2 0 2',
          '2 0 2 0',
          netLines([pins], () => 1),
        );
        usesLower.forEach((free, step) => free || (grid.capacity[step + (step % 4) * 36] = 0));
        const plane = project(grid, 1);
        const flat = await negotiate(plane);
        const wires = [...stepsOf(flat, 0)];
        fc.pre(wires.length > 0);

        let fewest = Infinity;
        for (let choice = 0; choice < 2 ** wires.length; choice++) {
          const layers = wires.map((step, i) => (step % 4) + 2 * ((choice >> i) & 1));
          if (wires.some((step, i) => grid.capacity[step + 36 * layers[i]] === 0)) continue;
          const atTile = Array.from({ length: 9 }, (_, t) => [
            ...pins.filter(([x, y]) => x + 3 * y === t).map(([, , layer]) => layer - 1),
            ...layers.filter((_, i) => [0, wires[i] % 4 ? 3 : 1].includes(t - (wires[i] >> 2))),
          ]);
          fewest = Math.min(
            fewest,
            atTile.reduce(
              (sum, here) => sum + Math.max(0, Math.max(...here) - Math.min(...here)),
              0,
            ),
          );
        }
        const board = new Board(grid);
        assignLayers(board, plane, flat);
        const routes = board.routes();
        expect([...routeViolations(grid, routes)]).toEqual([]);
        expect(totalSteps(routes)).toBe(wires.length + fewest);
      },
    ),
  );
});

test('two threads give the same routes as one', async () => {
  const { grid } = generateRoutingDesign({
    columns: 90,
    rows: 60,
    layers: 4,
    nets: 2600,
    tracks: 3,
  });
  const routes = await negotiate(grid);
  expect(totalOverflow(roomLeft(grid, routes))).toBe(0);
  expect(Array.from((await negotiate(grid, { threads: 2 })).steps).join()).toBe(
    Array.from(routes.steps).join(),
  );
});

describe('from existing routes', () => {
  const { grid, witness } = generateRoutingDesign({
    columns: 12,
    rows: 12,
    layers: 4,
    nets: 60,
    tracks: 6,
  });
  const broken = copyRoutes(witness);
  setRoute(broken, 3, []);
  setRoute(broken, 7, stepsOf(witness, 7).subarray(2));

  test('valid nets are left alone and the others are mended', async () => {
    const routes = await negotiate(grid, {}, { routes: broken, keepValid: true });
    expect([...routeViolations(grid, routes)]).toEqual([]);
    expect(
      [...grid.netIds].filter((net) => stepsOf(routes, net).join() !== stepsOf(broken, net).join()),
    ).toEqual([3, 7]);
  });

  test('all are shortened on request', async () => {
    const routes = await negotiate(grid, {}, { routes: broken, keepValid: false });
    expect([...routeViolations(grid, routes)]).toEqual([]);
    expect(totalSteps(routes)).toBeLessThan(0.9 * totalSteps(witness));
  });
});
