import {
  stageCount,
  type Pipeline,
  type PipelineInstance,
} from '../../domain/pipeline/instance.js';
import type { Control } from '../control.js';
import { reportingAs, selfLimited } from '../search/stage.js';
import { PipelineSpace, type PipelineRun } from './space.js';
import { fastest } from './stager.js';

/** A search of a smaller graph takes no less time. */
const SMALLEST_SIZE = 30;

/**
 * The best of as many searches as visit `budget` nodes in all: many on a small graph, one on a large.
 * A search drifts into all the stages that it may use, though fewer can cost less. So every second
 * one is held to fewer, from the fewest possible up to what the best so far takes.
 */
export function bestOfSearches(
  instance: PipelineInstance,
  budget: number,
  run: PipelineRun,
  search: (space: PipelineSpace, control: Control) => void,
): Pipeline {
  const results = new PipelineSpace(instance, run);
  const fewest = stageCount(fastest(instance));
  const searches = Math.max(1, Math.floor(budget / Math.max(results.size, SMALLEST_SIZE)));
  for (let done = 0; (done < searches || run.usesAllTime) && !run.shouldStop(); done++) {
    const held = fewest + ((done >> 1) % (stageCount(results.best()) - fewest + 1));
    const space = done % 2 === 0 ? results : new PipelineSpace({ ...instance, stages: held }, run);
    const control = reportingAs(run, ({ phase, fraction = 0 }) => ({
      phase,
      fraction: run.usesAllTime ? undefined : (done + fraction) / searches,
      metrics: results.bestMetrics(),
      best: () => results.best(),
    }));
    search(space, selfLimited(control));
    results.load(space.best());
  }
  results.load(results.best());
  results.intensify();
  return results.best();
}
