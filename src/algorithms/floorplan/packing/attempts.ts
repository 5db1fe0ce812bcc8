import type { Size } from '../../../domain/floorplan/design.js';
import { assignBoxes, type Boxes } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import type { Job } from '../../parallel/job.js';
import { Random } from '../../random.js';
import { Shapes } from '../shapes.js';
import { Wires } from '../wires.js';
import { AreaSearch } from './area-search.js';
import { annealWires, type AnnealingTask } from './wire-annealing.js';

interface Input {
  readonly instance: FloorplanInstance;
  readonly netWeight: Float64Array;
  /** Shared memory, in which the attempt that `isShown` keeps its boxes for a picture. */
  readonly preview: Boxes;
}

export type Attempt = { readonly seed: number; readonly isShown?: boolean } & (
  | ({ readonly kind: 'wire' } & AnnealingTask)
  | { readonly kind: 'area' | 'fit'; readonly trials: number }
);

/** Makes one packing: for short wires in a room, for least area, or just to fit the outline. */
export const attemptJob: Job<Input, Attempt, Boxes | undefined> = {
  module: import.meta.url,
  name: 'attemptJob',
  prepare({ instance, netWeight, preview }, shouldStop) {
    const shapes = new Shapes(instance);
    let last: { room: Size; wires: Wires } | undefined;
    return (attempt) => {
      if (shouldStop()) return undefined;
      const random = new Random(attempt.seed);
      if (attempt.kind !== 'wire') {
        const search = new AreaSearch(shapes, random, shouldStop);
        const { kind, trials } = attempt;
        return kind === 'area' ? search.tighten(trials) : search.fit(shapes.room, trials);
      }
      const { room } = attempt;
      if (last?.room.width !== room.width || last.room.height !== room.height)
        last = { room, wires: new Wires(instance, room, netWeight) };
      return annealWires(shapes, last.wires, attempt, random, (boxes) => {
        if (attempt.isShown) assignBoxes(preview, boxes);
        return shouldStop();
      });
    };
  },
};
