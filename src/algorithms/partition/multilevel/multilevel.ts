import type { Partition, PartitionInstance } from '../../../domain/partition/instance.js';
import type { Control } from '../../control.js';
import { rebalance } from '../balance/rebalance.js';
import { withMetric } from '../instance.js';
import { inRounds, type Parents, roundSizes } from '../rounds.js';
import { evaluate } from '../score.js';
import { cycleJob } from './cycles.js';
import { finishExactly } from './exact.js';
import { Population } from './population.js';
import type { MultilevelParameters } from './presets.js';

/** The children bred at once. It does not depend on the threads, so neither does the result. */
const GENERATION = 8;
/** In a run that uses all its time, so many of each generation are fresh starts. */
const IMMIGRANTS = 3;

/**
 * Multilevel hypergraph partitioning: independent starts, recombination of their results, and
 * V-cycles on the best. A given `start` takes the place of the first one.
 */
export async function multilevel(
  original: PartitionInstance,
  parameters: MultilevelParameters,
  control: Control,
  start?: Partition,
): Promise<Partition> {
  const { vertexCount } = original.hypergraph;
  if (original.parts === 1 || vertexCount === 0) return new Int32Array(vertexCount);

  const { metric, starts, recombinations, vCycles } = parameters;
  control.report({ phase: 'coarsening' });
  const instance = withMetric(original, metric);
  const population = new Population(instance, Math.max(starts, GENERATION));
  const firstRound = Array.from({ length: starts }, (): Parents => []);
  if (start) {
    const repaired = start.slice();
    rebalance(instance, repaired, control);
    population.admit(evaluate(instance, repaired));
    firstRound[0] = [repaired];
  }

  const immigrants = control.usesAllTime ? IMMIGRANTS : 0;
  const generation = control.usesAllTime ? GENERATION : Math.min(recombinations, GENERATION);
  const plan = {
    searches: starts + recombinations + vCycles,
    largestRound: Math.max(starts, generation),
  };
  await inRounds(cycleJob, { instance, effort: parameters }, plan, control, async (runRound) => {
    const breed = async (phase: string, searches: readonly Parents[]): Promise<void> => {
      for (const child of await runRound(phase, searches)) population.admit(child);
    };
    await breed('starts', firstRound);
    for (const length of roundSizes(recombinations, GENERATION, control)) {
      const searches = Array.from({ length }, (_, child) =>
        child < immigrants ? [] : population.chooseParents(control.random),
      );
      await breed('recombination', searches);
    }
    for (let cycle = 0; cycle < vCycles && !control.shouldStop(); cycle++) {
      await breed('V-cycles', [[population.best.partition]]);
    }
  });
  return finishExactly(instance, population.best);
}
