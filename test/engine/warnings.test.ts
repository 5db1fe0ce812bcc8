import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { perform } from '../../bench/in-thread.js';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { Catalog } from '../../src/engine/catalog.js';
import { planFlow } from '../../src/engine/flows.js';
import { importPlugins } from '../../src/engine/import-plugins.js';
import { planRun } from '../../src/engine/plan.js';
import { registerPlugins } from '../../src/engine/registry.js';
import { root } from '../support/requirements.js';

const careless = pathToFileURL(path.join(root, 'test/support/plugins/careless.mjs')).href;
const plugins = [...BUILT_IN_PLUGINS, careless];
const catalog = Catalog.of(registerPlugins(await importPlugins(plugins)));

const FILES = {
  partition: ['adder8.blif'],
  floorplan: ['macros.blocks', 'macros.nets', 'macros.pl'],
  place: ['controller.def', 'cells.lef'],
  pipeline: ['biquad.dot'],
};

async function run(problem, request = {}, { start = undefined, upstream = undefined } = {}) {
  const files = FILES[upstream?.[0].problem ?? problem].map((name) => ({
    name,
    bytes: readFileSync(path.join(root, 'examples', name)),
  }));
  const spec = planRun(catalog, { problem, effort: 'fast', ...request });
  const circuit = { name: 'example', files, limits: DEFAULT_LIMITS, upstream };
  const { solutions, warnings } = await perform({
    kind: 'run',
    plugins,
    circuit,
    spec,
    start: start && { data: start },
  });
  return { ...spec, data: solutions[0].data, warnings };
}

const minimising = (costModel) => ({ objective: { terms: [{ costModel }] } });
const QUICK_PLAN = { algorithm: 'cluster-growth' };

describe('what a run is given in vain', () => {
  test.each([
    ['partition', {}, 'parameters', { rounds: 3 }],
    [
      'partition',
      { algorithm: 'tabu', parameters: { tenure: 3 } },
      'parameters',
      { tenureShare: 1 },
    ],
    [
      'partition',
      { algorithm: 'sime', parameters: { selection: 'gaussian' } },
      'parameters',
      { bias: 1 },
    ],
    [
      'partition',
      { options: { minBlockWeight: 9, maxBlockWeight: 40 } },
      'options',
      { imbalance: 0 },
    ],
    ['floorplan', QUICK_PLAN, 'options', { lattice: 3 }],
    ['place', { algorithm: 'tabu', parameters: { iterations: 5 } }, 'options', { utilisation: 20 }],
    ['pipeline', { parameters: { passes: 1 } }, 'parameters', { firstThreshold: 9 }],
  ])('%s %j: %s %j is named, and changes nothing', async (problem, request, kind, extra) => {
    const plain = await run(problem, request);
    const given = await run(problem, { ...request, [kind]: { ...request[kind], ...extra } });
    expect(given.warnings.filter((warning) => !plain.warnings.includes(warning))).toEqual([
      expect.stringContaining(`"${Object.keys(extra)[0]}" is not used`),
    ]);
    expect(given.data).toEqual(plain.data);
  });

  test('the same is not named where it has an effect', async () => {
    const rounds = await run('partition', { ...minimising('power'), parameters: { rounds: 1 } });
    const lattice = await run('floorplan', {
      ...QUICK_PLAN,
      ...minimising('congestion'),
      options: { lattice: 3 },
    });
    expect([...rounds.warnings, ...lattice.warnings]).toEqual([]);
  });

  test('a baseline names the objective and the start, but only if they were given', async () => {
    const upstream = [await run('floorplan', QUICK_PLAN)];
    const plain = await run('macro-route', { algorithm: 'shortest' }, { upstream });
    const request = { algorithm: 'shortest', ...minimising('area') };
    const given = await run('macro-route', request, { upstream, start: plain.data });
    expect(plain.warnings).toEqual([]);
    expect(given.warnings).toEqual([
      expect.stringMatching(/^the start is not used by algorithm "shortest"/),
      expect.stringMatching(/^the objective is not used by algorithm "shortest"/),
    ]);
  });

  test('a start that is of no use for being illegal is named', async () => {
    const { data } = await run('floorplan', QUICK_PLAN);
    const heap = { ...data, x: data.x.map(() => 0), y: data.y.map(() => 0) };
    expect((await run('floorplan', QUICK_PLAN, { start: data })).warnings).toEqual([]);
    expect((await run('floorplan', QUICK_PLAN, { start: heap })).warnings).toEqual([
      expect.stringMatching(/start is not used because it is not legal: blocks .* overlap/),
    ]);
  });

  test("a plugin's algorithm is told on by what it never read", async () => {
    const request = { algorithm: 'deal', parameters: { first: 1, spare: 1 }, ...minimising('km1') };
    const { data } = await run('partition');
    const { warnings } = await run('partition', request, { start: data });
    expect(
      warnings.map((warning) => warning.replace(/ is not used by algorithm "deal".*/, '')),
    ).toEqual(['deal parameter "spare"', 'the start', 'the objective']);
  });

  test("a built-in flow's own options do not count as the user's", () => {
    const request = { flow: 'macros', options: { floorplan: { pins: true } } };
    const [step] = planFlow(catalog, request, { views: ['blockDesign'], cells: 0 });
    expect(planRun(catalog, step)).toMatchObject({
      options: { pads: 'outline' },
      statedOptions: ['pins'],
    });
  });
});

describe("a plugin's delta", () => {
  test.each(['multilevel', 'annealing', 'tabu'])(
    'is named under %s only if it is wrong',
    async (algorithm) => {
      const warningsOf = async (id) =>
        (await run('partition', { algorithm, ...minimising(id) })).warnings;
      expect(await warningsOf('sound')).toEqual([]);
      for (const id of ['backwards', 'forgetful'])
        expect(await warningsOf(id)).toEqual([
          expect.stringContaining(`"${id}" has a wrong delta`),
        ]);
    },
  );

  test('is checked in few evaluations, which leave the search as it was', async () => {
    const { counts } = await import(careless);
    Object.assign(counts, { evaluations: 0, deltas: 0 });
    const checked = await run('partition', { algorithm: 'annealing', ...minimising('sound') });
    expect(counts.evaluations).toBeLessThan(60);
    expect(counts.deltas).toBeGreaterThan(2000);
    const unchecked = await run('partition', { algorithm: 'annealing', ...minimising('plain') });
    expect(checked.data).toEqual(unchecked.data);
  });
});
