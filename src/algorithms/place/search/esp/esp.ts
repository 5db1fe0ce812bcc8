import { utilisationOf } from '../../../../domain/place/feasibility.js';
import type { PlaceInstance } from '../../../../domain/place/instance.js';
import type { Placement } from '../../../../domain/place/placement.js';
import type { Control } from '../../../control.js';
import { withTaskPool } from '../../../parallel/task-pool.js';
import { Random } from '../../../random.js';
import { quench } from '../../../search/moves.js';
import { simulatedEvolution } from '../../../search/simulated-evolution.js';
import { Watch } from '../../../search/watch.js';
import { leastLengths } from '../../costs/bounds.js';
import type { NetWeights } from '../../costs/net-weights.js';
import { rowWidthLimit } from '../../costs/row-width.js';
import { withPads } from '../../legalise/legalise.js';
import { improvePads } from '../../pads.js';
import {
  divide,
  levelRanks,
  merged,
  onShares,
  workshopOf,
  type Share,
  type ShareJob,
} from '../../rows/shares.js';
import { scatter } from '../../scatter.js';
import { firstArrangement, PlaceSpace } from '../space.js';
import { improveMacros } from './macros.js';
import { EspSpace } from './space.js';
import { ORDERING, POLISHING, SHAKING, type Stage } from './stages.js';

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

/** What each share does between two exchanges. */
interface Epoch extends Stage {
  readonly seed: number;
  readonly iterations: number;
  readonly maxLoad: number;
  readonly mutationRate: number;
  readonly reference: Float64Array;
  readonly netWeight: Float64Array;
}

/** A gain below this share of the cost is none. */
const REAL_GAIN = 0.002;
/** Exchanges between two looks at the pads and the objective's weights. */
const REVIEW_EVERY = 4;
/** The final refinement ends after this many moves for each cell without a gain. */
const QUENCH_SWEEPS = 1;
/** The first reference length of a net is this many times its bound and a row's height. */
const RELAXATION = 2;
/** A random start takes the utilisation to this power of the rows: most, so that few fill up. */
const ROW_SHARE_POWER = 0.15;

/** @public Other threads load it by name. */
export const espJob: ShareJob<Epoch> = {
  module: import.meta.url,
  name: 'espJob',
  prepare: onShares((arrangement, shouldStop) => ({ open, work }) => {
    arrangement.netWeight.set(work.netWeight);
    const random = new Random(work.seed);
    const space = new EspSpace(arrangement, random, { ...work, open });
    const control: Control = {
      random,
      shouldStop,
      threads: 1,
      effort: 'default',
      usesAllTime: false,
      report: () => undefined,
    };
    simulatedEvolution(space, { ...work, patience: work.iterations, selection: 'fixed' }, control);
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
  const { partitions, patience, exchangeEvery } = parameters;
  const side = (utilisationOf(layout) / 100) ** ROW_SHARE_POWER;
  const arrangement = firstArrangement(
    instance,
    weights,
    start ?? scatter(layout, random, side, side),
  );
  const whole = new PlaceSpace(arrangement, random, {
    reach: 'mixed',
    objective: weights.inexact,
  });
  const { rowHeight, levels } = arrangement.sites.floor;
  const reference = leastLengths(layout).map((bound) => RELAXATION * (bound + rowHeight));
  const load = arrangement.cells.reduce(
    (sum, cell) => sum + (arrangement.isPad(cell) ? 0 : arrangement.span[cell]),
    0,
  );
  const maxLoad = (rowWidthLimit(weights.objective.terms) * load) / levels.length;
  let epochs = 0;

  function nextShares(stage: Stage): Share<Epoch>[] {
    if (epochs % REVIEW_EVERY === 0) {
      const placement = whole.current();
      if (improvePads(layout, placement, weights.values, random))
        whole.goTo(withPads(arrangement.sites, layout, arrangement.site.slice(), placement));
      weights.update(placement);
    }
    arrangement.wires.length.forEach(
      (length, net) => (reference[net] = Math.min(reference[net], length)),
    );
    const ranks = levelRanks(arrangement);
    const inBands = epochs++ % 2 === 0;
    const shareOf = (level: number): number =>
      inBands ? Math.floor(ranks[level] * partitions) : level % partitions;
    return divide(arrangement, partitions, shareOf, () => ({
      ...stage,
      bias: stage.bias + parameters.bias,
      mutationRate: ORDERING.includes(stage) ? parameters.mutationRate : 0,
      iterations: exchangeEvery,
      maxLoad,
      seed: random.bits(),
      reference,
      netWeight: weights.values,
    }));
  }

  const crew = {
    threads: Math.min(partitions, control.threads),
    shouldStop: () => control.shouldStop(),
  };
  await withTaskPool(espJob, workshopOf(arrangement), crew, async (runTasks) => {
    let stages = start ? POLISHING : [...ORDERING, ...SHAKING, ...POLISHING];
    do {
      for (const [index, stage] of stages.entries()) {
        const fraction = control.usesAllTime ? undefined : index / stages.length;
        let least = Infinity;
        for (let idle = 0; idle < patience && !control.shouldStop(); idle += exchangeEvery) {
          const shares = nextShares(stage);
          whole.goTo(...merged(arrangement, shares, await runTasks(shares)));
          if (whole.cost() < least - REAL_GAIN * Math.abs(whole.cost()))
            [least, idle] = [whole.cost(), 0];
          control.report({
            phase: stage.method,
            fraction,
            metrics: whole.bestMetrics(),
            snapshot: () => whole.snapshot(),
          });
        }
      }
      if (!weights.isExact && !control.shouldStop()) {
        // Allocation knows the objective only as net weights, so the last word is the objective's own.
        whole.load(whole.best());
        quench(whole, QUENCH_SWEEPS * whole.size, new Watch(whole, control, 'refining'));
      }
      stages = [...SHAKING, ...POLISHING];
    } while (control.usesAllTime && !control.shouldStop());
  });
  return control.shouldStop()
    ? whole.best()
    : improveMacros(instance, whole.best(), weights, control);
}
