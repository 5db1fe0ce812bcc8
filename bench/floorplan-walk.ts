import { FloorplanBreed } from '../src/algorithms/floorplan/exploration/breed.js';
import { Shapes } from '../src/algorithms/floorplan/shapes.js';
import { Random } from '../src/algorithms/random.js';
import type { FloorplanInstance } from '../src/domain/floorplan/instance.js';
import { checkedFront, emptyFront } from '../src/engine/execution/front.js';
import type { Attempt } from '../src/engine/execution/solve.js';

/**
 * The random walk of Esbensen and Kuh: it decodes random genomes of Explorer until `isOver`, and
 * keeps the front. Gives that front's hypervolume, as a run would report it.
 */
export function randomWalk(attempt: Attempt, size: number, isOver: () => boolean): number {
  const { objective, instance } = attempt.bench;
  const shapes = new Shapes(instance as FloorplanInstance);
  const breed = new FloorplanBreed(shapes, true, new Random(attempt.spec.seed), (floorplan) =>
    objective.values(floorplan),
  );
  const front = emptyFront(objective, size);
  while (!isOver()) {
    const genome = breed.random();
    front.offer(breed.assess(genome).costs, () => breed.decoder.decode(genome));
  }
  return checkedFront(attempt, size, front, []).hypervolume;
}
