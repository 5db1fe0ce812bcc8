import type { SizeInstance, Sizing } from '../../domain/size/instance.js';
import { SizingSpace, type SizeRun, type SpaceSettings } from './space.js';

/** Draws after which a candidate is taken whatever its goodness. */
const MAX_DRAWS = 8;

/**
 * The candidates of evolutionary tabu search (Sait and Zahra, section 6.2). A drawn gate has the
 * goodness G = 1 - (1 + C / O) / 2, where C is what its change gains the circuit and O what it
 * would gain the gate alone. It is taken with the chance 1 - G, plus a bias if it has changed before.
 */
export class EvolutionarySpace extends SizingSpace {
  /** The cost that one ns stands for. */
  private readonly costOfDelay: number;

  constructor(
    instance: SizeInstance,
    run: SizeRun,
    private readonly settings: SpaceSettings & { readonly bias: number },
    start?: Sizing,
  ) {
    super(instance, run, settings, start);
    this.costOfDelay = Math.abs(this.cost()) / (this.focus.givenDelay || 1);
  }

  override propose(element?: number): number {
    for (let draws = 1; ; draws++) {
      const delta = super.propose(element);
      if (element !== undefined || draws === MAX_DRAWS || this.selects(delta)) return delta;
      this.undo();
    }
  }

  private selects(delta: number): boolean {
    const move = this.state.lastMove();
    if (!move) return false;
    const { cell, from, to } = move;
    const optimal = Math.abs(this.focus.ownGain(cell, from, to)) * this.costOfDelay;
    const goodness = 1 - (1 + (-delta / optimal || 0)) / 2;
    const bias = from === this.instance.choices[cell][0] ? 0 : this.settings.bias;
    return this.run.random.float() <= 1 - goodness + bias;
  }
}
