import { demandAt, type Mesh } from '../../domain/route/grid.js';
import { roomLeft, stepsOf, type Rerouting, type Routes } from '../../domain/route/routes.js';

/** The total or the greatest overflow of routes that change one net at a time. */
export class OverflowLedger {
  private room: Int32Array = new Int32Array(0);
  /** How many steps overflow by each amount. */
  private readonly tally = new Map<number, number>();
  /** Pairs of a step and what its room changed by, since the last commit. */
  private readonly journal: number[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly measure: 'total' | 'greatest',
  ) {}

  evaluate(routes: Routes): number {
    this.room = roomLeft(this.mesh, routes);
    this.tally.clear();
    this.commit();
    for (let step = 0; step < this.room.length; step++)
      if (this.room[step] < 0) this.count(step, 1);
    return this.value();
  }

  delta(routes: Routes, { net, before }: Rerouting): number {
    const old = this.value();
    for (const [steps, sign] of [
      [before, 1],
      [stepsOf(routes, net), -1],
    ] as const) {
      for (const step of steps) {
        const change = sign * demandAt(this.mesh, net, step);
        this.adjust(step, change);
        this.journal.push(step, change);
      }
    }
    return this.value() - old;
  }

  commit(): void {
    this.journal.length = 0;
  }

  undo(): void {
    for (let at = 0; at < this.journal.length; at += 2)
      this.adjust(this.journal[at], -this.journal[at + 1]);
    this.commit();
  }

  private value(): number {
    let value = 0;
    for (const [overflow, steps] of this.tally) {
      value = this.measure === 'total' ? value + overflow * steps : Math.max(value, overflow);
    }
    return value;
  }

  private adjust(step: number, change: number): void {
    this.count(step, -1);
    this.room[step] += change;
    this.count(step, 1);
  }

  private count(step: number, times: number): void {
    const overflow = -this.room[step];
    if (overflow <= 0) return;
    const steps = (this.tally.get(overflow) ?? 0) + times;
    if (steps > 0) this.tally.set(overflow, steps);
    else this.tally.delete(overflow);
  }
}
