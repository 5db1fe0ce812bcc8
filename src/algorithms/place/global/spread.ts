import type { Control } from '../../control.js';
import type { Spreading } from './kernel-nets.js';
import { System } from './system.js';

export interface Schedule {
  /** The factor by which the density penalty grows in a step, at most. Slower is better. */
  readonly growth: number;
  /** The share of the cells' area that may still overlap at the end. */
  readonly overflow: number;
  /** The field's first force on the cells, as a share of the wires'. */
  readonly startForce: number;
  /** A large design would contract for long under that, so its first penalty is at least this. */
  readonly leastPenalty: number;
  /** Bins in the area of a usual cell. */
  readonly binsPerCell: number;
}

/** Called now and then. `update` brings the placement up to date. True if it changed net weights or pads. */
export type Review = (overflow: number, wireLength: number, update: () => void) => boolean;

const MAX_STEPS = 5000;
const REVIEW_EVERY = 16;
/** The objects are sorted again as the wires order them in the first steps, and then as they spread. */
const FIRST_SORT = 24;
const SORT_GROWTH = 4;
const SORT_OVERFLOW_STEP = 0.3;
const MIN_STEPS = 50;
/** Beyond this the wires no longer count, and whatever overlaps still will stay so. */
const MAX_PENALTY = 1e4;
/**
 * Below this overflow the legal length is foreseen as length * (1 + price * overflow), and the
 * descent ends once that has risen again by the given factor.
 */
const ENDGAME = 0.2;
const OVERFLOW_PRICE = 1;
const PAST_BEST = 1.004;
/** The smoothing length in bins at an overflow of 0.1. It is 100 times that at an overflow of 1. */
const SMOOTHING = 0.5;
/** The curvature of a net's length, times the smoothing length. */
const STIFFNESS = 0.5;
/** The penalty's growth slows to the least haste as a step lengthens the wires by this share of it. */
const LENGTHENING = 0.4;
const LEAST_HASTE = 0.1;
const MAX_MOMENTUM = 0.98;
const FIRST_STEP = 0.1;
const MAX_STEP = 2;
const MAX_STEP_GROWTH = 1.5;

/**
 * Global placement after Lu and others, "ePlace", 2015: Nesterov descent on wire length plus a
 * growing penalty times the energy of the cells as charges. It starts from `task.placement`, and
 * leaves its result there.
 */
export function spread(
  task: Spreading,
  schedule: Schedule,
  control: Control,
  review: Review,
): void {
  if (task.cells.length === 0 || control.shouldStop()) return;
  const system = new System(task, schedule.binsPerCell, control.threads);
  try {
    system.load(control.random);
    descend(system, schedule, control, review);
    system.store();
  } finally {
    system.kernels.close();
  }
}

function descend(system: System, schedule: Schedule, control: Control, review: Review): void {
  const { kernels } = system;
  const overflowNow = (): number => kernels.sum('overflow') / system.cellCharge;
  function evaluate(step: number, momentum: number, penalty: number): void {
    kernels.set({ step, momentum, penalty });
    kernels.run('advance', 'analyseColumns', 'solveRows', 'synthesiseColumns');
    const smoothing =
      SMOOTHING * system.binSide * 100 ** ((Math.min(1, overflowNow()) - 0.1) / 0.9);
    kernels.set({ smoothing, stiffness: STIFFNESS / smoothing });
    kernels.run('gradeNets', 'gradeObjects');
  }

  evaluate(0, 0, 1);
  const balance = kernels.sum('wireForce') / kernels.sum('fieldForce');
  let penalty = Math.max(
    schedule.leastPenalty,
    schedule.startForce * (balance > 0 && balance < Infinity ? balance : 1),
  );
  evaluate(0, 0, penalty);

  let step = FIRST_STEP;
  let length = kernels.sum('wireLength');
  let leastOutlook = Infinity;
  let nextSort = FIRST_SORT;
  let sortedAt = overflowNow();
  for (
    let steps = 0;
    steps < MAX_STEPS && penalty < MAX_PENALTY && !control.shouldStop();
    steps++
  ) {
    evaluate(step, Math.min(MAX_MOMENTUM, steps / (steps + 3)), penalty);
    const overflow = overflowNow();
    if (steps >= MIN_STEPS && overflow < ENDGAME) {
      const outlook = kernels.sum('wireLength') * (1 + OVERFLOW_PRICE * overflow);
      if (overflow <= schedule.overflow || outlook > PAST_BEST * leastOutlook) break;
      leastOutlook = Math.min(leastOutlook, outlook);
    }

    // The step is the inverse of the gradient's Lipschitz constant, as the last step showed it.
    const inverse = Math.sqrt(kernels.sum('travel') / kernels.sum('gradientChange'));
    step = Math.min(MAX_STEP, MAX_STEP_GROWTH * step, inverse || step);
    const lengthening = kernels.sum('wireLength') / length - 1 || 0;
    length = kernels.sum('wireLength');
    const haste = 1 - Math.max(0, lengthening) / (LENGTHENING * (schedule.growth - 1));
    penalty *= schedule.growth ** Math.max(LEAST_HASTE, haste);

    if (steps === nextSort || overflow < sortedAt - SORT_OVERFLOW_STEP) {
      system.sort();
      sortedAt = overflow;
      if (steps === nextSort) nextSort *= SORT_GROWTH;
    }
    if (steps % REVIEW_EVERY > 0) continue;
    if (review(overflow, system.wireLength, () => system.store())) system.refreshNets();
  }
}
