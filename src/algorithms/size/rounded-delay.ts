import { FALL, RISE } from '../../domain/netlist/library.js';
import type { SizeInstance, Sizing } from '../../domain/size/instance.js';
import { later, type TableTimer } from '../timing/table-timer.js';
import { timerOf } from './sized-timer.js';

/**
 * The delay with every maximum rounded. Where several paths are nearly the longest, as in any
 * regular circuit, no single change shortens the true delay, but each that helps shortens this.
 */
export class RoundedDelay {
  readonly timer: TableTimer;
  readonly width: number;

  /** `rounding` is in mean delays of a level of the given circuit. */
  constructor(instance: SizeInstance, sizing: Sizing, rounding: number) {
    const given = timerOf(instance, instance.netlist.cellType);
    const levels = given.graph.level.reduce((a, b) => Math.max(a, b), 1);
    this.width = (rounding * given.worstDelay()) / levels;
    this.timer = timerOf(instance, sizing, this.width);
  }

  value(): number {
    const { timer, width } = this;
    timer.worstDelay();
    let latest = -Infinity;
    for (const net of timer.graph.endNets)
      latest = later(
        latest,
        later(timer.edgeArrival(net, RISE), timer.edgeArrival(net, FALL), width),
        width,
      );
    return Math.max(latest, 0);
  }
}
