import type { Random } from '../random.js';
import type { GeneticSpace } from './space.js';

/** A problem whose solutions are values that never change: each operator makes a new one. */
export interface Genetics<Genome> {
  /** How many genes a genome has. */
  readonly size: number;
  random(): Genome;
  crossed(mother: Genome, father: Genome): Genome;
  /** A copy with that gene changed. */
  changed(genome: Genome, gene: number): Genome;
  cost(genome: Genome): number;
  metrics?(genome: Genome): Record<string, number>;
}

interface Scored<Genome> {
  readonly genome: Genome;
  readonly cost: number;
}

/** The search space of some genetics, in which every solution is legal. */
export class GenomeSpace<Genome> implements GeneticSpace<Genome> {
  readonly size: number;
  private state: Scored<Genome>;
  private record: Scored<Genome>;
  private trial: Scored<Genome> | undefined;
  private remembered: Scored<Genome> | undefined;
  private rememberedGene = 0;
  private readonly gene = new Int32Array(1);

  constructor(
    private readonly genetics: Genetics<Genome>,
    start: Genome,
    private readonly random: Random,
  ) {
    this.size = genetics.size;
    this.state = this.record = this.scored(start);
  }

  propose(gene = this.random.int(this.size)): number {
    if (this.size === 0) return Infinity;
    this.gene[0] = gene;
    this.trial = this.scored(this.genetics.changed(this.state.genome, gene));
    return this.trial.cost - this.state.cost;
  }

  commit(): void {
    if (this.trial) this.goTo(this.trial);
  }

  undo(): void {
    this.trial = undefined;
  }

  touched(): Int32Array {
    return this.gene;
  }

  remember(): void {
    this.remembered = this.trial;
    this.rememberedGene = this.gene[0];
  }

  recall(): number {
    this.trial = this.remembered;
    this.gene[0] = this.rememberedGene;
    return this.trial ? this.trial.cost - this.state.cost : Infinity;
  }

  cost(): number {
    return this.state.cost;
  }

  violation(): number {
    return 0;
  }

  current(): Genome {
    return this.state.genome;
  }

  load(genome: Genome): void {
    this.goTo(this.scored(genome));
  }

  randomise(): void {
    this.load(this.genetics.random());
  }

  crossover(mother: Genome, father: Genome): void {
    this.load(this.genetics.crossed(mother, father));
  }

  best(): Genome {
    return this.record.genome;
  }

  bestCost(): number {
    return this.record.cost;
  }

  bestMetrics(): Record<string, number> {
    return this.genetics.metrics?.(this.record.genome) ?? {};
  }

  private scored(genome: Genome): Scored<Genome> {
    return { genome, cost: this.genetics.cost(genome) };
  }

  private goTo(state: Scored<Genome>): void {
    this.state = state;
    this.trial = undefined;
    if (state.cost < this.record.cost) this.record = state;
  }
}
