import type { Floorplan } from '../floorplan/floorplan.js';
import { isBounded, type Spread } from '../macro-route/bounds.js';
import { floorplanFrom } from '../macro-route/polar-graphs.js';
import { AXES, type Axis } from '../macro-route/rooms.js';
import type { CompactInstance, Positions } from './instance.js';

export interface Measures {
  /** Of the box round the blocks and the border channels. */
  readonly width: number;
  readonly height: number;
  /** That box, less the staircase that the blocks leave free in each corner. */
  readonly polygonArea: number;
  /** The paper's objective, which is at most 2. */
  readonly quality: number;
}

export function measuresOf(
  { sizes, borders, targetAspect }: CompactInstance,
  positions: Positions,
): Measures {
  const starts = AXES.map((axis) =>
    Array.from(positions[axis], (start, block) => start - borders[axis][0][block]),
  );
  const ends = AXES.map((axis) =>
    Array.from(
      positions[axis],
      (start, block) => start + sizes[axis][block] + borders[axis][1][block],
    ),
  );
  const [least, most] = [
    starts.map((values) => Math.min(...values)),
    ends.map((values) => Math.max(...values)),
  ];
  const [width, height] = AXES.map((axis) => most[axis] - least[axis]);
  // By axis, each block's distance from the two sides of the box.
  const insets = AXES.map((axis) => [
    starts[axis].map((start) => start - least[axis]),
    ends[axis].map((end) => most[axis] - end),
  ]);
  let free = 0;
  for (const across of insets[0]) for (const up of insets[1]) free += staircase(across, up);

  const blockArea = sizes[0].reduce((sum, side, block) => sum + side * sizes[1][block], 0);
  const polygonArea = Math.max(blockArea, width * height - free);
  const aspect = height / width;
  const fit = Math.min(aspect / targetAspect, targetAspect / aspect);
  return {
    width,
    height,
    polygonArea,
    quality: (blockArea / polygonArea + blockArea / (width * height)) * fit,
  };
}

/** The area next to the origin that lies above and to the right of none of the points. */
function staircase(x: readonly number[], y: readonly number[]): number {
  const order = [...x.keys()].sort((a, b) => x[a] - x[b]);
  let [area, height] = [0, y[order[0]]];
  for (let place = 1; place < order.length && height > 0; place++) {
    area += height * (x[order[place]] - x[order[place - 1]]);
    height = Math.min(height, y[order[place]]);
  }
  return area;
}

/** The layout with the box round its blocks and border channels. */
export function spreadOf({ sizes, borders }: CompactInstance, starts: Positions): Spread {
  const least = (axis: Axis): number =>
    Math.min(...starts[axis].map((start, block) => start - borders[axis][0][block]));
  const most = (axis: Axis): number =>
    Math.max(
      ...starts[axis].map((start, block) => start + sizes[axis][block] + borders[axis][1][block]),
    );
  return { starts, box: { low: [least(0), least(1)], high: [most(0), most(1)] } };
}

export function shifted([x, y]: Positions, [dx, dy]: readonly number[]): Positions {
  return [x.map((start) => start + dx), y.map((start) => start + dy)];
}

/** The layout with the outer edge of its border channels at the origin. */
export function atOrigin(instance: CompactInstance, positions: Positions): Positions {
  const { low } = spreadOf(instance, positions).box;
  return shifted(positions, [-low[0], -low[1]]);
}

/** The layout as a floorplan, which is moved to the origin unless it has bounds to keep to. */
export function floorplanAt(instance: CompactInstance, positions: Positions): Floorplan {
  const routed = instance.routed.instance;
  return floorplanFrom(routed, isBounded(routed) ? positions : atOrigin(instance, positions));
}
