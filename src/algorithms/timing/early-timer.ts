import { FALL, RISE } from '../../domain/netlist/library.js';
import { lookUp } from './look-up.js';
import { TableTimer } from './table-timer.js';
import { CLOCK } from './transitions.js';

/**
 * For hold checks: the earliest that the ideal clock makes each edge of a net, with the sharpest
 * slew of its arcs. When the inputs come is not known, so what only they reach arrives at infinity.
 */
export class EarlyTimer extends TableTimer {
  protected override recompute(net: number): boolean {
    const transitions = this.transitionsTo(net);
    let [rise, fall] = [Infinity, Infinity];
    let riseSlew = transitions.length === 0 ? this.slew(net, RISE) : Infinity;
    let fallSlew = transitions.length === 0 ? this.slew(net, FALL) : Infinity;
    for (let at = 0; at < transitions.length; at++) {
      const { inputEdge, outputEdge, delay, slew } = transitions[at];
      const source = this.sourceOf(net, transitions[at]);
      const start = source === CLOCK ? 0 : this.edgeArrival(source, inputEdge);
      const inputSlew = source === CLOCK ? 0 : this.slew(source, inputEdge);
      const load = this.load(net, outputEdge);
      const arrival = start + lookUp(delay, inputSlew, load);
      if (outputEdge === RISE) {
        rise = Math.min(rise, arrival);
        riseSlew = Math.min(riseSlew, lookUp(slew, inputSlew, load));
      } else {
        fall = Math.min(fall, arrival);
        fallSlew = Math.min(fallSlew, lookUp(slew, inputSlew, load));
      }
    }
    const finite = Number.isFinite;
    return this.store(
      net,
      rise,
      fall,
      finite(riseSlew) ? riseSlew : 0,
      finite(fallSlew) ? fallSlew : 0,
    );
  }
}
