import { readFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { filesOf } from '../../../bench/floorplan-cases.js';
import { scratch } from '../../support/circuits.js';
import { cliJson } from '../../support/cli.js';
import {
  checkPl,
  circuitOf,
  floorplanInstance,
  hardBlocks,
  minimise,
  randomBlocks,
} from '../../support/floorplans.js';
import { describeWith, shared } from '../../support/requirements.js';

const PAIR = {
  'a.block': 'a 40 20\nb 20 20\np terminal 200 10',
  'a.nets': 'NetDegree : 2 x\na B : %50 %25\nb B\nNetDegree : 2 y\nb\np',
};
const withJson = (files, json) => ({ ...files, 'a.json': JSON.stringify(json) });

test('wire runs between centres, or between pins that turn with their block', async () => {
  const hpwl = async (text, options) => (await checkPl(PAIR, text, { options })).metrics.hpwl;
  expect(await hpwl('a 0 0\nb 100 0', {})).toBe(90 + 90);
  expect(await hpwl('a 0 0\nb 100 0', { pins: true })).toBe(70 + 5 + 90);
  // A quarter turn anticlockwise takes the pin from (40, 15) to (5, 40).
  expect(await hpwl('a 0 0 : W\nb 100 0', { pins: true })).toBe(105 + 30 + 90);
  expect(await hpwl('a 0 0\nb 100 0', { pads: 'outline', outline: '120x20' })).toBe(90 + 50 + 10);
});

test('delay is the block delay plus the Elmore delay of each net on the slowest path', async () => {
  const timing = {
    wireResistance: 2,
    wireCapacitance: 3,
    nets: {
      x: { driverResistance: 10, blockDelay: 1, sinkCapacitance: { b: 5 } },
      y: { blockDelay: 2 },
    },
    paths: [
      [
        { net: 'x', sink: 'b' },
        { net: 'y', sink: 'p' },
      ],
      [{ net: 'x', sink: 'b' }],
    ],
  };
  const elmore = (driver, length, load) =>
    driver * (3 * length + load) + 2 * length * (1.5 * length + load);
  const { metrics } = await checkPl(withJson(PAIR, { timing }), 'a 0 0\nb 100 0', {
    objective: minimise('delay'),
  });
  expect(metrics.delay).toBeCloseTo(3 + 1e-6 * (elmore(10, 75, 5) + elmore(100, 90, 15.3)), 12);
});

test('a SERT-C tree branches where that spares the critical sink, and a spanning tree cannot', async () => {
  const timing = {
    wireResistance: 1,
    wireCapacitance: 1,
    nets: { n0: { driverResistance: 1000, blockDelay: 0, sinkCapacitance: { m2: 0, m3: 0 } } },
    paths: [[{ net: 'n0', sink: 'm2' }]],
  };
  const files = withJson(
    hardBlocks(
      [
        [2, 2],
        [2, 2],
        [2, 2],
      ],
      [['m1', 'm2', 'm3']],
    ),
    { timing },
  );
  const delay = async (extra) =>
    1e6 *
    (await checkPl(files, `m1 0 0\nm2 100 0\nm3 40 30\n${extra}`, { objective: minimise('delay') }))
      .metrics.delay;
  expect(await delay('')).toBeCloseTo(1000 * 160 + 160 ** 2 / 2);
  expect(await delay('# CriticalSinks : 1')).toBeCloseTo(1000 * 130 + 100 ** 2 / 2 + 40 * 30);
});

test('congestion is the overfill of the fullest lattice edge', async () => {
  const files = hardBlocks(
    [
      [10, 20],
      [10, 20],
    ],
    Array.from({ length: 6 }, () => ['m1', 'm2']),
  );
  // Edges have 10 units of width, all over blocks: 10 * 0.8 * 0.5 = 4 tracks for 6 nets.
  const request = { options: { lattice: 2, tracks: 0.8 }, objective: minimise('congestion') };
  expect((await checkPl(files, 'm1 0 0\nm2 10 0', request)).metrics.congestion).toBeCloseTo(50);
});

test('generated timing follows its seed, and reads back as it was written', async () => {
  const files = randomBlocks(12);
  const heap = Array.from({ length: 12 }, (_, block) => `m${block} 0 0 DIMS = (1, 1)`).join('\n');
  const written = (await checkPl(files, heap, { options: { timingSeed: 7 } })).files['timing.json'];
  const { timing } = floorplanInstance(files, { timingSeed: 7 });
  expect(floorplanInstance({ ...files, 't.json': written }).timing).toEqual(timing);
  expect(floorplanInstance(files).timing).not.toEqual(timing);
});

test.each([
  ['a 0 0\nb 39 0', {}, /a and b overlap/],
  ['a 0 0\nb 44 0', { spacing: 5 }, /too close/],
  ['a 0 0\nb 44 0', { halo: [3, 0] }, /too close/],
  ['a 0 0\nb 40 1', { outline: '60x20' }, /b lies outside/],
  ['a 0 0 : E\nb 40 0', { rotate: false }, /may not have orientation E/],
  ['a 0 0 DIMS = (20, 40)\nb 40 0', {}, /is 20 x 40 in orientation N/],
  ['a 0 0\nb 40 0', { minAspect: 0.5 }, /height over width is 0.333/],
])('the checker faults %j under %j', async (text, options, violation) => {
  expect((await checkPl(PAIR, text, { options })).violations).toEqual([
    expect.stringMatching(violation),
  ]);
});

test.each([
  [{ outline: '30x30' }, /total area of 1200, 133.33% of the 900/],
  [{ outline: '39x39' }, /block a, with sides 40 x 20, is too long/],
  [{ outline: '25x90', rotate: false }, /block a.*too long/],
  [{ whitespace: 50, halo: [9] }, /with halos and spacing/],
  [{ whitespace: 50, outline: '90x90' }, /only one of/],
])('%j is refused with the reason', (options, reason) => {
  expect(() => floorplanInstance(PAIR, options)).toThrow(reason);
});

test.each([
  [
    { 'a.blocks': 'a hardrectilinear 6 (0,0) (0,2) (1,2) (1,1) (2,1) (2,0)' },
    /a.blocks:1:.*only rectangular/,
  ],
  [{ 'a.blocks': 'NumBlocks : 2\na 1 1' }, /ends after 1 of 2/],
  [{ 'a.blocks': 'a softrectangular 0 1 2' }, /1:19: expected an area above 0/],
  [{ 'a.block': 'a 1 1\np terminal', 'a.nets': 'NetDegree: 2\na\np' }, /pad "p" needs a position/],
  [
    { 'a.yal': 'MODULE top; TYPE PARENT; NETWORK; i ram x; ENDNETWORK; ENDMODULE;' },
    /no module "ram"/,
  ],
  [withJson(PAIR, { blocks: { c: {} } }), /"c" is no block/],
  [withJson(PAIR, { blocks: { a: { halo: -1 } } }), /blocks.a.halo/],
  [
    withJson(PAIR, {
      timing: {
        paths: [
          [
            { net: 'y', sink: 'p' },
            { net: 'x', sink: 'b' },
          ],
        ],
      },
    }),
    /the path has reached "p"/,
  ],
])('%j cannot be read', (files, reason) => {
  expect(() => circuitOf(files)).toThrow(reason);
});

test("a user's names stay text in the picture", async () => {
  const { files } = await checkPl({ 'a.block': '<b>&x 5 5' }, '<b>&x 0 0');
  expect(files['floorplan.svg']).toContain('&#60;b&#62;&#38;x');
});

describe('an outline in a .block file', () => {
  const { file } = scratch();

  test('holds, and makes wire length the objective', async () => {
    const files = [
      file('a.block', `Outline: 40 40\n${PAIR['a.block']}`),
      file('a.nets', PAIR['a.nets']),
    ];
    const { terms, metrics } = await cliJson('run', 'floorplan', ...files, '--effort', 'fast');
    expect([terms.map(({ costModel }) => costModel), metrics.area]).toEqual([['hpwl'], 1600]);
  });
});

describeWith(['shared', 'python3'], 'the public designs', () => {
  const { file } = scratch();
  const read = (paths) =>
    circuitOf(Object.fromEntries(paths.map((name) => [name, readFileSync(name)]))).blockDesign;

  test.each(['apte', 'xerox', 'ami33', 'ami49'])(
    '%s has the same blocks in all three formats',
    (name) => {
      const own = (...parts) => shared('benchmarks/floorplan', ...parts);
      const [bookshelf, yal, course] = [
        filesOf('hard', name),
        [own('yal', `${name}.yal`)],
        [own('outline', `${name}.block`), own('outline', `${name}.nets`)],
      ].map(read);
      const areas = ({ blocks }) => blocks.map((block) => block.implementations[0].area).sort();
      expect([areas(yal), areas(course)]).toEqual([areas(bookshelf), areas(bookshelf)]);
      expect([yal.netCount, yal.pads.length]).toEqual([bookshelf.netCount, bookshelf.pads.length]);
    },
  );

  test.each([
    ['hard', 'n30'],
    ['soft', 'ami33'],
  ])('the judge agrees with a run on %s %s', async (kind, name) => {
    const [files, out] = [filesOf(kind, name), file('out.pl')];
    const flags = ['--whitespace', '10'];
    const { metrics } = await cliJson(
      'run',
      'floorplan',
      ...files,
      ...flags,
      '--effort',
      'fast',
      '--out',
      out,
    );
    const verdict = execFileSync('python3', [
      shared('judge/floorplan.py'),
      files[0],
      out,
      ...flags,
    ]);
    expect(JSON.parse(String(verdict))).toMatchObject({
      legal: true,
      hpwl: expect.closeTo(metrics.hpwl, 2),
      deadSpacePercent: expect.closeTo(metrics['dead-space'], 2),
    });
  });
});
