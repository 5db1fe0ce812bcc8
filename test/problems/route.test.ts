import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { EAST, stepFrom } from '../../src/domain/route/grid.js';
import { emptyRoutes } from '../../src/domain/route/routes.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { writeGuides } from '../../src/formats/route/guides.js';
import { readGrid } from '../../src/formats/route/read-grid.js';
import { readRoutes } from '../../src/formats/route/routes.js';
import { subtractObstacles } from '../../src/problems/route/blockages.js';
import { metricsOf, served } from '../support/api.js';
import { example, scratch } from '../support/circuits.js';
import { cli, cliJson } from '../support/cli.js';
import { describeWith, shared } from '../support/requirements.js';

const { file } = scratch();
const HEAD = 'grid 4 2\nvertical capacity 1\nhorizontal capacity 1\n';
/** Two nets want the lower row, so one must go round by the upper. */
const RIVALS = `${HEAD}num net 2\nlong 0 2\n0 0\n3 0\nshort 1 2\n1 0\n2 0\n`;
const CROWDED = `${HEAD}num net 3\na 0 2\n0 0\n3 0\nb 1 2\n0 1\n3 1\n<c> 2 2\n1 0\n2 0\n`;
const read = (text) => readCircuit([{ name: 'a.txt', bytes: Buffer.from(text) }]).routingGrid;

test.each([
  [`${HEAD}num net 2\na 0 1\n0 0\n`, 'ends after 1 of 2 nets'],
  [`${HEAD}num net 1\na 0 1\n4 0\n`, "a.txt:6:1: expected a pin's x (a whole number, from 0 to 3)"],
  [`${HEAD}num net 2\na 0 0\na 1 0\n`, 'a.txt:6:1: there are two nets named "a"'],
  ['grid 4 2\nhorizontal capacity 1\n', 'a.txt:2:1: expected "vertical capacity"'],
  ['grid 60000 60000\n', 'the limit "vertices"'],
])('broken grid %# is refused at its place', (text, message) =>
  expect(() => read(text)).toThrow(message),
);

test.each([
  ['lnog 0\n!\n', 'r:1:1: the circuit has no net "lnog"; did you mean "long"?'],
  ['long 0\n(0,0)-(3,1)\n!\n', 'r:2:1: "(0,0)-(3,1)" is not straight'],
  ['long 0\n(0,0)-(4,0)\n!\n', 'leaves the grid'],
  ['long 0\n!\nlong 0\n!\n', 'appears twice'],
  ['long 0\n(0,0)-(3,0)\n', 'is not closed'],
])('broken routes %# are refused at their place', (text, message) => {
  expect(() =>
    readRoutes({ name: 'r', bytes: Buffer.from(text) }, read(RIVALS), DEFAULT_LIMITS),
  ).toThrow(message);
});

test('the guides of a net within one tile have every layer between its pins', () => {
  const lines = [
    'vertical capacity',
    'horizontal capacity',
    'minimum width',
    'minimum spacing',
    'via spacing',
  ];
  const grid = read(
    `grid 1 1 5\n${lines.map((line) => `${line} 1 1 1 1 1\n`).join('')}0 0 9 9\nnum net 1\na 0 2 1\n1 1 5\n2 2 1\n`,
  );
  expect(writeGuides(grid, emptyRoutes(1)).match(/M\d/g).sort().join()).toBe('M1,M2,M3,M4,M5');
});

test.each([
  [
    'overlapping obstacles count once',
    [
      [0, 0.5],
      [0.25, 0.5],
    ],
    [4, 8],
  ],
  [
    'obstacles side by side add up',
    [
      [0, 0.25],
      [0.5, 1],
    ],
    [2, 8],
  ],
  ['the last tile reaches the edge of the die', [[1.75, 9]], [8, 4]],
])('%s', (_, spans, capacities) => {
  const grid = {
    ...read('grid 2 2\nvertical capacity 8\nhorizontal capacity 8\nnum net 0\n'),
    top: 2.5,
  };
  subtractObstacles(
    grid,
    [EAST],
    spans.map(([bottom, top]) => ({ layer: 0, left: 0.5, right: 1.5, bottom, top })),
  );
  expect([0, 2].map((node) => grid.capacity[stepFrom(node, EAST)])).toEqual(capacities);
});

test('check names an open net and a missing one', async () => {
  const routes = file('open', 'long 0\n(0,0)-(1,0)\n(2,0)-(3,0)\n!\n');
  expect(await cliJson('check', 'route', file('r.gr', RIVALS), '--solution', routes)).toMatchObject(
    {
      status: 1,
      violations: ['net long is in 2 pieces', 'net short is not routed'],
    },
  );
});

test('a design that does not fit keeps its routes, and names the cut and the worst edge', async () => {
  const { status, out, err } = await cli(
    'run',
    'route',
    file('c.gr', CROWDED),
    '--out',
    file('c.txt'),
    '--svg',
    file('c.svg'),
  );
  expect(status).toBe(1);
  expect(err).toContain('3 nets must cross the line between columns 1 and 2, which can carry 2');
  expect(out).toContain('edge (1,0,1)-(2,0,1) is 1 over its capacity 1, crossed by a, <c>');
  expect(readFileSync(file('c.txt'), 'utf8')).toContain('<c> 2 1\n(1,0,1)-(2,0,1)\n!');
  expect(readFileSync(file('c.svg'), 'utf8')).not.toContain('<c>');
});

test.each([
  ['hpwl > 1 ? 9 * length : length', 9 * 3 + 3],
  ['hpwl > 1 ? length : 9 * length', 5 + 9],
])('the cost %s decides which net goes round', async (cost, optimum) => {
  const grid =
    'grid 4 3\nvertical capacity 1\nhorizontal capacity 1\nnum net 3\nlong 0 2\n0 1\n3 1\nshort 1 2\n1 1\n2 1\nnone 2 1\n0 0\n';
  const { metrics } = await cliJson('run', 'route', file('w.gr', grid), '--minimize', cost);
  expect(metrics[cost]).toBe(optimum);
});

test('minimising vias trades wire for them', async () => {
  const run = async (cost) =>
    (await cliJson('run', 'route', example('mesh.gr'), '--effort', 'fast', '--minimize', cost))
      .metrics;
  const [usual, few] = await Promise.all([run('wirelength'), run('vias')]);
  expect(few.overflow).toBe(0);
  expect(few.vias).toBeLessThan(0.95 * usual.vias);
});

describe('over the API', () => {
  const api = served();

  test('overflow comes back typed', async () => {
    const { status, solution, history } = await api.finish(
      { circuitId: await api.importText(CROWDED, 'c.gr'), problem: 'route' },
      `status history { notice } solution { ... on RouteSolution {
        grid { columns nets } congestion { columns values } bottlenecks { nets demand capacity }
        overflowingEdges { nodes { from { x y } overflow nets } }
        routes(first: 1) { nodes { name length segments { from { x } to { x } } } }
      } }`,
    );
    expect(status).toBe('FAILED');
    expect(history.filter(({ notice }) => notice)).toHaveLength(1);
    expect(solution).toEqual({
      grid: { columns: 4, nets: 3 },
      congestion: { columns: 4, values: [1, 2, 1, 0, 1, 1, 1, 0] },
      bottlenecks: [{ nets: 3, demand: 3, capacity: 2 }],
      overflowingEdges: { nodes: [{ from: { x: 1, y: 0 }, overflow: 1, nets: ['a', '<c>'] }] },
      routes: { nodes: [{ name: 'a', length: 3, segments: [{ from: { x: 0 }, to: { x: 3 } }] }] },
    });
  });

  test('a placement run is routed, and the routes outlive it', async () => {
    const circuitId = await api.upload(example('soc.bench'));
    expect(await api.refusal({ circuitId, problem: 'route' })).toMatchObject({
      code: 'UNSUPPORTED',
      message: expect.stringContaining('a routing grid or a legal placement'),
    });
    const placement = await api.finish({ circuitId, problem: 'place', effort: 'FAST' });
    const objective = { terms: [{ costModel: 'wirelength' }, { costModel: 'activity * length' }] };
    const run = await api.finish({
      circuitId,
      problem: 'route',
      startFromRunId: placement.id,
      objective,
    });
    expect(run.status).toBe('SUCCEEDED');
    expect(metricsOf(run.solution)['activity * length']).toBeGreaterThan(0);
    await api.data(`mutation { deleteRun(id: "${placement.id}") }`);
    expect(await (await fetch(run.solution.files[1].url)).text()).toMatch(
      /^\S+\n\(\n(-?\d+ ){4}M\d\n/,
    );
  });
});

describeWith(['shared', 'python3'], 'on real designs', () => {
  test.each(['sample3d.gr', 'ibm01.modified.txt.gz', 'ibm01.6layer.gr.gz'])(
    'the judge agrees with us on %s',
    async (name) => {
      const circuit = shared('benchmarks/route', name);
      const { metrics } = await cliJson(
        'run',
        'route',
        circuit,
        '--effort',
        'fast',
        '--out',
        file('j.txt'),
      );
      const verdict = JSON.parse(
        String(spawnSync('python3', [shared('judge/routing.py'), circuit, file('j.txt')]).stdout),
      );
      expect(verdict).toMatchObject({
        legal: true,
        totalOverflow: 0,
        wirelength: metrics.wirelength,
        vias: metrics.vias,
      });
      expect(
        (await cliJson('check', 'route', circuit, '--solution', file('j.txt'))).metrics,
      ).toEqual(metrics);
      if (name === 'sample3d.gr') expect(metrics.wirelength).toBe(14);
    },
  );
});

test('nets whose widths could wrap the count of one edge are refused', () => {
  const nets = Array.from({ length: 22_000 }, (_, net) => `n${net} ${net} 2 100000\n5 5 1\n15 5 1`);
  const head =
    'grid 2 1 1\nvertical capacity 0\nhorizontal capacity 5\nminimum width 1\nminimum spacing 0\nvia spacing 0\n0 0 10 10';
  const text = [head, `num net ${nets.length}`, ...nets].join('\n');
  expect(() => readGrid({ name: 'wide.gr', text }, DEFAULT_LIMITS)).toThrow('add up to 2200000000');
});
