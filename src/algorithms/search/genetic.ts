import type { Control } from '../control.js';
import { climb, mutate } from './moves.js';
import {
  byFitness,
  nextGeneration,
  selectParent,
  selectSurvivors,
  type Member,
  type ParentSelection,
  type SurvivorSelection,
} from './selection.js';
import type { GeneticSpace } from './space.js';
import { Watch } from './watch.js';

export const REPLACEMENTS = ['generational', 'steady-state'] as const;

export interface GeneticParameters {
  readonly population: number;
  /** A generation breeds as many children as the population has members. */
  readonly generations: number;
  /** If given, a round ends after this many generations in a row with no new best. */
  readonly patience?: number;
  /** The chance that a child has two parents and is not a copy of one. */
  readonly crossoverRate: number;
  /** The chance that a child undergoes one random move, whatever that costs. */
  readonly mutationRate: number;
  /** Further moves tried on each child, and kept only if they do no harm. */
  readonly climbingMoves: number;
  readonly parents: ParentSelection;
  /**
   * `generational`: parents and children compete at the end of a generation, by `survivors`.
   * `steady-state`: a child at once replaces a member of the same cost, or else a worse one.
   */
  readonly replacement: (typeof REPLACEMENTS)[number];
  readonly survivors: SurvivorSelection;
}

export interface GeneticStatistics<Solution> {
  rounds: number;
  children: number;
  /** The last population, best first. */
  population: Member<Solution>[];
}

/**
 * A genetic algorithm. The first population is `founders` and the current solution, filled up with
 * random ones. Later rounds keep the best solution and draw the others afresh.
 */
export function geneticSearch<Solution>(
  space: GeneticSpace<Solution>,
  parameters: GeneticParameters,
  control: Control,
  founders: readonly Solution[] = [],
): GeneticStatistics<Solution> {
  const { random } = control;
  const size = parameters.population;
  const watch = new Watch(space, control, 'breeding');
  let population: Member<Solution>[] = [];
  let children = 0;

  const currentMember = (): Member<Solution> => ({
    solution: space.current(),
    cost: space.cost(),
    violation: space.violation(),
  });

  function found(): void {
    population = [currentMember()];
    for (
      let index = 0;
      (index < founders.length || index < size - 1) && !watch.stopped();
      index++
    ) {
      if (index < founders.length) space.load(founders[index]);
      else space.randomise();
      population.push(currentMember());
    }
    population = selectSurvivors(population, size, 'elitist', random);
  }

  function breed(): Member<Solution> {
    const parent = (): Solution =>
      population[selectParent(population, parameters.parents, random)].solution;
    if (random.float() < parameters.crossoverRate) space.crossover(parent(), parent());
    else space.load(parent());
    if (random.float() < parameters.mutationRate) mutate(space);
    climb(space, parameters.climbingMoves, watch);
    children++;
    return currentMember();
  }

  function replaceGeneration(): void {
    // Children come first, so that they win ties and the population drifts across plateaus.
    const pool: Member<Solution>[] = [];
    while (pool.length < size && !watch.stopped()) pool.push(breed());
    population = nextGeneration(pool, population, size, parameters.survivors, random);
  }

  function replaceSteadily(): void {
    for (let count = 0; count < size && !watch.stopped(); count++) {
      const child = breed();
      const twin = population.findIndex((member) => byFitness(member, child) === 0);
      if (twin >= 0) population[twin] = child;
      else population = selectSurvivors([child, ...population], size, 'elitist', random);
    }
  }

  const rounds = watch.repeat(
    () => {
      found();
      const { generations, patience = Infinity } = parameters;
      for (
        let done = 0, idle = 0;
        done < generations && idle < patience && !watch.stopped();
        done++
      ) {
        watch.fraction = Math.max(done / generations, idle / patience);
        const before = space.bestCost();
        if (parameters.replacement === 'generational') replaceGeneration();
        else replaceSteadily();
        idle = space.bestCost() < before ? 0 : idle + 1;
      }
    },
    () => space.load(space.best()),
  );
  return { rounds, children, population };
}
