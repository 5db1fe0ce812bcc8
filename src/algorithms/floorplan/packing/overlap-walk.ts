import type { Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import { startKernels, type KernelInstance } from '../../kernel-instance.js';
import type { Shapes } from '../shapes.js';
import { startsOf, type Wires } from '../wires.js';

/** What `../kernels/assembly` exports besides its arrays, and describes. */
interface WalkKernels {
  indexBoxes(): void;
  sweep(sweeps: number, temperature: number, price: number): void;
  reweigh(growth: number, memory: number): number;
}

type Numbers = Int32Array | Float64Array;

/** A walk of boxes that stay inside a room but may overlap, which the kernels take. */
export class OverlapWalk {
  readonly kernels: WalkKernels;
  private readonly instance: KernelInstance;
  private readonly corner: Numbers;
  private readonly size: Numbers;

  constructor(
    shapes: Shapes,
    wires: Wires,
    private readonly boxes: Boxes,
    room: Size,
    seed: number,
  ) {
    const { movable, area, count, epsilon } = shapes;
    const forms = shapes.forms.flat();
    this.instance = startKernels(new URL('../kernels/kernels.wasm', import.meta.url), {
      blockCount: count,
      movableCount: movable.length,
      cellCount: wires.x.length,
      formCount: forms.length,
      linkCount: wires.arrays.linkCell.length,
      tieCount: wires.arrays.tieFirst.length,
      pinCount: wires.arrays.pinCell.length,
      roomWidth: room.width,
      roomHeight: room.height,
      meanSide: Math.sqrt(shapes.totalArea / count),
      epsilon,
      seed,
    });
    this.kernels = this.instance.exports as unknown as WalkKernels;

    bringInside(shapes, boxes, room);
    wires.follow(boxes);
    const arrays = {
      ...wires.arrays,
      movable,
      area,
      centre: paired(wires.x, wires.y),
      margin: paired(shapes.marginX, shapes.marginY),
      formStart: startsOf(shapes.forms),
      formArea: Float64Array.from(forms, (form) => form.area),
      minWidth: Float64Array.from(forms, (form) => form.minWidth),
      maxWidth: Float64Array.from(forms, (form) => form.maxWidth),
    };
    for (const [name, values] of Object.entries(arrays)) this.fill(name, values);
    this.corner = this.fill('corner', paired(boxes.x, boxes.y));
    this.size = this.fill('size', paired(boxes.width, boxes.height));
    this.kernels.indexBoxes();
  }

  /** The boxes that the walk was given, moved to where it is now. */
  current(): Boxes {
    const { boxes, corner, size } = this;
    for (let box = 0; box < boxes.x.length; box++) {
      boxes.x[box] = corner[2 * box];
      boxes.y[box] = corner[2 * box + 1];
      boxes.width[box] = size[2 * box];
      boxes.height[box] = size[2 * box + 1];
    }
    return boxes;
  }

  private fill(name: string, values: Numbers): Numbers {
    const { exports, memory } = this.instance;
    const View = values.BYTES_PER_ELEMENT === 4 ? Int32Array : Float64Array;
    const view = new View(memory.buffer, (exports[name] as { value: number }).value, values.length);
    view.set(values);
    return view;
  }
}

function bringInside(shapes: Shapes, boxes: Boxes, room: Size): void {
  const { x, y, width, height } = boxes;
  for (const block of shapes.movable) {
    if (width[block] > room.width || height[block] > room.height) {
      shapes.fit(block, room.width, room.height);
      shapes.assign(boxes, block);
    }
    x[block] = Math.max(0, Math.min(x[block], room.width - width[block]));
    y[block] = Math.max(0, Math.min(y[block], room.height - height[block]));
  }
}

function paired(x: Float64Array, y: Float64Array): Float64Array {
  return new Float64Array(2 * x.length).map((_, at) => (at % 2 === 0 ? x : y)[at >> 1]);
}
