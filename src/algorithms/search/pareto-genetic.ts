import type { Control, Progress } from '../control.js';
import type { Aspirations } from '../pareto/preference.js';
import {
  areTwins,
  beats,
  RankedPopulation,
  type Assessment,
  type Individual,
} from '../pareto/ranked-population.js';
import type { Directive, Steering } from '../pareto/steering.js';
import { REPORT_EVERY_MS } from './watch.js';

/** A problem as a genetic search with several costs sees it. No call changes a genome. */
export interface Breed<Genome> {
  random(): Genome;
  /** One child or two. */
  crossover(mother: Genome, father: Genome): Genome[];
  /** A copy with one mutation. */
  mutated(genome: Genome): Genome;
  assess(genome: Genome): Assessment;
}

export interface ParetoGeneticParameters {
  readonly population: number;
  /** A generation is one crossover. */
  readonly generations: number;
  /** The mean number of mutations of a child, at least 1. */
  readonly mutations: number;
  /**
   * The scheme of 1995, which runs unattended. Without it the search is Explorer's: selection in
   * inverse proportion to rank, a child in place of a poor member, and no end but the user's.
   */
  readonly unattended?: {
    readonly bias: number;
    /** Generations between two diversifications. */
    readonly diversifyEvery: number;
    /** Generations without a gain, after which each member of the front is hill-climbed. */
    readonly patience: number;
    readonly climbingMoves: number;
    /** Times that a converged search goes on with a fresh population. */
    readonly restarts: number;
  };
}

export interface Exploration<Genome> {
  readonly steering: Steering;
  readonly founders: readonly Genome[];
  /** What to report of the front, which is given as members and as costs along the axes. */
  show(members: Individual<Genome>[], front: number[][]): Pick<Progress, 'metrics' | 'snapshot'>;
}

/** Mutations after which a copy is left as it is, as in a problem with few distinct costs. */
const MAX_DIVERSIFYING = 10;

/** The steady-state search of Esbensen and Kuh, ranked by goals and limits. Returns its front. */
export function paretoGeneticSearch<Genome>(
  breed: Breed<Genome>,
  parameters: ParetoGeneticParameters,
  control: Control,
  exploration: Exploration<Genome>,
): Individual<Genome>[] {
  return new Search(breed, parameters, control, exploration).run();
}

class Search<Genome> {
  private population: RankedPopulation<Genome>;
  /** The fronts of earlier populations. */
  private elders: Individual<Genome>[] = [];
  private readonly steering: Steering;
  private generation = 0;
  private lastGain = 0;
  private restarts = 0;
  private reportedAt = -Infinity;

  constructor(
    private readonly breed: Breed<Genome>,
    private readonly parameters: ParetoGeneticParameters,
    private readonly control: Control,
    private readonly exploration: Exploration<Genome>,
  ) {
    this.steering = exploration.steering;
    this.population = this.found(exploration.founders);
  }

  run(): Individual<Genome>[] {
    const { parameters, control } = this;
    const generations = control.usesAllTime ? Infinity : parameters.generations;
    while (this.obey() && this.generation < generations && !this.stopped()) {
      this.generation++;
      if (!(parameters.unattended ? this.stepUnattended(parameters.unattended) : this.step()))
        break;
    }
    return this.front();
  }

  private found(founders: readonly Genome[]): RankedPopulation<Genome> {
    const members = founders.map((genome) => this.born(genome));
    while (members.length < this.parameters.population) {
      if (members.length >= 2 && this.control.shouldStop()) break;
      members.push(this.born(this.breed.random()));
    }
    return new RankedPopulation(members, this.steering.aspirations);
  }

  private front(): Individual<Genome>[] {
    const all = new RankedPopulation(
      [...this.elders, ...this.population.members],
      this.steering.aspirations,
    );
    return all.front().map((place) => all.members[place]);
  }

  private born(genome: Genome): Individual<Genome> {
    return { genome, ...this.breed.assess(genome) };
  }

  /** The clock decides only when to report, never what the search does. */
  private stopped(): boolean {
    const { control } = this;
    if (performance.now() - this.reportedAt >= REPORT_EVERY_MS) {
      const members = this.front();
      const front = members.map(({ costs }) => this.steering.axes.map((axis) => costs[axis]));
      const fraction = control.usesAllTime
        ? undefined
        : this.generation / this.parameters.generations;
      control.report({ phase: 'evolving', fraction, ...this.exploration.show(members, front) });
      this.reportedAt = performance.now();
    }
    return control.shouldStop();
  }

  /** Two distinct parents by `select`, and their mutated children. */
  private mate(select: () => number): { parents: number[]; children: Individual<Genome>[] } {
    const { members } = this.population;
    const { random } = this.control;
    const parents = [select(), select()];
    if (parents[0] === parents[1]) {
      parents[1] = (parents[0] + 1 + random.int(members.length - 1)) % members.length;
    }
    const children = this.breed.crossover(members[parents[0]].genome, members[parents[1]].genome);
    const none = Math.exp(1 - this.parameters.mutations);
    return {
      parents,
      children: children.map((genome) => {
        // Poisson, as if each of many mutations had a small chance. But a converged population
        // breeds copies, so there is one more.
        let product = 1;
        do genome = this.breed.mutated(genome);
        while ((product *= random.float()) > none);
        return this.born(genome);
      }),
    };
  }

  private step(): boolean {
    const { population } = this;
    const { random } = this.control;
    for (const child of this.mate(() => population.selectInversely(random)).children) {
      if (!population.members.some((member) => areTwins(member, child)))
        population.insert(child, random);
    }
    return true;
  }

  /** Returns false once the search has converged for good or met every goal. */
  private stepUnattended(scheme: NonNullable<ParetoGeneticParameters['unattended']>): boolean {
    const { population, generation } = this;
    const { random, usesAllTime } = this.control;
    const { aspirations } = this.steering;
    const { parents, children } = this.mate(() => population.selectLinearly(scheme.bias, random));
    for (const [index, child] of children.entries()) {
      if (!population.update(parents[index], child, random)) continue;
      this.lastGain = generation;
      const isSatisfying = child.costs.every((cost, axis) => cost <= aspirations.goals[axis]);
      if (isSatisfying && child.violation === 0 && !usesAllTime) return false;
    }
    if (generation % scheme.diversifyEvery === 0) this.diversify();
    if (generation - this.lastGain < scheme.patience) return true;

    for (const place of population.front()) {
      const climber = this.climb(
        population.members[place],
        scheme.climbingMoves,
        aspirations,
        false,
      );
      if (population.replace(place, climber)) this.lastGain = generation;
    }
    if (this.lastGain === generation) return true;
    if (this.restarts++ >= scheme.restarts && !usesAllTime) return false;
    this.elders = this.front();
    this.population = this.found([]);
    this.lastGain = generation;
    return true;
  }

  private diversify(): void {
    const { population } = this;
    for (const place of population.members.keys()) {
      for (let tries = 0; tries < MAX_DIVERSIFYING && population.isCopy(place); tries++) {
        if (this.control.shouldStop()) return;
        population.replace(place, this.born(this.breed.mutated(population.members[place].genome)));
      }
    }
  }

  /** Keeps each mutation that is preferable or, if `drifts`, that the climber is not preferable to. */
  private climb(
    climber: Individual<Genome>,
    mutations: number,
    direction: Aspirations,
    drifts: boolean,
  ): Individual<Genome> {
    for (let left = mutations; left > 0 && !this.stopped(); left--) {
      const mutant = this.born(this.breed.mutated(climber.genome));
      if (drifts ? !beats(climber, mutant, direction) : beats(mutant, climber, direction))
        climber = mutant;
    }
    return climber;
  }

  /** Carries out the user's commands. Returns false if one ends the search. */
  private obey(): boolean {
    const { steering, population, generation } = this;
    for (let order = steering.next(generation); order; order = steering.next(generation)) {
      if (order.kind === 'finish') return false;
      this.lastGain = generation;
      if (order.kind === 'aim') population.aim(steering.aspirations);
      else {
        const chosen = this.chosen(order);
        const climber = this.climb(chosen, order.mutations, order.direction, true);
        const place = population.members.indexOf(chosen);
        if (population.insert(climber, this.control.random)) continue;
        // The user has asked for this trade-off, so it joins even a population that is all front.
        if (beats(chosen, climber, steering.aspirations)) continue;
        if (place < 0) this.elders.push(climber);
        else if (!population.members.includes(climber)) population.replace(place, climber);
      }
    }
    return true;
  }

  private chosen({ member, near }: Extract<Directive, { kind: 'climb' }>): Individual<Genome> {
    const front = this.front();
    if (!near) return front[Math.min(member, front.length - 1)];
    const gaps = this.steering.axes.map((axis, index) => {
      const values = front.map(({ costs }) => costs[axis]);
      const span = Math.max(...values) - Math.min(...values) || 1;
      return values.map((value) => Math.abs(value - near[index]) / span);
    });
    const distances = front.map((_, place) => gaps.reduce((sum, gap) => sum + gap[place], 0));
    return front[distances.indexOf(Math.min(...distances))];
  }
}
