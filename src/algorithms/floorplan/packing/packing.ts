import type { Size } from '../../../domain/floorplan/design.js';
import { extentOf, type Boxes, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { sharedArray } from '../../parallel/shared-memory.js';
import { withTaskPool, type RunTasks } from '../../parallel/task-pool.js';
import { pairSpace } from '../search/pair-space.js';
import { Shapes } from '../shapes.js';
import { BestFloorplan, isArea, type FloorplanRun } from '../task.js';
import { Wires } from '../wires.js';
import { attemptJob, type Attempt } from './attempts.js';
import { firstFit } from './first-fit.js';
import { netWeightsOf } from './net-weights.js';
import { shiftIntoWhiteSpace } from './shift.js';

export interface PackingParameters {
  /** Moves of each block in one annealing, for 300 blocks. */
  readonly sweeps: number;
  readonly starts?: number;
  /** Skyline packings in a search for least area, for 100 blocks. */
  readonly packings: number;
  /** Moves at each temperature under an objective that the engines do not know. */
  readonly refinement: number;
}

/** Small designs get more attempts: about this many blocks are annealed in all, or fewer in haste. */
const BLOCKS_IN_ALL = 300;
const UNHURRIED_SWEEPS = 6000;
const MAX_ATTEMPTS = 32;
/** With fewer sweeps than this, up to `UNHURRIED_SWEEPS`, an annealing tends to end jammed. */
const SWEEPS_PER_BLOCK = 20;
/**
 * A design of this many blocks gets all the sweeps. Smaller ones settle sooner and larger ones cannot
 * afford them, so both get fewer, as the square root of the ratio.
 */
const FULL_SWEEPS_BLOCKS = 300;
/** The white space of the rooms that are probed when the outline is not simply the room to use. */
const WHITE_SPACES = [0.4, 0.2, 0.12, 0.08, 0.05, 0.03, 0.015];
const PROBE_SHARE = 0.25;
/** Later rooms are the best floorplan's extent, with each side changed by up to this share. */
const ROOM_JITTER = 0.015;
/** How far along its schedule an annealing begins that improves a floorplan. */
const REHEAT = 0.45;
/** Where few annealings have fitted, others begin at a packing that does, with overlap this much dearer. */
const STIFFNESSES = [2, 4, 10, 40];
/** A design with fewer blocks gets no more packings than one with this many. */
const FEW_BLOCKS = 25;
/** Each round of a run that uses all its time works this much longer, up to a limit. */
const ROUND_GROWTH = 1.6;
const MAX_ROUND_SCALE = 16;
const REFINEMENT = { startAcceptance: 0.05, cooling: 0.85, frozenShare: 0.02 };

/**
 * The default floorplanner. Skyline packing finds small areas and fits tight outlines; annealing
 * with priced overlap finds short wires. The objective chooses among their results, and an
 * objective that neither engine knows is then annealed itself, on sequence pairs.
 */
export async function packFloorplan(
  instance: FloorplanInstance,
  parameters: PackingParameters,
  run: FloorplanRun,
): Promise<Floorplan> {
  const shapes = new Shapes(instance);
  const best = new BestFloorplan(shapes, run);
  best.considerStart();
  best.consider(shapes.floorplanOf(firstFit(shapes, run)));
  best.report('packing', 0);
  if (shapes.movable.length === 0) return best.floorplan;

  const packer = new Packer(shapes, parameters, run, best);
  const control = { threads: run.threads, shouldStop: () => packer.look() };
  const input = { instance, netWeight: packer.netWeight, preview: packer.preview };
  await withTaskPool(attemptJob, input, control, async (runTasks) => {
    await packer.survey(runTasks);
    let scale = 1;
    do {
      await packer.improve(runTasks, scale);
      scale = Math.min(MAX_ROUND_SCALE, scale * ROUND_GROWTH);
    } while (run.usesAllTime && !run.shouldStop());
  });
  return best.floorplan;
}

type Runner = RunTasks<Attempt, Boxes | undefined>;

class Packer {
  readonly netWeight: Float64Array;
  readonly preview: Boxes;
  /** The skyline cannot pack round pre-placed blocks. */
  private readonly hasSkyline: boolean;
  private readonly isAreaOnly: boolean;
  /** Whether all of the outline is the room to anneal in. */
  private readonly fillsOutline: boolean;
  private readonly isNative: boolean;
  private readonly sweeps: number;
  private readonly packings: number;
  private readonly blocksInAll: number;
  private fraction = 0;

  constructor(
    private readonly shapes: Shapes,
    private readonly parameters: PackingParameters,
    private readonly run: FloorplanRun,
    private readonly best: BestFloorplan,
  ) {
    const { instance, count } = shapes;
    const { objective } = run;
    const { terms } = objective;
    this.netWeight = netWeightsOf(shapes, objective, objective.values(best.floorplan));
    const [x, y, width, height] = [0, 1, 2, 3].map(() => sharedArray(Float64Array, count));
    this.preview = { x, y, width, height };
    this.hasSkyline = shapes.movable.length === count;
    this.isAreaOnly = terms.every(isArea);
    this.fillsOutline =
      instance.outline !== undefined && terms.every((term) => term.perNet !== undefined);
    this.isNative = terms.every(
      (term) => isArea(term) || (term.id === 'hpwl' && !instance.exactPins),
    );
    const least = Math.min(SWEEPS_PER_BLOCK * count, UNHURRIED_SWEEPS);
    const wanted = parameters.sweeps * Math.sqrt(Math.min(1, count / FULL_SWEEPS_BLOCKS));
    this.sweeps = Math.max(least, wanted) * Math.sqrt(Math.min(1, FULL_SWEEPS_BLOCKS / count));
    this.blocksInAll = BLOCKS_IN_ALL * Math.min(1, parameters.sweeps / UNHURRIED_SWEEPS);
    this.packings = parameters.packings * (100 / Math.max(FEW_BLOCKS, count)) ** 2;
  }

  /** Reports, and says whether to stop. */
  look(): boolean {
    const { shapes, preview } = this;
    const shown = preview.width[0] > 0 ? (): Boxes => shapes.floorplanOf(preview) : undefined;
    this.best.report(shown ? 'annealing' : 'packing', this.fraction, shown);
    return this.run.shouldStop();
  }

  /** Finds out how much white space the objective wants. */
  async survey(runTasks: Runner): Promise<void> {
    const { shapes, hasSkyline } = this;
    if (this.fillsOutline || (this.isAreaOnly && hasSkyline)) return;
    const rooms = WHITE_SPACES.map((share) => shapes.frame(shapes.totalArea * (1 + share)));
    if (shapes.instance.outline) rooms[0] = shapes.room;
    const probes = rooms.map((room) => this.annealing(room, PROBE_SHARE));
    if (hasSkyline) probes.push(this.packing('area', PROBE_SHARE));
    await this.race(runTasks, probes, 0.4);
  }

  async improve(runTasks: Runner, scale: number): Promise<void> {
    const { shapes, best, run } = this;
    if (this.isAreaOnly && this.hasSkyline) {
      const length = this.parameters.starts ?? 2;
      await this.race(
        runTasks,
        Array.from({ length }, () => this.packing('area', scale)),
        1,
      );
      return;
    }
    // A handful of blocks has few arrangements to miss.
    const most = Math.min(MAX_ATTEMPTS, 2 ** (shapes.count - 1));
    const usual = Math.max(2, Math.min(most, Math.round(this.blocksInAll / shapes.count)));
    const attempts = Array.from({ length: this.parameters.starts ?? usual }, (_, index) => {
      const improves = index === 0 && (run.start !== undefined || scale > 1);
      return this.annealing(this.someRoom(), scale, improves ? best.floorplan : undefined);
    });
    let found = await this.race(runTasks, attempts, 0.9);
    if (run.shouldStop()) return;
    if (!best.isLegal && this.hasSkyline && shapes.instance.outline) {
      await this.race(runTasks, [this.packing('fit', scale), this.packing('fit', scale)], 0.9);
    }
    if (2 * found < attempts.length && best.isLegal) found += await this.salvage(runTasks, scale);
    if (!this.isNative || !best.isLegal || found === 0) this.refine(scale);
  }

  /** In a tight room, works on from the best packing that fits, which may be the skyline's. */
  private async salvage(runTasks: Runner, scale: number): Promise<number> {
    const { shapes, best } = this;
    const room = this.fillsOutline ? shapes.room : this.bestExtent();
    const boxes = shapes.boxesOf(best.floorplan);
    shiftIntoWhiteSpace(shapes, new Wires(shapes.instance, room, this.netWeight), boxes, room, () =>
      this.look(),
    );
    best.consider(shapes.floorplanOf(boxes));
    const start = { boxes, progress: 0 };
    const attempts = STIFFNESSES.map((stiffness) => ({
      ...this.annealing(room, scale),
      start,
      stiffness,
    }));
    return this.race(runTasks, attempts, 0.9);
  }

  private refine(scale: number): void {
    const { shapes, best, run } = this;
    const sweeps = (scale * this.parameters.refinement) / shapes.movable.length;
    if (sweeps === 0 || run.shouldStop()) return;
    best.consider(
      pairSpace(shapes, run, best.floorplan).anneal({ ...REFINEMENT, sweeps }, 'refining'),
    );
  }

  /** Runs attempts until the run's fraction is `until`. Returns how many gave a result. */
  private async race(runTasks: Runner, attempts: Attempt[], until: number): Promise<number> {
    const step = Math.max(0, until - this.fraction) / attempts.length;
    // On one thread the attempts take turns, so all can be shown.
    const tasks = attempts.map((own, i) => ({ ...own, isShown: i % this.run.threads === 0 }));
    const ended = new Map<number, Boxes | undefined>();
    let next = 0;
    const results = await runTasks(tasks, (result, index) => {
      this.fraction += step;
      ended.set(index, result);
      // As early as can be, but in the order of the attempts, so that threads break no ties.
      for (; ended.has(next); next++) {
        const boxes = ended.get(next);
        if (boxes) this.best.consider(this.shapes.floorplanOf(boxes));
      }
    });
    return results.filter((boxes) => boxes !== undefined).length;
  }

  private bestExtent(): Size {
    const { instance } = this.shapes;
    const { right, top } = extentOf(instance, this.best.floorplan);
    return { width: right + instance.spacing, height: top + instance.spacing };
  }

  private someRoom(): Size {
    const { shapes, run } = this;
    if (this.fillsOutline || (!this.best.isLegal && shapes.instance.outline)) return shapes.room;
    const extent = this.bestExtent();
    const [width, height] = [extent.width, extent.height].map(
      (side) => side * (1 + ROOM_JITTER * (2 * run.random.float() - 1)),
    );
    return shapes.frame(width * height, height / width);
  }

  private annealing(room: Size, scale: number, from?: Floorplan): Attempt {
    const start = from && { boxes: this.shapes.boxesOf(from), progress: REHEAT };
    return { kind: 'wire', seed: this.run.random.bits(), room, sweeps: scale * this.sweeps, start };
  }

  private packing(kind: 'area' | 'fit', scale: number): Attempt {
    return { kind, seed: this.run.random.bits(), trials: scale * this.packings };
  }
}
