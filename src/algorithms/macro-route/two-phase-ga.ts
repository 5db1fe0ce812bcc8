import { piecesOf } from '../../domain/macro-route/check.js';
import {
  lengthOf,
  type ChannelNet,
  type ChannelRoutes,
  type MacroRouteInstance,
} from '../../domain/macro-route/instance.js';
import { PolarGraphs } from '../../domain/macro-route/polar-graphs.js';
import type { Control } from '../control.js';
import { geneticSearch } from '../search/genetic.js';
import { GenomeSpace, type Genetics } from '../search/genome-space.js';
import { quench } from '../search/moves.js';
import type { Objective } from '../search/objective.js';
import { stageOf } from '../search/stage.js';
import { Watch } from '../search/watch.js';
import { findAlternatives, type Alternatives, type PhaseOneParameters } from './alternatives.js';
import { breachPenalty } from './breach-penalty.js';
import { DensityLedger } from './density-ledger.js';

export type ChannelObjective = Objective<{
  instance: MacroRouteInstance;
  solution: ChannelRoutes;
  net: ChannelNet;
  move: never;
}>;

export interface TwoPhaseParameters extends PhaseOneParameters {
  /** M. */
  readonly population: number;
  /** S: generations without a better routing, after which the search ends. */
  readonly patience: number;
  /** The chance that a net takes another route is this times the number of its other routes. */
  readonly mutationRate: number;
  readonly inversionRate: number;
}

/** A route for each net, and the order of the nets along the string, which only crossover sees. */
interface Individual {
  readonly choice: Int32Array;
  readonly order: Int32Array;
}

/** Hill climbing ends when this many tries for each alternative have brought nothing. */
const CLIMBING_PATIENCE = 2;

/** Esbensen's macro-cell router: routes for each net, and then a genetic choice among them. */
export function routeInTwoPhases(
  instance: MacroRouteInstance,
  parameters: TwoPhaseParameters,
  run: Control & { objective: ChannelObjective; start: ChannelRoutes | undefined },
): ChannelRoutes {
  const found = findAlternatives(instance, parameters, stageOf(run, 0, 0.5));
  const start = run.start?.map((spans, net) =>
    piecesOf(instance, net, spans) > 1 ? found[net][0] : spans,
  );
  const alternatives = start ? found.map((routes, net) => [...routes, start[net]]) : found;
  const genetics = new RouteChoice(instance, alternatives, parameters, run);
  const order = Int32Array.from(alternatives.keys());
  const shortest = { choice: new Int32Array(order.length), order };

  const space = new GenomeSpace(genetics, shortest, run.random);
  if (start) space.load({ choice: order.map((net) => found[net].length), order });
  geneticSearch(
    space,
    {
      ...parameters,
      generations: Infinity,
      crossoverRate: 1,
      mutationRate: 0,
      climbingMoves: 0,
      parents: 'rank',
      replacement: 'generational',
      survivors: 'elitist',
    },
    stageOf(run, 0.5, 0.9),
    start ? [shortest] : [],
  );
  space.load(space.best());
  quench(
    space,
    CLIMBING_PATIENCE * alternatives.flat().length,
    new Watch(space, stageOf(run, 0.9, 1), 'climbing'),
  );
  return genetics.routesOf(space.best());
}

class RouteChoice implements Genetics<Individual> {
  readonly size: number;
  /** The nets that have a choice. */
  private readonly free: number[];
  private readonly ledger: DensityLedger;
  private readonly polar: PolarGraphs;
  /** For each term that is a sum over nets: by net, what each of its routes costs. */
  private readonly shares: (number[][] | undefined)[];
  private readonly values: Float64Array;
  private readonly penalty: ReturnType<typeof breachPenalty>;

  constructor(
    instance: MacroRouteInstance,
    private readonly alternatives: Alternatives,
    private readonly parameters: TwoPhaseParameters,
    private readonly run: Control & { objective: ChannelObjective },
  ) {
    const { terms, net } = run.objective;
    this.free = [...alternatives.keys()].filter((index) => alternatives[index].length > 1);
    this.size = this.free.length;
    this.ledger = new DensityLedger(instance, alternatives);
    this.polar = new PolarGraphs(instance);
    this.values = new Float64Array(terms.length);
    this.shares = terms.map(
      (term) =>
        term.perNet &&
        alternatives.map((routes, index) =>
          routes.map(
            (spans) => term.perNet?.(Object.assign(net, { index, length: lengthOf(spans) })) ?? 0,
          ),
        ),
    );
    this.penalty = breachPenalty(instance, run.objective.cost(alternatives.map(([own]) => own)));
  }

  routesOf({ choice }: Individual): ChannelRoutes {
    return this.alternatives.map((routes, net) => routes[choice[net]]);
  }

  random(): Individual {
    const { random } = this.run;
    const choice = Int32Array.from(this.alternatives, (routes) => random.int(routes.length));
    return { choice, order: random.permutation(choice.length) };
  }

  /** One-point crossover in the mother's order, then pointwise mutation and perhaps an inversion. */
  crossed(mother: Individual, father: Individual): Individual {
    const { random } = this.run;
    const { mutationRate, inversionRate } = this.parameters;
    const choice = mother.choice.slice();
    for (const net of mother.order.subarray(1 + random.int(choice.length - 1)))
      choice[net] = father.choice[net];
    for (const net of this.free) {
      if (random.float() < mutationRate * (this.alternatives[net].length - 1))
        choice[net] = this.otherRoute(net, choice[net]);
    }
    if (random.float() >= inversionRate) return { choice, order: mother.order };
    // The string is a ring, so the part that is reversed may run over its end.
    const [first, length] = [random.int(choice.length), 2 + random.int(choice.length - 1)];
    const order = mother.order.slice();
    for (let step = 0; step < length; step++) {
      order[(first + step) % order.length] =
        mother.order[(first + length - 1 - step) % order.length];
    }
    return { choice, order };
  }

  changed({ choice, order }: Individual, gene: number): Individual {
    const net = this.free[gene];
    return { choice: choice.with(net, this.otherRoute(net, choice[net])), order };
  }

  cost(individual: Individual): number {
    const values = this.valuesOf(individual);
    const penalty = this.penalty(() =>
      this.polar.spread(this.ledger.densitiesFor(individual.choice)),
    );
    if (penalty === 0) this.run.objective.offer(values, () => this.routesOf(individual));
    return this.run.objective.combine(values) + penalty;
  }

  metrics(individual: Individual): Record<string, number> {
    return this.run.objective.metrics(this.valuesOf(individual));
  }

  private otherRoute(net: number, route: number): number {
    const count = this.alternatives[net].length;
    return (route + 1 + this.run.random.int(count - 1)) % count;
  }

  private valuesOf(individual: Individual): Float64Array {
    const { choice } = individual;
    const { objective } = this.run;
    for (const [place, { id }] of objective.terms.entries()) {
      const shares = this.shares[place];
      if (shares)
        this.values[place] = shares.reduce((sum, byRoute, net) => sum + byRoute[choice[net]], 0);
      else if (id === 'area')
        this.values[place] = this.polar.area(this.ledger.densitiesFor(choice));
      else return objective.values(this.routesOf(individual));
    }
    return this.values;
  }
}
