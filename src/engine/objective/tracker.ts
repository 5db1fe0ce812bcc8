import type { CostTracker, ProblemTypes } from '../../algorithms/search/objective.js';
import { fault, type CostGraph, type GuardedEvaluator, type NetSum } from './cost-graph.js';
import { driftOf, type SpotCheck } from './spot-check.js';

export interface Tracking {
  readonly graph: CostGraph;
  /** The graph's slot for each term. */
  readonly termSlots: readonly number[];
  readonly paranoid: boolean;
  readonly spotCheck?: SpotCheck;
  combine(values: Float64Array): number;
}

/** Keeps every model of a graph up to date: net sums by difference, evaluators by their delta. */
export class Tracker implements CostTracker {
  private readonly graph: CostGraph;
  private readonly netSums: readonly NetSum[];
  private readonly incremental: readonly GuardedEvaluator[];
  private readonly wholesale: readonly GuardedEvaluator[];
  private readonly current: Float64Array;
  private readonly committed: Float64Array;
  private readonly termValues: Float64Array;
  /** What net `n` adds to net sum `s`, at `n * netSums.length + s`. */
  private readonly shares: Float64Array;
  /** Pairs of an index into `shares` and the value that it had, since the last commit. */
  private journal = new Float64Array(256);
  private journalLength = 0;
  /** The wholesale evaluators and the totals lag behind the solution. */
  private stale = false;

  constructor(
    private readonly tracking: Tracking,
    private readonly solution: unknown,
  ) {
    const graph = (this.graph = tracking.graph);
    const evaluators = graph.evaluators();
    this.netSums = graph.netSums;
    this.incremental = evaluators.filter((evaluator) => evaluator.delta);
    this.wholesale = evaluators.filter((evaluator) => !evaluator.delta);
    this.current = new Float64Array(graph.models.length);
    this.termValues = new Float64Array(tracking.termSlots.length);
    this.shares = new Float64Array(graph.nets.count * this.netSums.length);
    if (this.netSums.length > 0) {
      graph.nets.visit(solution, (net) => {
        this.netChanged(net);
        this.journalLength = 0;
      });
    }
    for (const { slot, evaluate } of evaluators) this.current[slot] = evaluate(solution);
    graph.updateTotals(this.current);
    this.committed = this.current.slice();
  }

  netChanged(net: ProblemTypes['net']): void {
    const { netSums, shares, current } = this;
    for (let sum = 0; sum < netSums.length; sum++) {
      const index = net.index * netSums.length + sum;
      const share = netSums[sum].perNet(net);
      current[netSums[sum].slot] += share - shares[index];
      if (this.journalLength === this.journal.length) this.growJournal();
      this.journal[this.journalLength++] = index;
      this.journal[this.journalLength++] = shares[index];
      shares[index] = share;
    }
    this.stale = true;
  }

  moved(move: unknown): void {
    for (const { slot, delta } of this.incremental) {
      if (delta) this.current[slot] += delta(this.solution, move);
    }
    this.stale = true;
  }

  values(): Float64Array {
    this.refresh();
    const { termSlots } = this.tracking;
    for (let term = 0; term < termSlots.length; term++) {
      this.termValues[term] = this.current[termSlots[term]];
    }
    return this.termValues;
  }

  cost(): number {
    return this.tracking.combine(this.values());
  }

  commit(): void {
    this.refresh();
    for (const evaluator of this.incremental) evaluator.commit();
    for (let slot = 0; slot < this.current.length; slot++)
      this.committed[slot] = this.current[slot];
    this.journalLength = 0;
    if (this.tracking.paranoid) this.verify();
  }

  undo(): void {
    const { journal, shares } = this;
    for (let entry = this.journalLength - 2; entry >= 0; entry -= 2) {
      shares[journal[entry]] = journal[entry + 1];
    }
    for (const evaluator of this.incremental) evaluator.undo();
    for (let slot = 0; slot < this.current.length; slot++)
      this.current[slot] = this.committed[slot];
    this.journalLength = 0;
    this.stale = false;
  }

  private refresh(): void {
    if (!this.stale) return;
    for (const { slot, evaluate } of this.wholesale) this.current[slot] = evaluate(this.solution);
    this.graph.updateTotals(this.current);
    this.stale = false;
    this.tracking.spotCheck?.step(this.solution, this.current);
  }

  private growJournal(): void {
    const longer = new Float64Array(2 * this.journal.length);
    longer.set(this.journal);
    this.journal = longer;
  }

  private verify(): void {
    for (const [slot, exact] of this.graph.evaluate(this.solution).entries()) {
      const drift = driftOf(this.current[slot], exact);
      if (drift !== undefined) throw fault(this.graph.models[slot], `drifted: ${drift}`);
    }
  }
}
