import { NetWeights } from '../../src/algorithms/place/costs/net-weights.js';
import { scatter } from '../../src/algorithms/place/scatter.js';
import {
  firstArrangement,
  PlaceSpace,
  REACHES,
  type Reach,
} from '../../src/algorithms/place/search/space.js';
import {
  TimingAnalysis,
  z,
  type Control,
  type PlaceInstance,
  type Problems,
  type Run,
} from '../../src/sdk/index.js';
import { wireTimer } from './delay.js';

type PlaceRun = Run<Problems['place'], unknown>;

/** What `weightsOf` needs. Timing is analysed only if the objective has a `delay` term. */
export const inject = { timing: TimingAnalysis };

export function weightsOf(
  instance: PlaceInstance,
  run: PlaceRun,
  timing: TimingAnalysis,
): NetWeights {
  return new NetWeights(instance, run.objective, () => wireTimer(instance, timing));
}

export const reachParameter = {
  reach: z
    .enum(REACHES)
    .optional()
    .describe(
      'How far a move goes: anywhere, as in the paper; mixed distances, the default with a start; or within a shrinking window.',
    ),
};

/** A space at the run's start, or at a random placement. */
export function spaceOf(
  instance: PlaceInstance,
  run: PlaceRun,
  reach: Reach = run.start ? 'mixed' : 'anywhere',
): PlaceSpace {
  const weights = new NetWeights(instance, run.objective);
  const arrangement = firstArrangement(
    instance,
    weights,
    run.start ?? scatter(instance.layout, run.random),
  );
  return new PlaceSpace(arrangement, run.random, { reach, objective: weights.inexact });
}

/** The run, with a picture of the space in each report. */
export function filming(run: Control, space: PlaceSpace): Control {
  return {
    ...run,
    report: (progress) => run.report({ ...progress, snapshot: () => space.snapshot() }),
  };
}
