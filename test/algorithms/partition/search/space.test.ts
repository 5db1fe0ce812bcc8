import { breadthFirstOrder } from '../../../../src/algorithms/partition/search/genetic-space.js';
import { NetPrices } from '../../../../src/algorithms/partition/search/net-prices.js';
import { PartitionSpace } from '../../../../src/algorithms/partition/search/space.js';
import { Random } from '../../../../src/algorithms/random.js';
import { incidenceOf } from '../../../../src/domain/hypergraph.js';
import { partitionViolations } from '../../../../src/domain/partition/check.js';
import {
  circuitOf,
  minimise,
  randomBench,
  randomHgr,
  setUp,
} from '../../../plugins/partition/running.js';

function spaceOf(circuit, request) {
  const { instance, objective } = setUp(circuit, request).bench;
  const random = new Random(1);
  const space = new PartitionSpace(instance, { objective, random, shouldStop: () => false });
  return { instance, objective, random, space };
}

const netlist = circuitOf({ 'a.bench': randomBench(4, 60) });
const weighted = circuitOf({
  'a.hgr': randomHgr(1, 60, 70, 9),
  'a.fix': Array.from({ length: 60 }, (_, vertex) => (vertex < 6 ? vertex % 2 : -1)).join('\n'),
});

describe.each([2, 7])('with %i blocks', (parts) => {
  test.each([
    ['km1', weighted],
    ['elmore-delay', weighted],
    ['elmore-delay', netlist],
    ['power', netlist],
    ['delay', netlist],
    ['sleep-time', netlist],
    ['sleep-composite', netlist],
  ])('the deltas of %s agree with full evaluation, and moves stay legal', (costModel, circuit) => {
    const request = { options: { parts, imbalance: 2 }, objective: minimise(costModel) };
    const { instance, objective, random, space } = spaceOf(circuit, request);
    let least = space.cost();
    let made = 0;
    for (let move = 0; move < 300; move++) {
      const before = space.cost();
      const delta = space.propose(move % 2 ? random.int(space.size) : undefined);
      space.remember();
      space.undo();
      if (delta === Infinity || random.int(2)) continue;
      expect(space.recall()).toBe(delta);
      space.commit();
      made++;
      const exact = objective.cost(space.current());
      expect((before + delta) / exact).toBeCloseTo(1, 9);
      expect([...partitionViolations(instance, space.current())]).toEqual([]);
      least = Math.min(least, exact);
    }
    expect(made).toBeGreaterThan(50);
    expect(objective.cost(space.best()) / least).toBeCloseTo(1, 9);
  });
});

test('the tracker hears of a net only when its number of blocks changes', () => {
  const size = 60_000;
  const everyVertex = Array.from({ length: size }, (_, vertex) => vertex + 1).join(' ');
  const { instance, objective } = setUp(
    circuitOf({ 'a.hgr': `1 ${size}\n${everyVertex}` }),
    {},
  ).bench;
  let heard = 0;
  const track = objective.track.bind(objective);
  objective.track = (partition) => Object.assign(track(partition), { netChanged: () => heard++ });
  const space = new PartitionSpace(instance, { objective, random: new Random(1) });
  for (let move = 0; move < 10_000; move++) {
    space.propose();
    space.commit();
  }
  expect([heard, space.cost()]).toEqual([0, 1]);
});

test('genes go breadth first through each component', () => {
  const { hypergraph } = circuitOf({ 'a.hgr': '4 7\n1 6\n1 4\n6 2\n3 7\n' });
  const order = breadthFirstOrder(hypergraph, incidenceOf(hypergraph));
  expect([...order].map((vertex) => vertex + 1)).toEqual([1, 6, 4, 2, 3, 7, 5]);
});

describe('net prices', () => {
  const circuit = circuitOf({ 'a.hgr': '3 4 1\n1 1 2\n3 2 3\n2 1 3 4\n' });
  const model = (parts, ...terms) => {
    const request = { options: { parts, imbalance: 30 }, objective: minimise(...terms) };
    const { instance, objective } = setUp(circuit, request).bench;
    return new NetPrices(instance, objective);
  };

  test('of a weighted sum are the weighted sum of what its terms charge', () => {
    const prices = model(2, 'cut', { costModel: '(blocks > 1) * pins', weight: 2 }).around(
      Int32Array.of(0, 0, 1, 1),
    );
    [1 + 4, 3 + 4, 2 + 6].forEach((price, net) => expect(prices[net]).toBeCloseTo(price / 20));
  });

  test('of a total follow its slope in each model that it uses', () => {
    const prices = model(3, '2 * km1 - cut').around(Int32Array.of(0, 0, 1, 2));
    [1, 3, 2].forEach((price, net) => expect(prices[net]).toBeCloseTo(price / 6));
    expect(model(3, '2 * km1').metric).toBe('km1');
    expect(model(2, 'abs(cut - 3)').isExact()).toBe(false);
  });

  test('are found even where a step leaves the domain of a total', () => {
    const prices = model(2, 'sqrt(5 - cut)').around(Int32Array.of(0, 0, 1, 1));
    expect([...prices]).toEqual([0, 0, 0]);
  });

  test('are paid for each block only if the objective charges for each', () => {
    expect(model(3, '(blocks - 1) * pins').metric).toBe('km1');
    expect(model(3, '(blocks > 1) * pins').metric).toBe('cut');
  });

  test.each([
    [true, 3, '(blocks - 1) * pins / 7'],
    [true, 3, 'blocks > 1 ? pins : 1'],
    [true, 2, 'blocks ^ 2'],
    [false, 3, 'blocks ^ 2'],
    [false, 2, 'blocks * (pins - 2.5)'],
  ])('are exact (%s) in %i blocks for %s', (isExact, parts, expression) => {
    expect(model(parts, expression).isExact()).toBe(isExact);
  });
});
