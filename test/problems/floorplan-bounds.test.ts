import { run, score } from '../../bench/in-thread.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { FIRST_EDITION } from '../../src/domain/reading.js';
import { instanceOf, loadCircuit } from '../../src/engine/load-circuit.js';
import { problemById } from '../../src/problems/index.js';
import { source } from '../formats/reading.js';
import { checkPl, floorplan, minimise } from '../support/floorplans.js';

const NAMES = ['p', 'q', 'r', 's'];
const SQUARES = {
  'a.block': NAMES.map((name) => `${name} 60 60`).join('\n'),
  'a.nets': ['pq', 'qr', 'rs', 'sp', 'qs']
    .map((net) => `NetDegree: 2 ${net}\n${[...net].join('\n')}`)
    .join('\n'),
};
const cornersIn = (pl) =>
  Object.fromEntries(
    [...pl.matchAll(/^(\w) (\S+) (\S+)/gm)].map(([, name, x, y]) => [name, [+x, +y]]),
  );
const isApart = (corners, gap = 0) =>
  Object.values(corners).every((a, at, all) =>
    all
      .slice(0, at)
      .every((b) => a.some((_, axis) => Math.abs(a[axis] - b[axis]) > 60 + gap - 1e-3)),
  );

describe.each(['packing', 'slicing-annealing', 'milp'])('%s', (algorithm) => {
  test('follows the weights of a .wts file', async () => {
    const request = { algorithm, options: { outline: '120x120' }, objective: minimise('hpwl') };
    const { metrics } = await floorplan({ ...SQUARES, 'a.wts': 'qs 7' }, request);
    // With q and s side by side, two nets of the ring are diagonal.
    expect(metrics.hpwl).toBeCloseTo(7 * 60 + 2 * 60 + 2 * 120);
  });
});

describe("a pre-placed block's halo ends at the chip's edge", () => {
  const files = (corner) => ({
    ...SQUARES,
    'a.pl': `p ${corner.join(' ')} : N /FIXED`,
    'a.json': '{ "blocks": { "p": { "halo": 8 } } }',
  });

  test.each([
    ['packing', [0, 0]],
    ['packing', [68, 68]],
    ['milp', [0, 68]],
    ['cluster-growth', [0, 0]],
  ])('for %s, at %j', async (algorithm, corner) => {
    const request = { algorithm, options: { outline: '128x128' }, objective: minimise('hpwl') };
    const result = await floorplan(files(corner), request);
    const { p, ...others } = cornersIn(result.files['floorplan.pl']);
    expect([result.violations, p]).toEqual([[], corner]);
    for (const other of Object.values(others)) expect(isApart({ p, other }, 8)).toBe(true);
  });

  test('and still keeps the others away', async () => {
    const pl = 'p 0 0\nq 64 0\nr 0 68\ns 68 68';
    const { violations } = await checkPl(files([0, 0]), pl, { options: { outline: '128x128' } });
    expect(violations).toEqual(['blocks p and q are too close']);
  });
});

describe('macro-route and compact', () => {
  /** Routes and compacts the floorplan in `pl`, of which the blocks marked /FIXED are pre-placed. */
  async function chain(pl, options, pitch, edition = undefined) {
    const files = Object.entries({ ...SQUARES, 'a.pl': pl }).map(([name, text]) =>
      source(name, text),
    );
    const { data } = await checkPl({ ...SQUARES, 'a.pl': pl }, pl, { options });
    const upstream = [{ problem: 'floorplan', options, data }];
    const circuit = { name: 'a', files, limits: DEFAULT_LIMITS, upstream };
    const step = async (problem, own, name) => {
      const solution = await run(circuit, { problem, options: own, effort: 'fast' });
      const posed = { problem, options: own, edition };
      const file = problemById(problem).files.find((one) => one.name === name);
      const text = file.write(instanceOf(loadCircuit(circuit), posed), solution.data);
      return { ...solution.report, ...posed, data: solution.data, corners: cornersIn(text), text };
    };
    const routed = await step('macro-route', { pitch }, 'spread.pl');
    upstream.push(routed);
    const check = async (text) =>
      (await score(circuit, { problem: 'compact' }, { file: source('c.pl', text) })).report;
    return { routed, compacted: await step('compact', {}, 'compacted.pl'), check };
  }
  const TIGHT = 'p 0 0\nq 60 0\nr 60 60\ns 0 60';

  test('stay in an outline that has room for the wires, as check demands', async () => {
    const { routed, compacted, check } = await chain(TIGHT, { outline: '140x140' }, 3);
    for (const { violations, corners } of [routed, compacted]) {
      const all = Object.values(corners).flat();
      expect([violations, isApart(corners), Math.min(...all) >= 0, Math.max(...all) <= 80]).toEqual(
        [[], true, true, true],
      );
    }
    expect((await check(compacted.text)).legal).toBe(true);
    const moved = Object.entries(compacted.corners).map(
      ([name, [x, y]]) => `${name} ${x + 30} ${y}`,
    );
    expect((await check(moved.join('\n'))).violations).toEqual([
      expect.stringMatching(/outside the 140 x 140 outline/),
    ]);
  });

  test('are not legal in an outline that has none', async () => {
    const { routed, compacted } = await chain(TIGHT, { outline: '120x120' }, 3);
    for (const { violations } of [routed, compacted])
      expect(violations).toEqual([expect.stringMatching(/outside the 120 x 120 outline/)]);
  });

  test.each([
    ['one', 'p 30 20\nq 90 20\nr 90 80 : N /FIXED\ns 30 80', { r: [90, 80] }],
    [
      'two',
      'p 15 20 : N /FIXED\nq 75 20\nr 100 105 : N /FIXED\ns 15 105',
      { p: [15, 20], r: [100, 105] },
    ],
  ])('keep %s pre-placed, as check demands', async (_, pl, fixed) => {
    const { routed, compacted, check } = await chain(pl, { outline: '175x175' }, 3);
    for (const { violations, corners } of [routed, compacted]) {
      expect([violations, isApart(corners)]).toEqual([[], true]);
      for (const [name, corner] of Object.entries(fixed))
        expect(corners[name]).toEqual(corner.map((at) => expect.closeTo(at, 6)));
    }
    const moved = Object.entries(compacted.corners).map(
      ([name, [x, y]]) => `${name} ${x - 1} ${y}`,
    );
    expect((await check(moved.join('\n'))).violations).toContain(
      'pre-placed block r is moved by 1',
    );
  });

  test('are not legal if the wires do not fit between pre-placed blocks', async () => {
    const { routed } = await chain(TIGHT.replace(/$/gm, ' : N /FIXED'), {}, 3);
    expect(routed.violations).toContainEqual(
      expect.stringMatching(/pre-placed block \w is moved by/),
    );
  });

  test('a stored run of the first edition is still spread from the origin', async () => {
    const { routed } = await chain(
      'p 30 20 : N /FIXED\nq 90 20\nr 90 80\ns 30 80',
      {},
      3,
      FIRST_EDITION,
    );
    expect(Math.max(...routed.corners.p)).toBeLessThan(10);
  });
});
