import type { SizeInstance, Sizing } from '../../domain/size/instance.js';
import type { Control } from '../control.js';
import { selfLimited, stageOf } from '../search/stage.js';
import { trim } from './greedy.js';
import { SizingSpace, type SizeRun, type SpaceSettings } from './space.js';
import { ignoresFalsePaths } from './state.js';

/** The rounding of each stage, as a share of the first's. */
export const STAGES = [1, 0.3, 0.1];

export interface Method {
  space(settings: SpaceSettings, start: Sizing): SizingSpace;
  search(space: SizingSpace, control: Control): void;
  /** Whether it can find more by going on, in a run that uses all its time. */
  readonly repeats: boolean;
}

/** Searches in stages of less and less rounding, each from the best so far, and trims the result. */
export function sizeInStages(
  instance: SizeInstance,
  run: SizeRun,
  settings: SpaceSettings,
  method: Method,
): Sizing {
  const trimmed = (sizing: Sizing): Sizing => {
    const exact = new SizingSpace(instance, run, { ...settings, rounding: 0 }, sizing);
    trim(instance, exact, run);
    return exact.current();
  };
  let best = trimmed(run.start ?? instance.start);
  do {
    for (const [stage, share] of STAGES.entries()) {
      // Rounding counts false paths too, so what they were given is taken back for an exact last stage.
      const isExact = stage === STAGES.length - 1 && ignoresFalsePaths(run.objective);
      const rounding = isExact ? 0 : share * settings.rounding;
      const space = method.space({ ...settings, rounding }, isExact ? trimmed(best) : best);
      const control = stageOf(run, stage / STAGES.length, (stage + 1) / STAGES.length);
      method.search(space, selfLimited(control));
      best = space.best();
      if (run.shouldStop() || space.size === 0) return best;
    }
    best = trimmed(best);
  } while (method.repeats && run.usesAllTime && !run.shouldStop());
  return best;
}
