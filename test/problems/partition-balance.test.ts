import fc from 'fast-check';
import { catalog, perform } from '../../bench/in-thread.js';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { commandLine } from '../../src/engine/command-line.js';
import { planRun } from '../../src/engine/plan.js';
import { source } from '../formats/reading.js';
import { posed } from '../support/solving.js';

/** A chain of vertices with these weights. */
function chain(weights) {
  const nets = weights.slice(1).map((_, at) => `${at + 1} ${at + 2}`);
  return { 'a.hgr': [`${nets.length} ${weights.length} 10`, ...nets, ...weights].join('\n') };
}

const ones = (count) => Array(count).fill(1);

async function split(weights, options, more = {}) {
  const files = Object.entries({ ...chain(weights), ...more }).map(([name, text]) =>
    source(name, text),
  );
  const spec = planRun(catalog, { problem: 'partition', effort: 'fast', options });
  const circuit = { name: 'a', files, limits: DEFAULT_LIMITS };
  const { solutions, warnings } = await perform({
    kind: 'run',
    plugins: BUILT_IN_PLUGINS,
    circuit,
    spec,
  });
  const [{ data, report }] = solutions;
  const loads = Array(options.parts ?? 2).fill(0);
  data.forEach((block, vertex) => (loads[block] += weights[vertex]));
  const again = await posed('partition', { ...chain(weights), ...more }, options).check(
    'a.part',
    data.join('\n'),
  );
  return { loads: loads.sort((a, b) => a - b), warnings, legal: report.legal && again.legal };
}

describe('with no balance stated', () => {
  test('many blocks each stay within 20% of the mean, which the default imbalance alone does not ask', async () => {
    const { loads, warnings } = await split(ones(1000), { parts: 50 });
    expect([loads[0] >= 16, loads.at(-1) <= 24, warnings]).toEqual([true, true, []]);
    expect((await split(ones(1000), { parts: 50, imbalance: 2 })).loads[0]).toBeLessThan(16);
  });

  test('check accepts what the default imbalance allows, and no more', async () => {
    const { check } = posed('partition', chain(ones(1000)), { parts: 50 });
    const inRuns = (length) =>
      ones(1000)
        .map((_, vertex) => Math.floor(vertex / length))
        .join('\n');
    expect((await check('a.part', inRuns(40))).legal).toBe(true);
    expect((await check('a.part', inRuns(41))).legal).toBe(false);
  });

  test.each([
    ['an odd count', ones(11), {}, [5, 6], /from 5 to 6/],
    ['a heavy vertex', [30, ...ones(10)], {}, [10, 30], /vertex 1 weighs 30/],
    ['weights that do not pack', [10, 10, 10], {}, [10, 20], /from 10 to 20/],
  ])('%s widens the limits, with a warning', async (_, weights, options, loads, reason) => {
    expect(await split(weights, options)).toEqual({
      legal: true,
      loads,
      warnings: [expect.stringMatching(reason)],
    });
  });

  test('no block goes empty beside a macro', async () => {
    expect((await split([5000, ...ones(10)], {})).loads[0]).toBeGreaterThanOrEqual(8);
  });

  test('more blocks than vertices does not', async () => {
    await expect(split(ones(3), { parts: 4 })).rejects.toMatchObject({ code: 'INFEASIBLE' });
  });

  test('fixed vertices widen the limits too', async () => {
    const fixed = { 'a.fix': [...ones(8), -1, -1].join('\n') };
    expect(await split(ones(10), {}, fixed)).toMatchObject({ legal: true, loads: [2, 8] });
  });

  test('weights that only a search can pack widen nothing', async () => {
    expect(await split([3, 3, 2, 2, 2], {})).toEqual({ legal: true, loads: [6, 6], warnings: [] });
  });

  test('every circuit gets a legal partition', () => {
    const weights = fc.array(fc.oneof(fc.nat(3), fc.nat(200)), { minLength: 2, maxLength: 14 });
    return fc.assert(
      fc.asyncProperty(weights, fc.integer({ min: 2, max: 5 }), async (own, parts) => {
        fc.pre(parts <= own.length);
        expect((await split(own, { parts })).legal).toBe(true);
      }),
      { numRuns: 25 },
    );
  });
});

test('a stated imbalance is binding even at its default, and so stays in the command line', async () => {
  await expect(split(ones(11), { imbalance: 2 })).rejects.toMatchObject({ code: 'INFEASIBLE' });
  const lineOf = (options) =>
    commandLine(catalog, planRun(catalog, { problem: 'partition', options }), ['a.hgr'], {});
  expect(lineOf({ imbalance: 2 })).toContain('--imbalance 2');
  expect(lineOf({})).not.toContain('--imbalance');
});
