import { anneal } from '../../../src/algorithms/search/annealing.js';
import { geneticSearch } from '../../../src/algorithms/search/genetic.js';
import { randomSearch } from '../../../src/algorithms/search/random-search.js';
import { simulatedEvolution } from '../../../src/algorithms/search/simulated-evolution.js';
import { stochasticEvolution } from '../../../src/algorithms/search/stochastic-evolution.js';
import { tabuSearch } from '../../../src/algorithms/search/tabu.js';
import { BitSpace, bruteForce, spinGlass, toyControl } from './toy.js';

const SIZE = 12;
const annealing = { startAcceptance: 0.8, cooling: 0.9, sweeps: 10, frozenShare: 0.001 };
const tabu = {
  iterations: 400,
  candidates: 8,
  tenure: 3,
  aspiration: 'best',
  diversifyAfter: 40,
  diversifyShare: 0.4,
};
const genetic = {
  population: 40,
  generations: 60,
  crossoverRate: 0.9,
  mutationRate: 0.7,
  climbingMoves: 2,
  parents: 'roulette',
  replacement: 'generational',
  survivors: 'elitist-random',
};
const sime = { iterations: 2000, patience: 2000, selection: 'fixed', bias: 0, mutationRate: 1 };
const stoce = { reward: 150, threshold: 1, thresholdStep: 1, intensify: false, iterations: 1e4 };

const engines = [
  ['annealing', anneal, annealing],
  ['tabu', tabuSearch, tabu],
  ['tabu by direction', tabuSearch, { ...tabu, aspiration: 'direction' }],
  ['generational genetic', geneticSearch, genetic],
  ['steady-state genetic', geneticSearch, { ...genetic, replacement: 'steady-state' }],
  ['fixed simulated evolution', simulatedEvolution, sime],
  ['adaptive simulated evolution', simulatedEvolution, { ...sime, selection: 'adaptive' }],
  ['gaussian simulated evolution', simulatedEvolution, { ...sime, selection: 'gaussian' }],
  ['stochastic evolution', stochasticEvolution, stoce],
  ['intensified stochastic evolution', stochasticEvolution, { ...stoce, intensify: true }],
];
const baselines = [
  ['random walk', randomSearch, { steps: 3000, strategy: 'walk' }],
  ['random sampling', randomSearch, { steps: 3000, strategy: 'sample' }],
];

function search(engine, parameters, costOf, { size = SIZE, control = toyControl() } = {}) {
  const space = new BitSpace(size, costOf, control.random);
  return { space, statistics: engine(space, parameters, control) };
}

const glass = spinGlass(SIZE, 7);
const ones = (bits) => bits.reduce((sum, bit) => sum + bit, 0);
const landscapes = [
  ['a spin glass', glass],
  ['tiny costs', (bits) => 1e-15 * glass(bits)],
  ['a cost with a tie-break', (bits) => Math.floor(glass(bits) / 16) + 1e-9 * ones(bits)],
  ['a hard limit', (bits) => glass(bits) + (ones(bits) > 5 ? 1e9 + 1e6 * ones(bits) : 0)],
].map(([name, costOf]) => [name, costOf, bruteForce(SIZE, costOf)]);

describe.each(engines)('%s', (_, engine, parameters) => {
  test.each(landscapes)('finds the optimum of %s', (_, costOf, optimum) => {
    const { space } = search(engine, parameters, costOf);
    expect([space.bestCost(), costOf(space.best())]).toEqual([optimum, optimum]);
  });
});

test.each(baselines)('%s comes across the optimum of 8 bits', (_, engine, parameters) => {
  const small = spinGlass(8, 1);
  expect(search(engine, parameters, small, { size: 8 }).space.bestCost()).toBe(
    bruteForce(8, small),
  );
});

describe.each([...engines, ...baselines])('%s', (_, engine, parameters) => {
  test('ends on a flat landscape and on one with nothing to move', () => {
    expect(search(engine, parameters, () => 0).statistics.rounds).toBe(1);
    const control = toyControl(1, { usesAllTime: true });
    expect(search(engine, parameters, () => 0, { size: 0, control }).statistics.rounds).toBe(0);
  });

  test('does little more once told to stop', () => {
    const { space } = search(engine, parameters, glass, { control: toyControl(1, { polls: 2 }) });
    expect(space.evaluations).toBeLessThan(150);
  });

  test('goes on until stopped when it is to use all the time', () => {
    const control = toyControl(1, { usesAllTime: true });
    let evaluations = 0;
    control.shouldStop = () => evaluations > 50_000;
    const counted = (bits) => (evaluations++, ones(bits));
    expect(search(engine, parameters, counted, { control }).statistics.rounds).toBeGreaterThan(1);
  });

  test('repeats itself, and ends with a report of its best', () => {
    const control = toyControl();
    const { space } = search(engine, parameters, ones, { control });
    expect(space.flips).toEqual(search(engine, parameters, ones).space.flips);
    expect(control.reports.at(-1)).toMatchObject({
      fraction: 1,
      metrics: { cost: space.bestCost() },
    });
  });
});

test('annealing starts where a typical rise has the stated chance, whatever the penalties', () => {
  const control = toyControl();
  const space = new BitSpace(SIZE, (bits) => 3 * ones(bits) + 1e9 * bits[0], control.random);
  space.load(new Int32Array(SIZE));
  const { startTemperature } = anneal(space, annealing, control);
  expect(Math.exp(-3 / startTemperature)).toBeCloseTo(annealing.startAcceptance);
});

describe('tabu search', () => {
  const shortTerm = { ...tabu, diversifyAfter: 0, tenure: 6 };
  const earlyReturns = (flips) =>
    flips.filter((bit, at) => flips.slice(Math.max(0, at - 6), at).includes(bit)).length;

  test('leaves an element alone for its tenure, unless the move aspires', () => {
    const strict = search(tabuSearch, { ...shortTerm, aspiration: 'none', candidates: 40 }, glass);
    expect(earlyReturns(strict.space.flips)).toBe(0);
    const { space, statistics } = search(
      tabuSearch,
      { ...shortTerm, aspiration: 'both', candidates: 40 },
      glass,
    );
    expect(statistics.aspirations).toBeGreaterThan(0);
    expect(earlyReturns(space.flips)).toBe(statistics.aspirations);
  });

  test('diversifies by moving the elements that have moved least', () => {
    // Bit 0 is so dear that no candidate list would choose it.
    const costOf = (bits) => 100 * bits[0];
    const timesSet = (diversifyAfter) =>
      search(
        tabuSearch,
        { ...shortTerm, candidates: 40, diversifyAfter, diversifyShare: 0.01 },
        costOf,
      ).space.flips.filter((bit) => bit === 0).length;
    expect(timesSet(0)).toBeLessThanOrEqual(1);
    expect(timesSet(100)).toBeGreaterThanOrEqual(5);
  });
});

test('a genetic search takes founders and hands back its population, best first', () => {
  const control = toyControl();
  const space = new BitSpace(40, ones, control.random);
  const founder = new Int32Array(40);
  const { population } = geneticSearch(space, { ...genetic, generations: 0 }, control, [founder]);
  expect(population).toHaveLength(genetic.population);
  expect(population[0]).toEqual({ solution: founder, cost: 0, violation: 0 });
});
