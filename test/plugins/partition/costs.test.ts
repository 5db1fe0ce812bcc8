import { PathTimer } from '../../../src/algorithms/timing/path-timer.js';
import { TableTimer } from '../../../src/algorithms/timing/table-timer.js';
import { circuitOf, minimise, setUp } from './running.js';

function costOf(circuit, costModel, blocks) {
  const { bench } = setUp(circuit, { objective: minimise(costModel), options: { imbalance: 50 } });
  return bench.objective.values(Int32Array.from(blocks))[0];
}

describe('sleep-time', () => {
  // Roy's section 2.3: m1 and m2 sleep together over (8, 12) and (16, 18), the others over (8, 9)
  // and (15, 16). The figure's own profiles are lost; these have the intersections that it states.
  const idle = {
    1: [
      [2, 12],
      [16, 20],
    ],
    2: [
      [8, 13],
      [15, 18],
    ],
    3: [
      [7, 12],
      [15, 17],
    ],
    4: [
      [5, 9],
      [14, 16],
    ],
    5: [
      [0, 3],
      [8, 20],
    ],
  };
  const rows = Object.entries(idle).flatMap(([cell, spans]) =>
    spans.map((span) => [cell, ...span]),
  );
  const circuit = circuitOf({
    'roy.hgr': '3 5 10\n1 2\n2 3 4\n4 5\n' + '2000\n'.repeat(5),
    'roy.csv': ['module,from,to', ...rows].join('\n'),
  });
  const blocks = [0, 0, 1, 1, 1];
  const gain = 6 + 2 - 0.1 * (2 + 2);

  test("is two blocks' time less the gain of Roy's example", () => {
    expect(costOf(circuit, 'sleep-time', blocks)).toBeCloseTo(2 * 20 - gain, 12);
  });

  // One net of three pins is cut, on a chip 100 µm square.
  const length = (1.1 * Math.sqrt(3) - 2) * 50 + 200;
  const nanoseconds = (0.115 * length * (0.00015 * length)) / 2 / 1000;

  test("elmore-delay follows Roy's formula", () => {
    expect(costOf(circuit, 'elmore-delay', blocks)).toBeCloseTo(nanoseconds, 12);
  });

  test("sleep-composite is the reciprocal of Roy's fitness", () => {
    const fitness = (0.5 * 2 + 0.5 * gain) / nanoseconds;
    expect(costOf(circuit, 'sleep-composite', blocks) * fitness).toBeCloseTo(1, 12);
  });
});

describe('a chain of three gates, with a short path beside it', () => {
  // The vertices are x, y, z, w, and then the inputs a and b.
  const circuit = circuitOf({
    'chain.bench':
      'INPUT(a)\nINPUT(b)\nOUTPUT(z)\nOUTPUT(w)\nx = NOT(a)\ny = AND(x, b)\nz = NOT(y)\nw = NOT(b)',
  });
  const uncut = new PathTimer(new TableTimer(circuit.netlist)).worstDelay();

  test('delay counts each crossing on a path, and not those on other paths', () => {
    expect(costOf(circuit, 'delay', [0, 0, 0, 0, 0, 0])).toBeCloseTo(uncut, 9);
    expect(costOf(circuit, 'delay', [0, 1, 0, 0, 0, 0])).toBeCloseTo(uncut + 2, 9);
    expect(costOf(circuit, 'delay', [1, 0, 1, 1, 0, 0])).toBeCloseTo(uncut + 3, 9);
  });

  test('power is the activity of the cut nets', () => {
    // y is 1 a quarter of the time, so it changes in 2 * 1/4 * 3/4 of the cycles.
    expect(costOf(circuit, 'power', [0, 0, 1, 0, 0, 0])).toBeCloseTo(3 / 8, 1);
  });
});
