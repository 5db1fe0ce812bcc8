import type { ProblemTypes, Term } from '../../algorithms/search/objective.js';
import type { TermSpec } from '../spec.js';
import { unlessFaulty, type CostGraph } from './cost-graph.js';

interface Bounds {
  readonly lowerBound: number;
  readonly ceiling: number;
}

/** Bounds are estimated when first read, since a plain weighted sum needs none while it runs. */
class LazyTerm implements Term {
  readonly id: string;
  readonly weight: number;
  readonly limit: number;
  readonly statedGoal: number | undefined;
  private bounds: Bounds | undefined;

  constructor(
    spec: TermSpec,
    readonly perNet: ((net: ProblemTypes['net']) => number) | undefined,
    private readonly estimate: () => Bounds,
  ) {
    this.id = spec.costModel;
    this.weight = spec.weight;
    this.limit = spec.limit ?? Infinity;
    this.statedGoal = spec.goal;
  }

  get lowerBound(): number {
    return (this.bounds ??= this.estimate()).lowerBound;
  }

  get ceiling(): number {
    return (this.bounds ??= this.estimate()).ceiling;
  }

  get goal(): number {
    return this.statedGoal ?? this.ceiling;
  }

  get range(): number {
    return (this.goal > this.lowerBound ? this.goal : this.ceiling) - this.lowerBound;
  }
}

export function termsOf(graph: CostGraph, specs: readonly TermSpec[]): Term[] {
  const { problem, instance } = graph.setting;
  let landmarks: Float64Array[] | undefined;

  return specs.map((spec) => {
    const slot = graph.slotOf(spec.costModel);
    const perNet = graph.netSums.find((sum) => sum.slot === slot)?.perNet;
    return new LazyTerm(spec, perNet, () => {
      landmarks ??= problem
        .landmarks(instance)
        .flatMap((solution) => unlessFaulty(() => graph.evaluate(solution)));
      const seen = landmarks.map((values) => values[slot]);
      if (perNet) seen.push(...unlessFaulty(() => graph.nets.lowerBound(perNet)));
      if (seen.length < 2) seen.push(0);
      const lowerBound = graph.declared(slot, 'lowerBound') ?? Math.min(...seen);
      const ceiling = graph.declared(slot, 'goal') ?? Math.max(...seen);
      const fallback = lowerBound + Math.max(1, Math.abs(lowerBound));
      return { lowerBound, ceiling: ceiling > lowerBound ? ceiling : fallback };
    });
  });
}

/** A term with other settings, as one direction of a Pareto sweep sees it. */
export function redirected(
  term: Term,
  settings: Pick<Term, 'weight' | 'lowerBound' | 'goal'>,
): Term {
  const { id, limit, statedGoal, ceiling } = term;
  const range = settings.goal - settings.lowerBound;
  return { id, limit, statedGoal, ceiling, perNet: term.perNet?.bind(term), range, ...settings };
}
