import type { Control } from '../control.js';
import type { Metric } from './indexed-instance.js';
import { compareScores, type Score } from './score.js';

/** Tells the run how far the tasks have come and the best cost that they have found. */
export class BestSoFar {
  private best?: Score;
  private finished = 0;

  constructor(
    private readonly control: Control,
    private readonly metric: Metric,
    private readonly plannedTasks: number,
  ) {}

  record(phase: string, score: Score): void {
    if (!this.best || compareScores(score, this.best) < 0) this.best = score;
    const fraction = Math.min(1, ++this.finished / this.plannedTasks);
    const metrics = { [this.metric]: this.best.cost };
    this.control.report(
      this.control.usesAllTime ? { phase, metrics } : { phase, fraction, metrics },
    );
  }
}
