import type { Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { NO_STEERING, type Steering } from '../../pareto/steering.js';
import { paretoGeneticSearch, type ParetoGeneticParameters } from '../../search/pareto-genetic.js';
import type { Snapshot } from '../../snapshot.js';
import { Shapes } from '../shapes.js';
import { BestFloorplan, refusePreplaced, snapshotOf, type FloorplanRun } from '../task.js';
import { FloorplanBreed } from './breed.js';

/**
 * Runs one of Esbensen and Kuh's two floorplanners, and offers its best members to the run's front.
 * A run that wants no front has no steering, and ranks its members by their one combined cost.
 */
export function explore(
  algorithm: 'pareto-ga' | 'explorer',
  instance: FloorplanInstance,
  parameters: ParetoGeneticParameters,
  run: FloorplanRun & { readonly steering?: Steering },
): Floorplan {
  refusePreplaced(instance, algorithm);
  const { objective, start, steering } = run;
  const shapes = new Shapes(instance);
  const breed = new FloorplanBreed(shapes, algorithm === 'explorer', run.random, (floorplan) =>
    steering ? objective.values(floorplan) : Float64Array.of(objective.cost(floorplan)),
  );
  const members = paretoGeneticSearch(breed, parameters, run, {
    steering: steering ?? NO_STEERING,
    founders: start ? [breed.encode(start)] : [],
    show(best, front) {
      const floorplan = breed.decoder.decode(best[0].genome);
      const pictures = (): Snapshot[] =>
        best.map(({ genome }) => snapshotOf(instance, breed.decoder.decode(genome)));
      return {
        metrics: objective.metrics(objective.values(floorplan)),
        snapshot: () => ({
          ...snapshotOf(instance, floorplan),
          ...(steering && { front, members: pictures() }),
        }),
      };
    },
  });
  const best = new BestFloorplan(shapes, run);
  best.considerStart();
  for (const { genome } of members) best.consider(breed.decoder.decode(genome));
  return best.floorplan;
}
