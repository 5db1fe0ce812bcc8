import fc from 'fast-check';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { Catalog } from '../../src/engine/catalog.js';
import { importPlugins } from '../../src/engine/import-plugins.js';
import { planScoring } from '../../src/engine/plan.js';
import { registerPlugins } from '../../src/engine/registry.js';
import { Workbench } from '../../src/engine/workbench.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { TRIANGLES } from '../support/circuits.js';

const registry = registerPlugins(await importPlugins(BUILT_IN_PLUGINS));
const circuit = readCircuit([{ name: 'a.hgr', bytes: Buffer.from(TRIANGLES) }]);

function objectiveOf(aggregator, { parameters = {}, first = {}, second = {} } = {}) {
  const terms = [
    { costModel: 'cut', goal: 10, ...first },
    { costModel: 'km1', goal: 10, ...second },
  ];
  const spec = planScoring(Catalog.of(registry), {
    problem: 'partition',
    objective: { terms, aggregator, parameters },
  });
  const { objective } = new Workbench(registry, circuit, spec);
  return {
    cost: (...values) => objective.combine(Float64Array.from(values)),
    membership: (...values) => objective.aggregation.membership(Float64Array.from(values)),
  };
}

// Values 2 and 6 under a goal of 10 have memberships 0.8 and 0.4.
test.each([
  ['min', {}, 0.4],
  ['owa', { beta: 0.7 }, 0.7 * 0.4 + 0.3 * 0.6],
  ['owa', { beta: 0.7, mode: 'or' }, 0.7 * 0.8 + 0.3 * 0.6],
  ['afa', {}, 1 - (0.04 + 0.36) / 0.8],
  ['ofa', {}, (0.64 + 0.16) / 1.2],
])('%s %j follows its formula', (aggregator, parameters, expected) => {
  expect(objectiveOf(aggregator, { parameters }).membership(2, 6)).toBeCloseTo(expected, 12);
});

test('0/0 is 1 for afa and 0 for ofa', () => {
  expect([objectiveOf('afa').membership(0, 0), objectiveOf('ofa').membership(10, 10)]).toEqual([
    1, 0,
  ]);
});

test('a weight is a factor in a sum, and a power of a membership', () => {
  expect(objectiveOf('weighted-sum', { first: { weight: 3 } }).cost(2, 6)).toBe(12);
  expect(objectiveOf('weighted-sum', { parameters: { normalise: true } }).cost(2, 6)).toBeCloseTo(
    0.8,
  );
  expect(objectiveOf('min', { second: { weight: 2 } }).membership(2, 6)).toBeCloseTo(0.16);
  expect(() => objectiveOf('lexicographic', { first: { weight: 2 } })).toThrow(
    'no use for weights',
  );
});

test('a search is still guided where membership is 0', () => {
  const { cost } = objectiveOf('min');
  expect(cost(12, 1)).toBeLessThan(cost(13, 1) - 0.01);
});

const pair = fc.tuple(fc.nat(7), fc.nat(7));

test('lexicographic orders by the first term and then the second; below a goal the first ties', () => {
  const { cost } = objectiveOf('lexicographic', {
    first: { goal: 2 },
    second: { goal: undefined },
  });
  fc.assert(
    fc.property(pair, pair, (a, b) => {
      const order = Math.max(a[0], 2) - Math.max(b[0], 2) || a[1] - b[1];
      expect(Math.sign(cost(...a) - cost(...b))).toBe(Math.sign(order));
    }),
  );
});

test.each(['weighted-sum', 'lexicographic', 'min', 'afa', 'pareto'])(
  'under %s, any solution within the limits beats any outside',
  (aggregator) => {
    const { cost } = objectiveOf(aggregator, { first: { goal: 1 }, second: { goal: 3, limit: 3 } });
    fc.assert(fc.property(pair, pair, (a, b) => a[1] > 3 || b[1] <= 3 || cost(...a) < cost(...b)));
  },
);
