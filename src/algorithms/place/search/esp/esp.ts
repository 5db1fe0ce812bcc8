import { utilisationOf } from '../../../../domain/place/feasibility.js';
import type { PlaceInstance } from '../../../../domain/place/instance.js';
import type { Placement } from '../../../../domain/place/placement.js';
import type { Control } from '../../../control.js';
import { withTaskPool } from '../../../parallel/task-pool.js';
import { Random } from '../../../random.js';
import { simulatedEvolution } from '../../../search/simulated-evolution.js';
import { leastLengths } from '../../costs/bounds.js';
import type { NetWeights } from '../../costs/net-weights.js';
import { improvePads } from '../../pads.js';
import {
  divide,
  levelRanks,
  merged,
  onShares,
  workshopOf,
  type ShareJob,
} from '../../rows/shares.js';
import { scatter } from '../../scatter.js';
import { firstArrangement, PlaceSpace } from '../space.js';
import { STAGES, type Stage } from './allocation.js';
import { improveMacros } from './macros.js';
import { EspSpace } from './space.js';

export interface EspParameters {
  /** How many sets of rows evolve side by side: more than 1 is Concurrent ESP. */
  readonly partitions: number;
  /** Iterations between two exchanges of the rows. */
  readonly exchangeEvery: number;
  /** Iterations without a real gain after which the next stage takes over. */
  readonly patience: number;
  readonly bias: number;
  readonly mutationRate: number;
}

interface Epoch extends EspParameters {
  readonly seed: number;
  readonly stage: Stage;
  readonly reference: Float64Array;
  readonly netWeight: Float64Array;
}

/** A gain below this share of the cost is none. */
const REAL_GAIN = 0.002;
/** Exchanges between two looks at the pads and the objective's weights. */
const REVIEW_EVERY = 16;

export const espJob: ShareJob<Epoch> = {
  module: import.meta.url,
  name: 'espJob',
  prepare: onShares((arrangement, shouldStop) => ({ open, work }) => {
    arrangement.netWeight.set(work.netWeight);
    const random = new Random(work.seed);
    const space = new EspSpace(arrangement, random, { ...work, open });
    const iterations = work.exchangeEvery;
    const control: Control = {
      random,
      shouldStop,
      threads: 1,
      effort: 'default',
      usesAllTime: false,
      report: () => undefined,
    };
    simulatedEvolution(
      space,
      { ...work, iterations, patience: iterations, selection: 'fixed' },
      control,
    );
  }),
};

/**
 * Kling and Banerjee's ESP. The rows are shared out as bands and as combs in turn, each share
 * evolves while the others stand still, and allocation grows more exact whenever gains dry up.
 */
export async function esp(
  instance: PlaceInstance,
  parameters: EspParameters,
  weights: NetWeights,
  control: Control,
  start?: Placement,
): Promise<Placement> {
  const { layout } = instance;
  const { random } = control;
  const { partitions } = parameters;
  // The paper's rows have no gaps, so a random start is only as wide as its cells.
  const arrangement = firstArrangement(
    instance,
    weights,
    start ?? scatter(layout, random, (0.9 * utilisationOf(layout)) / 100),
  );
  const whole = new PlaceSpace(arrangement, random, {
    reach: 'anywhere',
    objective: weights.inexact,
  });
  const reference = leastLengths(layout).map(
    (bound) => 2 * (bound + arrangement.sites.floor.rowHeight),
  );
  const crew = {
    threads: Math.min(partitions, control.threads),
    shouldStop: () => control.shouldStop(),
  };
  const review = (): void => {
    const placement = whole.current();
    if (improvePads(layout, placement, weights.values, random)) whole.load(placement);
    weights.update(placement);
  };

  let epochs = 0;
  await withTaskPool(espJob, workshopOf(arrangement), crew, async (runTasks) => {
    async function evolve(stage: Stage): Promise<void> {
      const ranks = levelRanks(arrangement);
      const shareOf =
        epochs++ % 2 === 0
          ? (level: number) => Math.floor(ranks[level] * partitions)
          : (level: number) => level % partitions;
      const epoch = { ...parameters, stage, reference, netWeight: weights.values };
      const shares = divide(arrangement, partitions, shareOf, () => ({
        ...epoch,
        seed: random.bits(),
      }));
      whole.goTo(...merged(arrangement, shares, await runTasks(shares)));
      arrangement.wires.length.forEach(
        (length, net) => (reference[net] = Math.min(reference[net], length)),
      );
      if (epochs % REVIEW_EVERY === 1) review();
    }

    let stages = STAGES.slice(start ? 1 : 0);
    do {
      for (const [index, stage] of stages.entries()) {
        let least = Infinity;
        for (
          let idle = 0;
          idle < parameters.patience && !control.shouldStop();
          idle += parameters.exchangeEvery
        ) {
          await evolve(stage);
          if (whole.cost() < least - REAL_GAIN * Math.abs(whole.cost()))
            [least, idle] = [whole.cost(), 0];
          const fraction = control.usesAllTime ? undefined : index / stages.length;
          control.report({
            phase: stage,
            fraction,
            metrics: whole.bestMetrics(),
            snapshot: () => whole.snapshot(),
          });
        }
        if (!control.shouldStop()) whole.load(whole.best());
      }
      stages = STAGES.slice(1);
    } while (control.usesAllTime && !control.shouldStop());
  });
  if (control.shouldStop()) return whole.best();
  review();
  return improveMacros(instance, whole.best(), weights, control);
}
