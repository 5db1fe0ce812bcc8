import { Random } from '../../../src/algorithms/random.js';
import { GenomeSpace } from '../../../src/algorithms/search/genome-space.js';

test('a recalled move touches its own gene, not that of the last move tried', () => {
  const start = [0, 0, 0];
  const genetics = {
    size: start.length,
    random: () => start,
    crossed: (mother: number[]) => mother,
    changed: (genome: number[], gene: number) => genome.with(gene, 1),
    cost: (genome: number[]) => genome.indexOf(1),
  };
  const space = new GenomeSpace(genetics, start, new Random(1));
  space.propose(1);
  space.remember();
  space.undo();
  space.propose(2);
  space.undo();
  space.recall();
  expect([...space.touched()]).toEqual([1]);
  space.commit();
  expect(space.current()).toEqual([0, 1, 0]);
});
