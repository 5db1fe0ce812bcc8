import { KERNELS } from '../../../src/algorithms/place/kernels/hand.js';
import { Kernels } from '../../../src/algorithms/place/kernels/kernels.js';
import { Random } from '../../../src/algorithms/random.js';
import { field, shares, smoothLength, sum } from './twin.js';

const [COLUMNS, ROWS, STRIDE, BIN_HEIGHT, CELLS, OBJECTS] = [16, 8, 20, 1.5, 30, 40];
const DEGREES = [2, 3, 5, 20];
const SETTINGS = {
  binHeight: BIN_HEIGHT,
  smoothing: 2,
  penalty: 0.7,
  stiffness: 0.25,
  step: 0.5,
  momentum: 0.8,
};

/** Cell `i` has pin `i`. Everything else is random. */
function setUp() {
  const sizes = {
    objectCount: OBJECTS,
    cellCount: CELLS,
    netCount: DEGREES.length,
    pinCount: CELLS,
    largestNet: 20,
  };
  const kernels = new Kernels({ ...sizes, threads: 1, columns: COLUMNS, rows: ROWS });
  const { arrays } = kernels;
  const random = new Random(1);
  const fill = (name, low, high) =>
    arrays[name].set(arrays[name].map(() => low + (high - low) * random.float()));
  for (const name of ['position', 'major']) fill(name, 0, 12);
  for (const name of ['gradient', 'pinOffset']) fill(name, -1, 1);
  for (const name of ['halfSize', 'charge', 'pull', 'netWeight']) fill(name, 0.2, 3);
  fill('fixedDensity', 0, 0.5);
  DEGREES.forEach((degree, net) => (arrays.netStart[net + 1] = arrays.netStart[net] + degree));
  for (const name of ['pinObject', 'pinSlot', 'slotStart'])
    arrays[name].set(arrays[name].map((_, at) => Math.min(at, CELLS)));
  const before = structuredClone({
    position: [...arrays.position],
    major: [...arrays.major],
    gradient: [...arrays.gradient],
  });
  kernels.set(SETTINGS);
  kernels.run(...KERNELS);
  return { kernels, before, ...arrays };
}

const state = setUp();
const { kernels, before, position, halfSize, charge } = state;
const objects = [...Array(OBJECTS).keys()];
const footprints = objects.map((object) => {
  const across = shares(position[2 * object], halfSize[2 * object], COLUMNS);
  const up = shares(
    position[2 * object + 1] / BIN_HEIGHT,
    halfSize[2 * object + 1] / BIN_HEIGHT,
    ROWS,
  );
  return up.map((y) => across.map((x) => charge[object] * x * y));
});
const densityOf = (count) =>
  footprints[0].map((row, y) =>
    row.map(
      (_, x) =>
        state.fixedDensity[y * STRIDE + x] +
        sum(footprints.slice(0, count).map((own) => own[y][x])),
    ),
  );
const expectedField = field(densityOf(OBJECTS), BIN_HEIGHT);

test('a step moves each object by the rule of Nesterov, within the core', () => {
  for (let at = 0; at < 2 * OBJECTS; at++) {
    const clamp = (value) =>
      Math.min(
        (at % 2 ? ROWS * BIN_HEIGHT : COLUMNS) - halfSize[at],
        Math.max(halfSize[at], value),
      );
    const major = clamp(before.position[at] - SETTINGS.step * before.gradient[at]);
    expect(state.major[at]).toBeCloseTo(major, 4);
    expect(position[at]).toBeCloseTo(
      clamp(major + SETTINGS.momentum * (major - before.major[at])),
      4,
    );
  }
});

test('the wire gradient is the slope of the weighted-average length', () => {
  let length = 0;
  DEGREES.forEach((degree, net) => {
    for (const axis of [0, 1]) {
      const entries = Array.from(
        { length: degree },
        (_, at) => 2 * (state.netStart[net] + at) + axis,
      );
      const points = entries.map((entry) => position[entry] + state.pinOffset[entry]);
      length += Math.max(...points) - Math.min(...points);
      entries.forEach((entry, at) => {
        const shifted = (by) => smoothLength(points.with(at, points[at] + by), SETTINGS.smoothing);
        const slope = (shifted(1e-4) - shifted(-1e-4)) / 2e-4;
        // The kernel's exponential is an approximation.
        expect(Math.abs(state.slotGradient[entry] / state.netWeight[net] - slope)).toBeLessThan(
          0.03,
        );
      });
    }
  });
  expect(kernels.sum('wireLength')).toBeCloseTo(length, 3);
});

test('the overflow leaves the fillers out, and the field is that of plain cosine sums', () => {
  expect(kernels.sum('overflow')).toBeCloseTo(
    sum(
      densityOf(CELLS)
        .flat()
        .map((own) => Math.max(0, own - 1)),
    ),
    1,
  );
  expectedField.forEach((row, y) =>
    row.forEach(([alongX, alongY], x) => {
      expect(state.fieldX[y * STRIDE + x]).toBeCloseTo(alongX, 2);
      expect(state.fieldY[y * STRIDE + x]).toBeCloseTo(alongY, 2);
    }),
  );
});

test("an object's gradient is its wires' less the field's force, over its curvature", () => {
  for (const object of objects) {
    for (const axis of [0, 1]) {
      const force = sum(
        footprints[object].flatMap((row, y) =>
          row.map((own, x) => own * expectedField[y][x][axis]),
        ),
      );
      const wires = object < CELLS ? state.slotGradient[2 * object + axis] : 0;
      const curvature = SETTINGS.stiffness * state.pull[object] + SETTINGS.penalty * charge[object];
      expect(state.gradient[2 * object + axis]).toBeCloseTo(
        (wires - SETTINGS.penalty * force) / curvature,
        2,
      );
    }
  }
});
