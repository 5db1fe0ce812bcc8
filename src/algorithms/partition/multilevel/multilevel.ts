import type { Partition, PartitionInstance } from '../../../domain/partition/instance.js';
import type { Control } from '../../control.js';
import { withTaskPool } from '../../parallel/task-pool.js';
import { rebalance } from '../balance/rebalance.js';
import { BestSoFar } from '../best-so-far.js';
import { indexInstance, threadsFor } from '../indexed-instance.js';
import { evaluate } from '../score.js';
import { cycleJob } from './job.js';
import { Population } from './population.js';
import type { MultilevelParameters } from './presets.js';

/** The children bred at once. It does not depend on the threads, so neither does the result. */
const GENERATION = 8;

/**
 * Multilevel hypergraph partitioning: independent starts, recombination of their results, and
 * V-cycles on the best. A given `start` takes the place of the first one.
 */
export async function multilevel(
  instance: PartitionInstance,
  parameters: MultilevelParameters,
  control: Control,
  start?: Partition,
): Promise<Partition> {
  if (instance.parts === 1 || instance.hypergraph.vertexCount === 0) {
    return new Int32Array(instance.hypergraph.vertexCount);
  }
  const { metric, starts, recombinations, vCycles } = parameters;
  const { random, usesAllTime } = control;
  control.report({ phase: 'coarsening' });
  const indexed = indexInstance(instance, metric);
  const population = new Population(indexed, starts);
  const progress = new BestSoFar(control, metric, starts + recombinations + vCycles);
  const firstParents = Array.from({ length: starts }, (): Partition[] => []);
  if (start) {
    const repaired = start.slice();
    rebalance(indexed, repaired, control);
    population.admit(evaluate(indexed, repaired));
    firstParents[0] = [repaired];
  }

  const threads = threadsFor(
    indexed,
    control,
    recombinations > 0 ? Math.max(starts, GENERATION) : starts,
  );
  await withTaskPool(
    cycleJob,
    { instance: indexed, effort: parameters },
    threads,
    async (runTasks) => {
      const breed = async (phase: string, families: Partition[][]): Promise<void> => {
        const tasks = families.map((parents) => ({ seed: random.bits(), parents }));
        const children = await runTasks(tasks, (child) => child && progress.record(phase, child));
        for (const child of children) if (child) population.admit(child);
      };

      await breed('starts', firstParents);
      for (
        let left = usesAllTime ? Infinity : recombinations;
        left > 0 && !control.shouldStop();
        left -= GENERATION
      ) {
        const length = Math.min(left, GENERATION);
        await breed(
          'recombination',
          Array.from({ length }, () => population.chooseParents(random)),
        );
      }
      for (let cycle = 0; cycle < vCycles && !control.shouldStop(); cycle++) {
        await breed('V-cycles', [[population.best.partition]]);
      }
    },
  );
  return population.best.partition;
}
