import type { Problems } from '../../domain/problems.js';
import { areaOf, type Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import type { Control } from '../control.js';
import type { Objective } from '../search/objective.js';

export interface SynthesisRun extends Control {
  readonly objective: Objective<Problems['synthesize']>;
  readonly start: Mapping | undefined;
}

export interface Scored {
  readonly mapping: Mapping;
  readonly cost: number;
  readonly area: number;
}

/** Less cost first, and of equals less area. */
export const byMerit = (a: Scored, b: Scored): number => a.cost - b.cost || a.area - b.area;

/** Scores correct mappings under a run's objective, offers them to its front, and keeps the best. */
export class Judge {
  /** Whether the objective is the area and nothing else. */
  readonly isArea: boolean;
  best: Scored | undefined;

  constructor(
    private readonly instance: SynthesisInstance,
    private readonly objective: Objective<Problems['synthesize']>,
  ) {
    this.isArea = objective.terms.length === 1 && objective.terms[0].id === 'area';
  }

  score(mapping: Mapping): Scored {
    const { objective } = this;
    const values = objective.values(mapping);
    objective.offer(values, () => mapping);
    const scored = {
      mapping,
      cost: objective.combine(values),
      area: areaOf(this.instance.library, mapping),
    };
    if (!this.best || byMerit(scored, this.best) < 0) this.best = scored;
    return scored;
  }

  /** Those of the best mapping so far, counting this one. */
  metrics(mapping: Mapping): Record<string, number> {
    const scored = this.score(mapping);
    return this.objective.metrics(this.objective.values((this.best ?? scored).mapping));
  }
}
