import { NetkilnError } from '../../domain/errors.js';
import { floorplanViolations } from '../../domain/floorplan/check.js';
import { chipOf, type Boxes, type Floorplan } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import type { Problems } from '../../domain/problems.js';
import type { Control } from '../control.js';
import type { Objective } from '../search/objective.js';
import { MAX_BOXES, type Snapshot } from '../snapshot.js';
import type { Shapes } from './shapes.js';

/** What every floorplanner is given besides its instance and parameters. */
export interface FloorplanRun extends Control {
  readonly objective: Objective<Problems['floorplan']>;
  readonly start: Floorplan | undefined;
}

/** Whether a term grows with the floorplan's area and with nothing else. */
export const isArea = ({ id }: { id: string }): boolean => id === 'area' || id === 'dead-space';

export function snapshotOf(instance: FloorplanInstance, boxes: Boxes): Snapshot {
  const { right, top } = chipOf(instance, boxes);
  const { x, y, width, height } = boxes;
  const shown = [...x.subarray(0, MAX_BOXES).keys()];
  return {
    width: right,
    height: top,
    boxes: shown.flatMap((b) => [x[b], y[b], width[b], height[b]]),
  };
}

/** The best of the floorplans that it is shown: of those nearest to legal, the cheapest. */
export class BestFloorplan {
  private best?: { floorplan: Floorplan; values: Float64Array; excess: number; cost: number };

  constructor(
    private readonly shapes: Shapes,
    private readonly run: FloorplanRun,
  ) {}

  get floorplan(): Floorplan {
    if (!this.best) throw new Error('no floorplan has been considered');
    return this.best.floorplan;
  }

  get isLegal(): boolean {
    return this.best?.excess === 0;
  }

  /** Says whether the floorplan, which must not overlap, is the best so far. */
  consider(floorplan: Floorplan): boolean {
    const { objective } = this.run;
    const values = objective.values(floorplan);
    const excess = this.shapes.excess(floorplan);
    const cost = objective.combine(values);
    if (excess === 0) objective.offer(values, () => floorplan);
    const { best } = this;
    if (best && (excess === best.excess ? cost >= best.cost : excess > best.excess)) return false;
    this.best = { floorplan, values, excess, cost };
    return true;
  }

  /** Considers the user's start, if there is a legal one. */
  considerStart(): void {
    const { start } = this.run;
    if (!start || !floorplanViolations(this.shapes.instance, start).next().done) return;
    this.consider({ ...start, optimalityGap: undefined, adjacencies: undefined });
  }

  /** Reports the best costs, with a picture of `shown` or else of the best floorplan. */
  report(phase: string, fraction?: number, shown?: () => Boxes): void {
    const { run, best } = this;
    run.report({
      phase,
      fraction: run.usesAllTime ? undefined : fraction,
      metrics: best && run.objective.metrics(best.values),
      best: best && (() => best.floorplan),
      snapshot: best && (() => snapshotOf(this.shapes.instance, shown?.() ?? best.floorplan)),
    });
  }
}

/** For methods whose representation leaves no say in where a block lies. */
export function refusePreplaced({ design }: FloorplanInstance, algorithm: string): void {
  const block = design.blocks.find(({ fixed }) => fixed);
  if (!block) return;
  throw new NetkilnError(
    'UNSUPPORTED',
    `algorithm "${algorithm}" cannot keep a block such as ${block.name} where it is pre-placed. Use packing, cluster-growth or milp`,
  );
}
