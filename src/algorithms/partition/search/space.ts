import type { Partition, PartitionInstance } from '../../../domain/partition/instance.js';
import type { SearchSpace } from '../../search/space.js';
import { randomPartition } from '../balance/fill.js';
import { rebalance } from '../balance/rebalance.js';
import { indexInstance, type IndexedInstance, type Search } from '../instance.js';
import { Move } from './move.js';
import { MIXED_MOVES, Neighbourhood, NONE, type MoveMix } from './neighbourhood.js';
import { PartitionState, type PartitionObjective } from './state.js';

/** What a search of partitions takes from its run. */
export interface PartitionRun extends Search {
  readonly objective: PartitionObjective;
  readonly start: Partition | undefined;
}

/** Going to a partition that differs in more than this share of the vertices evaluates it afresh. */
const INCREMENTAL_SHARE = 1 / 16;

/**
 * The partitions of an instance under any objective. The elements are the vertices that are not
 * fixed. It begins at the run's start, made legal, or else at random; no move makes it less legal.
 */
export class PartitionSpace implements SearchSpace<Partition> {
  readonly size: number;
  protected readonly instance: IndexedInstance;
  protected readonly state: PartitionState;
  protected readonly neighbourhood: Neighbourhood;
  /** The move on trial; empty if there is none. */
  private readonly trial = new Move();
  private readonly remembered = new Move();
  private readonly elementOf: Int32Array;
  /** An array of each length that `touched` has needed. */
  private readonly touchedLists: (Int32Array | undefined)[] = [];

  constructor(
    instance: PartitionInstance,
    protected readonly run: PartitionRun,
    mix: MoveMix = MIXED_MOVES,
  ) {
    this.instance = indexInstance(instance, 'km1');
    const start = run.start ? this.repaired(run.start) : randomPartition(instance, run.random);
    this.state = new PartitionState(this.instance, run.objective, start);
    this.neighbourhood = new Neighbourhood(this.state, mix, run.random);
    this.size = this.neighbourhood.free.length;
    this.elementOf = new Int32Array(start.length);
    this.neighbourhood.free.forEach((vertex, element) => (this.elementOf[vertex] = element));
  }

  propose(element?: number): number {
    const { neighbourhood } = this;
    neighbourhood.draw(this.trial, element === undefined ? NONE : neighbourhood.free[element]);
    return this.attempt();
  }

  commit(): void {
    if (this.trial.length > 0) this.state.commit(this.trial);
    this.trial.clear();
  }

  undo(): void {
    if (this.trial.length > 0) this.state.undo(this.trial);
    this.trial.clear();
  }

  touched(): Int32Array {
    const { length } = this.trial;
    const list = (this.touchedLists[length] ??= new Int32Array(length));
    for (let step = 0; step < length; step++) list[step] = this.elementOf[this.trial.vertex(step)];
    return list;
  }

  remember(): void {
    this.remembered.copyFrom(this.trial);
  }

  recall(): number {
    this.trial.copyFrom(this.remembered);
    return this.attempt();
  }

  cost(): number {
    return this.state.cost;
  }

  violation(): number {
    return this.state.violation;
  }

  current(): Partition {
    return this.state.partition.slice();
  }

  load(partition: Partition): void {
    this.goTo(this.repaired(partition));
  }

  randomise(): void {
    this.goTo(randomPartition(this.instance, this.run.random));
  }

  best(): Partition {
    return this.state.best.copy();
  }

  bestCost(): number {
    return this.state.best.cost;
  }

  bestMetrics(): Record<string, number> {
    return this.run.objective.metrics(this.state.bestValues);
  }

  cutNetCount(): number {
    return this.state.cutNets.size;
  }

  /** Goes to a partition that keeps to the fixed vertices, by the quicker of two ways. */
  protected goTo(target: Partition): void {
    const { trial, state } = this;
    const { partition } = state;
    const most = INCREMENTAL_SHARE * partition.length;
    for (let vertex = 0; vertex < partition.length && trial.length <= most; vertex++) {
      if (partition[vertex] !== target[vertex])
        trial.add(vertex, partition[vertex], target[vertex]);
    }
    if (trial.length > most) {
      trial.clear();
      state.jump(target);
    } else {
      this.attempt();
      this.commit();
    }
  }

  private attempt(): number {
    const { state, trial } = this;
    if (trial.length === 0) return Infinity;
    const cost = state.attempt(trial);
    return state.loads.excess < state.violation ? -Infinity : cost - state.cost;
  }

  private repaired(partition: Partition): Partition {
    const copy = partition.slice();
    rebalance(this.instance, copy, this.run);
    return copy;
  }
}
