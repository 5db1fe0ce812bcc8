import { IntList } from '../int-list.js';
import type { Wiring } from './layout.js';

/** Collects nets, one after another. */
export class WiringBuilder {
  private readonly netNames: string[] = [];
  private readonly netStart = new IntList();
  private readonly pinCell = new IntList();
  private readonly pinDx: number[] = [];
  private readonly pinDy: number[] = [];

  get netCount(): number {
    return this.netNames.length;
  }

  get pinCount(): number {
    return this.pinCell.length;
  }

  openNet(name: string): void {
    this.netNames.push(name);
    this.netStart.push(this.pinCount);
  }

  addPin(cell: number, dx: number, dy: number): void {
    this.pinCell.push(cell);
    this.pinDx.push(dx);
    this.pinDy.push(dy);
  }

  finish(): Wiring {
    this.netStart.push(this.pinCount);
    return {
      netCount: this.netCount,
      netNames: this.netNames,
      netStart: this.netStart.toArray(),
      pinCell: this.pinCell.toArray(),
      pinDx: Float64Array.from(this.pinDx),
      pinDy: Float64Array.from(this.pinDy),
    };
  }
}
