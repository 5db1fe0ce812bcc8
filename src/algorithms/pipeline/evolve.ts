import type { Control } from '../control.js';
import { stageOf } from '../search/stage.js';
import {
  stochasticEvolution,
  type StochasticEvolutionParameters,
} from '../search/stochastic-evolution.js';
import type { PipelineSpace } from './space.js';

export interface EvolutionParameters extends StochasticEvolutionParameters {
  readonly passes: number;
  readonly firstThreshold: number;
}

/**
 * Stochastic evolution with intensification (Sait and Maghrabi, 1997). The paper finds p0 for each
 * graph by trial. Here each pass goes on from the last, with p0 a step nearer to `threshold`. Only
 * the last intensifies: that takes away the slack which the others need to move registers.
 */
export function evolve(
  space: PipelineSpace,
  parameters: EvolutionParameters,
  control: Control,
): void {
  const { passes, firstThreshold, threshold: last } = parameters;
  for (let pass = 0; pass < passes && !control.shouldStop(); pass++) {
    const threshold =
      last + ((firstThreshold - last) * (passes - 1 - pass)) / Math.max(1, passes - 1);
    const intensify = parameters.intensify && pass === passes - 1;
    const stage = stageOf(control, pass / passes, (pass + 1) / passes);
    stochasticEvolution(space, { ...parameters, threshold, intensify }, stage, () =>
      space.intensify(),
    );
  }
}
