import { calibrate, meanError } from '../../../src/algorithms/shape/calibration.js';
import { ShapeEstimator } from '../../../src/algorithms/shape/estimate.js';
import { PAPER_FACTORS, pinkFunction } from '../../../src/algorithms/shape/pink-model.js';
import { circuitAt } from '../../../bench/in-thread.js';
import { loadCircuit } from '../../../src/engine/load-circuit.js';
import { readCircuit } from '../../../src/formats/read-circuit.js';
import { unplacedLayout } from '../../../src/problems/unplaced-layout.js';
import { example } from '../../support/circuits.js';

const cells = (...widths) => ({ width: widths, height: widths.map(() => 10) });
const soc = new ShapeEstimator(
  unplacedLayout(loadCircuit(circuitAt(example('soc.bench'))), 'a test'),
);

test('two cells follow equations 11 to 16, as worked out on paper', () => {
  const [stacked, beside] = pinkFunction(
    cells(10, 6),
    { sides: [0, 1], nets: 100 },
    1,
    PAPER_FACTORS,
  );
  // Feedthroughs 6 and 3.6 + 4 give 0.5 * 6.8 + 0.5 * 6 = 6.4, of the 10 vertical tracks needed.
  expect(stacked.size.map((side) => +side.toFixed(6))).toEqual([13.6, 70]);
  // Side by side they have 9.6 of 10.
  expect(beside.size.map((side) => +side.toFixed(6))).toEqual([16.4, 50]);
  expect([stacked.rows, beside.rows]).toEqual([2, 1]);
});

test('without nets the function is that of all ways to turn the cuts', () => {
  const layout = cells(4, 9, 13, 6, 21);
  const cut = (a, b) => ({ sides: [a, b], nets: 0 });
  const tree = cut(cut(0, 1), cut(2, cut(3, 4)));
  const all = (node) =>
    typeof node === 'number'
      ? [[layout.width[node], 10]]
      : all(node.sides[0]).flatMap(([w, h]) =>
          all(node.sides[1]).flatMap(([v, g]) => [
            [w + v, Math.max(h, g)],
            [Math.max(w, v), h + g],
          ]),
        );
  const sizes = all(tree);
  const corners = sizes.filter(
    ([w, h]) => !sizes.some(([v, g]) => v <= w && g <= h && v + g < w + h),
  );
  expect(
    new Set(pinkFunction(layout, tree, 1, PAPER_FACTORS).map(({ size }) => size.join())),
  ).toEqual(new Set(corners.map(String)));
});

test('the colours add up, and each wider shape is lower', () => {
  const shapes = soc.shapes(PAPER_FACTORS);
  expect(shapes.length).toBeGreaterThan(10);
  for (const [place, { area, blue, black, pink, red, width, height }] of shapes.entries()) {
    expect(blue + black + pink + red).toBeCloseTo(area, 4);
    expect(Math.min(black, pink, red)).toBeGreaterThanOrEqual(0);
    if (place > 0)
      expect([width > shapes[place - 1].width, height < shapes[place - 1].height]).toEqual([
        true,
        true,
      ]);
  }
});

test('calibration finds factors that explain layouts made with other ones', () => {
  const truth = {
    ...PAPER_FACTORS,
    verticalCutOrthogonal: 1.2,
    horizontalCutParallel: 1.4,
    redShift: 0.6,
  };
  const measured = [
    { estimator: soc, layouts: soc.shapes(truth).filter((_, place) => place % 5 === 0) },
  ];
  expect(meanError(measured, PAPER_FACTORS)).toBeGreaterThan(0.15);
  expect(meanError(measured, calibrate(measured, PAPER_FACTORS))).toBeLessThan(0.04);
});

test('module instances get shapes of their own, and share the wiring between them', () => {
  const text = `
    module half (a, b, s, c); input a, b; output s, c; xor (s, a, b); and (c, a, b); endmodule
    module full (a, b, i, s, c); input a, b, i; output s, c; wire t, u, v;
      half first (a, b, t, u); half second (t, i, s, v); or (c, u, v); endmodule`;
  const circuit = readCircuit([{ name: 'full.v', bytes: Buffer.from(text) }]);
  const instances = new ShapeEstimator(unplacedLayout(circuit, 'a test')).instances({
    ...PAPER_FACTORS,
    verticalCutOrthogonal: 2,
    horizontalCutParallel: 2,
  });
  expect(instances.map(({ name }) => name)).toEqual(['first', 'second']);
  expect(instances[0].green).toBeGreaterThan(0);
  expect({ ...instances[1], name: 'first' }).toEqual(instances[0]);
});
