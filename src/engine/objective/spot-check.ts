import type { Warnings } from '../../domain/warnings.js';
import { isThirdParty } from '../unused.js';
import { unlessFaulty, type CostGraph, type GuardedEvaluator } from './cost-graph.js';

/** The share of a value by which rounding may move it. */
const DRIFT = 1e-6;
/** Each check comes this much later in the run than the last: some 50 in a million steps. */
const SPACING = 1.3;

/** What is wrong with a value that deltas have kept, if anything. `scale` is what it may have been. */
export function driftOf(tracked: number, exact: number, scale = 0): string | undefined {
  return Math.abs(tracked - exact) > DRIFT * Math.max(1, Math.abs(exact), scale)
    ? `its deltas give ${tracked}, but a full evaluation gives ${exact}`
    : undefined;
}

/**
 * Now and then compares what the deltas of a third party's cost models add up to with a full
 * evaluation. It has evaluators of its own and draws no chance, so the search goes as without it.
 */
export class SpotCheck {
  private steps = 0;
  private nextStep = 1;
  private suspects: Set<GuardedEvaluator> | undefined;
  /** By slot, the greatest value seen, whose rounding errors may still be in the sum. */
  private readonly scales: Float64Array;

  private constructor(
    private readonly graph: CostGraph,
    private readonly warnings: Warnings,
  ) {
    this.scales = new Float64Array(graph.models.length);
  }

  static of(graph: CostGraph, warnings: Warnings): SpotCheck | undefined {
    const isNeeded = graph.models.some((model) => model.evaluator && isThirdParty(model));
    return isNeeded ? new SpotCheck(graph, warnings) : undefined;
  }

  /** `tracked` has each model's value for `solution`, by slot. */
  step(solution: unknown, tracked: Float64Array): void {
    if (++this.steps < this.nextStep) return;
    this.nextStep = SPACING * this.steps;
    const { graph, scales } = this;
    this.suspects ??= new Set(graph.evaluators(isThirdParty).filter(({ delta }) => delta));
    for (const suspect of this.suspects) {
      const { slot } = suspect;
      const exact = unlessFaulty(() => suspect.evaluate(solution)).at(0) ?? tracked[slot];
      scales[slot] = Math.max(scales[slot], Math.abs(exact));
      const drift = driftOf(tracked[slot], exact, scales[slot]);
      if (drift === undefined) continue;
      this.suspects.delete(suspect);
      this.warnings.add(
        `cost model "${graph.models[slot].id}" has a wrong delta, which misleads the search: ${drift}`,
      );
    }
  }
}
