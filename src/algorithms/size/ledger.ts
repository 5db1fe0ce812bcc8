import {
  demandOf,
  RESOURCES,
  usageOf,
  type SizeInstance,
  type Sizing,
} from '../../domain/size/instance.js';

/** Kept well below what the checker allows, so that drift never makes a sizing illegal. */
const ROUNDING = 1e-11;

/** What a sizing uses of each budget, as a share of it. */
export class Ledger {
  /** For each budget, the share that a cell of each type takes. */
  private readonly shares: readonly Float64Array[];
  private readonly used: number[];

  constructor(instance: Pick<SizeInstance, 'netlist' | 'budget' | 'fixedLoad'>, sizing: Sizing) {
    const { netlist, budget } = instance;
    const limited = RESOURCES.filter((own) => budget[own] > 0 && budget[own] < Infinity);
    this.shares = limited.map((resource) =>
      Float64Array.from(
        netlist.library.cells,
        (type) => demandOf(type, resource) / budget[resource],
      ),
    );
    this.used = limited.map((resource) => usageOf(instance, sizing, resource) / budget[resource]);
  }

  /** The share of the budgets that a cell of this type takes. */
  priceOf(type: number): number {
    return this.shares.reduce((sum, shares) => sum + shares[type], 0);
  }

  replace(from: number, to: number): void {
    for (let at = 0; at < this.used.length; at++)
      this.used[at] += this.shares[at][to] - this.shares[at][from];
  }

  /** By how much the budgets are passed. */
  excess(): number {
    let excess = 0;
    for (const used of this.used) if (used > 1 + ROUNDING) excess += used - 1;
    return excess;
  }
}
