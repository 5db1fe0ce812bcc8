import { analyseActivity } from '../../../src/algorithms/activity/analyse-activity.js';
import { simulateIdleProfile } from '../../../src/algorithms/activity/simulate-idle-profile.js';
import { generateArithmetic, multiplier } from '../../../src/algorithms/generate/arithmetic.js';
import { read } from '../../formats/reading.js';
import { evaluateNetlist } from '../evaluate-netlist.js';

/** Exact figures from the stationary distribution of the Markov chain over states. */
function exact(netlist, stateCount: number, p: number) {
  const inputCount = netlist.inputs.nets.length;
  const cycles = Array.from({ length: stateCount }, (_, state) =>
    Array.from({ length: 2 ** inputCount }, (_, inputs) => {
      const ones = inputs.toString(2).replaceAll('0', '').length;
      return {
        ...evaluateNetlist(netlist, inputs, state),
        chance: p ** ones * (1 - p) ** (inputCount - ones),
      };
    }),
  );
  let share = cycles.map((_, state) => Number(state === 0));
  for (let step = 0; step < 1000; step++) {
    const next = share.map(() => 0);
    cycles.forEach((row, state) =>
      row.forEach((cycle) => (next[cycle.next] += share[state] * cycle.chance)),
    );
    share = next;
  }
  const mean = (value) =>
    cycles.reduce(
      (sum, row, state) => sum + share[state] * row.reduce((s, c) => s + c.chance * value(c), 0),
      0,
    );
  return netlist.netNames.map((_, net) => ({
    probability: mean((cycle) => cycle.nets[net]),
    activity: mean((cycle) =>
      cycles[cycle.next].reduce(
        (s, c) => s + c.chance * Number(c.nets[net] !== cycle.nets[net]),
        0,
      ),
    ),
  }));
}

const COUNTER = `INPUT(go)\nINPUT(keep)\nOUTPUT(b)
  a = DFF(a1)\nb = DFF(b1)\na1 = XOR(a, go)\nc = AND(a, go)\nx = XOR(b, c)\nb1 = AND(x, keep)`;

test.each([
  ['a multiplier', () => generateArithmetic(multiplier, 3), 1, 0.5],
  ['a multiplier with biased inputs', () => generateArithmetic(multiplier, 2), 1, 0.3],
  ['a counter', () => read({ COUNTER }).netlist, 4, 0.5],
  ['a counter with biased inputs', () => read({ COUNTER }).netlist, 4, 0.9],
])('%s has its exact probabilities and activities', (_, create, states, inputProbability) => {
  const netlist = create();
  const report = analyseActivity(netlist, { inputProbability, cycles: 8192 });
  exact(netlist, states, inputProbability).forEach(({ probability, activity }, net) => {
    expect(report.probability[net]).toBeCloseTo(probability, 2);
    expect(report.activity[net]).toBeCloseTo(activity, 2);
  });
});

test('a clock changes twice a cycle, and a held bit keeps its initial value', () => {
  const { netlist } = read({ 'a.blif': '.inputs c\n.outputs q\n.latch q q re c 1' });
  const { activity, probability } = analyseActivity(netlist);
  expect([[...activity], [...probability]]).toEqual([
    [2, 0],
    [0.5, 1],
  ]);
});

test('an inverter sleeps with its input, and a toggling flip-flop never', () => {
  const { netlist } = read({ 'a.bench': 'INPUT(a)\ny = NOT(a)\nq = DFF(n)\nn = NOT(q)' });
  const { intervalStart, from, to } = simulateIdleProfile(netlist);
  const [inverter, flipFlop, , input] = [0, 1, 2, 3].map((vertex) =>
    [...from.keys()]
      .slice(intervalStart[vertex], intervalStart[vertex + 1])
      .map((at) => [from[at], to[at]]),
  );
  expect(inverter.length).toBeGreaterThan(5);
  expect(inverter).toEqual(input);
  expect(flipFlop).toEqual([]);
});
