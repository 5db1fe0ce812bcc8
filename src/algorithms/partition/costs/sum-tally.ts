import { IntList } from '../../../domain/int-list.js';
import type { Tally } from './cut-cost.js';

/** The sum of the charges on all nets. */
export class SumTally implements Tally {
  private readonly charges: Float64Array;
  private readonly committedCharges: Float64Array;
  private readonly changedNets = new IntList();
  private sum = 0;
  private committedSum = 0;

  constructor(netCount: number) {
    this.charges = new Float64Array(netCount);
    this.committedCharges = new Float64Array(netCount);
  }

  charge(net: number, amount: number): void {
    this.sum += amount - this.charges[net];
    this.charges[net] = amount;
    this.changedNets.push(net);
  }

  figure(): number {
    return this.sum;
  }

  commit(): void {
    this.copyChanges(this.charges, this.committedCharges);
    this.committedSum = this.sum;
  }

  undo(): void {
    this.copyChanges(this.committedCharges, this.charges);
    this.sum = this.committedSum;
  }

  private copyChanges(source: Float64Array, target: Float64Array): void {
    const { changedNets } = this;
    while (changedNets.length > 0) {
      const net = changedNets.items[--changedNets.length];
      target[net] = source[net];
    }
  }
}
