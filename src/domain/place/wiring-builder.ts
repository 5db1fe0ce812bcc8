import { IntList } from '../int-list.js';
import type { Wiring } from './layout.js';

/** Collects nets, one after another. */
export class WiringBuilder {
  private readonly netNames: string[] = [];
  private readonly netStart = new IntList();
  private readonly pinCell = new IntList();
  private pinDx = new Float64Array(64);
  private pinDy = new Float64Array(64);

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
    const pin = this.pinCount;
    if (pin === this.pinDx.length) {
      this.pinDx = doubled(this.pinDx);
      this.pinDy = doubled(this.pinDy);
    }
    this.pinCell.push(cell);
    this.pinDx[pin] = dx;
    this.pinDy[pin] = dy;
  }

  finish(): Wiring {
    this.netStart.push(this.pinCount);
    return {
      netCount: this.netCount,
      netNames: this.netNames,
      netStart: this.netStart.toArray(),
      pinCell: this.pinCell.toArray(),
      pinDx: this.pinDx.slice(0, this.pinCount),
      pinDy: this.pinDy.slice(0, this.pinCount),
    };
  }
}

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}
