import { Spans, type GateMatrix, type GateOrder } from '../../domain/gate-matrix/matrix.js';
import type { Random } from '../random.js';

export interface StepParameters {
  /** |Q|: the gates that a step evicts. */
  readonly window: number;
  /** The width of the uniform noise on each cost. Costs lie from 0 to 1. */
  readonly noise: number;
  /** Without guidance every cost is 0, which is the paper's random search. */
  readonly isGuided: boolean;
}

/** Marks the column of a gate that is waiting in the queue. */
export const EVICTED = -1;

/** 1 less the compactness of Eq. 3. A wire with one contact is as compact as can be. */
const looseness = (contacts: number, length: number): number =>
  length > 0 ? 1 - (contacts - 1) / length : 0;

/** One iteration of Mao and Hu's generic stochastic evolution (1996), and the costs that steer it. */
export class TwoPhaseStep {
  readonly window: number;
  readonly noise: number;
  private readonly isGuided: boolean;
  private readonly spans: Spans;
  private readonly costs: Float64Array;
  private readonly columnOf: Int32Array;
  private readonly queue: Int32Array;
  private readonly slots: Int32Array;

  constructor(
    readonly matrix: GateMatrix,
    { window, noise, isGuided }: StepParameters,
  ) {
    const gates = matrix.netsOf.length;
    this.window = Math.min(window, gates);
    this.noise = noise;
    this.isGuided = isGuided;
    this.spans = new Spans(matrix);
    this.costs = new Float64Array(gates);
    this.columnOf = new Int32Array(gates);
    this.queue = new Int32Array(this.window);
    this.slots = new Int32Array(this.window);
  }

  /** Eq. 2 for the gate in each column, in an array that the next call overwrites. */
  columnCosts(order: GateOrder): Float64Array {
    const { costs, matrix } = this;
    const spans = this.isGuided ? this.spans.of(order) : undefined;
    for (let column = 0; column < order.length; column++) {
      const nets = matrix.netsOf[order[column]];
      let sum = 0;
      for (let pin = 0; spans && pin < nets.length; pin++) {
        sum += looseness(matrix.gatesOf[nets[pin]].length, spans.length(nets[pin]));
      }
      costs[column] = sum / Math.max(1, nets.length);
    }
    return costs;
  }

  /** Eq. 2 for a gate in an empty column. Gates that are still in the queue are no contacts yet. */
  slotCost(gate: number, slot: number, columnOf: Int32Array): number {
    if (!this.isGuided) return 0;
    const nets = this.matrix.netsOf[gate];
    let sum = 0;
    for (let pin = 0; pin < nets.length; pin++) {
      const gates = this.matrix.gatesOf[nets[pin]];
      let first = slot;
      let last = slot;
      let contacts = 1;
      for (let other = 0; other < gates.length; other++) {
        const column = columnOf[gates[other]];
        if (column === EVICTED) continue;
        contacts++;
        if (column < first) first = column;
        if (column > last) last = column;
      }
      sum += looseness(contacts, last - first);
    }
    return sum / Math.max(1, nets.length);
  }

  /** Evicts the gates of greatest noisy cost, and gives each in turn the slot of least noisy cost. */
  take(order: GateOrder, random: Random): void {
    const { window, noise, columnOf, queue, slots } = this;
    const costs = this.columnCosts(order);
    for (let column = 0; column < order.length; column++) {
      costs[column] += noise * random.float();
      columnOf[order[column]] = column;
    }
    for (let place = 0; place < window; place++) {
      let worst = 0;
      for (let column = 1; column < order.length; column++)
        if (costs[column] > costs[worst]) worst = column;
      costs[worst] = -Infinity;
      slots[place] = worst;
      queue[place] = order[worst];
      columnOf[order[worst]] = EVICTED;
    }
    // The empty slots are those from `place` on.
    for (let place = 0; place < window; place++) {
      let chosen = place;
      let least = Infinity;
      for (let slot = place; slot < window && place + 1 < window; slot++) {
        const cost = this.slotCost(queue[place], slots[slot], columnOf) + noise * random.float();
        if (cost >= least) continue;
        least = cost;
        chosen = slot;
      }
      order[slots[chosen]] = queue[place];
      columnOf[queue[place]] = slots[chosen];
      slots[chosen] = slots[place];
    }
  }
}
