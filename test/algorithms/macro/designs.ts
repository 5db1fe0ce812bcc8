import { Random } from '../../../src/algorithms/random.js';
import { hardImplementation } from '../../../src/domain/floorplan/design.js';
import { emptyFloorplan, setPose } from '../../../src/domain/floorplan/floorplan.js';
import { WiringBuilder } from '../../../src/domain/place/wiring-builder.js';
import { floorplanProblem } from '../../../src/problems/floorplan/problem.js';

/** Boxes are [x, y, width, height]. A pin is [block, dx, dy], in shares of its sides from its centre. */
export function planned(boxes, nets) {
  const wiring = new WiringBuilder();
  nets.forEach((pins, net) => {
    wiring.openNet(`n${net}`);
    for (const [block, dx, dy] of pins) wiring.addPin(block, dx, dy);
  });
  const blocks = boxes.map(([, , width, height], block) => ({
    name: `b${block}`,
    implementations: [hardImplementation(width, height)],
  }));
  const blockDesign = { name: 'test', blocks, pads: [], ...wiring.finish() };
  const floorplan = emptyFloorplan(boxes.length);
  boxes.forEach(([x, y, width, height], block) =>
    setPose(floorplan, block, { x, y, width, height, orientation: 0, implementation: 0 }),
  );
  return {
    instance: floorplanProblem.instance({ blockDesign }, floorplanProblem.options.parse({})),
    floorplan,
  };
}

export const PINWHEEL = [
  [0, 0, 60, 30],
  [60, 0, 30, 60],
  [30, 60, 60, 30],
  [0, 30, 30, 60],
  [30, 30, 30, 30],
];

export function randomNets(random: Random, blocks, count) {
  const pin = () => {
    const [edge, along] = [random.int(2) - 0.5, (1 + random.int(19)) / 20 - 0.5];
    return [random.int(blocks), ...(random.int(2) ? [edge, along] : [along, edge])];
  };
  return Array.from({ length: count }, () => Array.from({ length: 2 + random.int(3) }, pin));
}

/** Cuts a box again and again, and leaves some room round each block. */
export function slicedBoxes(random: Random, count, [x, y, width, height] = [0, 0, 400, 400]) {
  if (count === 1)
    return [[x, y, width * (1 - random.int(3) / 8), height * (1 - random.int(3) / 8)]];
  const first = 1 + random.int(count - 1);
  const share = first / count;
  const halves =
    width > height
      ? [
          [x, y, width * share, height],
          [x + width * share, y, width * (1 - share), height],
        ]
      : [
          [x, y, width, height * share],
          [x, y + height * share, width, height * (1 - share)],
        ];
  return [
    ...slicedBoxes(random, first, halves[0]),
    ...slicedBoxes(random, count - first, halves[1]),
  ];
}

/** Boxes thrown down at random, which seldom slice. */
export function scatteredBoxes(random: Random, count) {
  const boxes = [];
  while (boxes.length < count) {
    const box = [random.int(200), random.int(200), 10 + random.int(90), 10 + random.int(90)];
    if (!boxes.some((other) => overlap(box, other))) boxes.push(box);
  }
  return boxes;
}

const overlap = (a, b) =>
  [0, 1].every(
    (axis) =>
      Math.min(a[axis] + a[axis + 2], b[axis] + b[axis + 2]) - Math.max(a[axis], b[axis]) > 1e-6,
  );

export function overlapsIn({ blocks }) {
  const boxes = blocks.map(({ x, y, width, height }) => [x, y, width, height]);
  return boxes.filter((box, block) => boxes.slice(0, block).some((other) => overlap(box, other)));
}
