import type { Mapping } from '../../../domain/synthesize/mapping.js';
import type { Random } from '../../random.js';
import type { SearchSpace } from '../../search/space.js';
import type { Judge, Scored } from '../judge.js';
import { Allowance } from './allowance.js';
import { Mutator } from './mutator.js';
import { Network } from './network.js';
import type { Workshop } from './workshop.js';

const WALK_SWEEPS = 10;
/** The mean area that a move may add, in plain gates. It keeps gates that cost nothing from piling up. */
const SLACK = 1.4;

/** Correct mappings as a search space. An element stands for a gate, and a move builds it anew. */
export class MappingSpace implements SearchSpace<Mapping> {
  readonly size: number;
  private network!: Network;
  private mutator!: Mutator;
  private currentCost = 0;
  private trialCost = Infinity;
  private readonly element = new Int32Array(1);
  private remembered: { mapping: Mapping; element: number } | undefined;
  private recalled: Mapping | undefined;
  private record: Scored;

  constructor(
    private readonly workshop: Workshop,
    private readonly judge: Judge,
    private readonly random: Random,
    /** Whether the cost is the area, which needs no mapping to be written out, or the objective's. */
    private readonly byArea: boolean,
    start: Mapping,
    /** Once it is spent no move is left, so any search comes to its end. */
    private readonly allowance = new Allowance(Infinity),
  ) {
    this.size = start.gates.length;
    this.record = { mapping: start, cost: Infinity, area: Infinity };
    this.load(start);
  }

  propose(element = this.random.int(this.size)): number {
    const { network, random, allowance } = this;
    this.trialCost = Infinity;
    this.element[0] = element;
    if (network.count === 0 || allowance.isSpent) return Infinity;
    allowance.spend(this.workshop.workOfMove(network.count));
    // The number of gates changes, so an element is a stretch of their order.
    const slot =
      network.order[Math.floor(((element + random.float()) * network.count) / this.size)];
    const extraArea = -SLACK * this.workshop.gateArea * Math.log(1 - random.float());
    const allowed = network.area + extraArea;
    if (!this.mutator.mutate(slot, extraArea)) return Infinity;
    network.sort();
    if (network.area > allowed) return Infinity;
    this.trialCost = this.costNow();
    return this.trialCost - this.currentCost;
  }

  commit(): void {
    if (this.recalled) this.load(this.recalled);
    else if (this.trialCost < Infinity) {
      this.network.commit();
      this.arriveAt(this.trialCost);
    }
    this.undo();
  }

  undo(): void {
    this.network.undo();
    this.recalled = undefined;
    this.trialCost = Infinity;
  }

  touched(): Int32Array {
    return this.element;
  }

  remember(): void {
    this.remembered = {
      mapping: this.recalled ?? this.network.mapping(),
      element: this.element[0],
    };
  }

  recall(): number {
    if (!this.remembered) return Infinity;
    this.recalled = this.remembered.mapping;
    this.element[0] = this.remembered.element;
    const { cost, area } = this.judge.score(this.recalled);
    return (this.byArea ? area : cost) - this.currentCost;
  }

  cost(): number {
    return this.currentCost;
  }

  violation(): number {
    return 0;
  }

  current(): Mapping {
    return this.network.mapping();
  }

  load(mapping: Mapping): void {
    this.network = new Network(this.workshop, mapping);
    this.mutator = new Mutator(this.network, this.random, !this.byArea);
    this.arriveAt(this.costNow());
  }

  /** Every mapping must be correct, so a random one is a long walk away. */
  randomise(): void {
    for (let move = 0; move < WALK_SWEEPS * this.size; move++) {
      this.propose();
      this.commit();
    }
  }

  best(): Mapping {
    return this.record.mapping;
  }

  bestCost(): number {
    return this.record.cost;
  }

  bestMetrics(): Record<string, number> {
    return this.judge.metrics(this.record.mapping);
  }

  private costNow(): number {
    return this.byArea ? this.network.area : this.judge.score(this.network.mapping()).cost;
  }

  private arriveAt(cost: number): void {
    const { network, record } = this;
    this.currentCost = cost;
    if (cost < record.cost || (cost === record.cost && network.area < record.area))
      this.record = { mapping: network.mapping(), cost, area: network.area };
  }
}
