import { FALL, RISE } from '../../domain/netlist/library.js';
import { inputNets, outputNets } from '../../domain/netlist/netlist.js';
import { lookUp } from '../timing/look-up.js';
import { later, type TableTimer } from '../timing/table-timer.js';
import { CLOCK, type Transition } from '../timing/transitions.js';

/** Over which a table's slope is measured, in ns and in pF. */
const STEP = 1e-6;
const EDGES = [RISE, FALL];

/** A transition as the timer's present state makes it. */
interface Event {
  readonly transition: Transition;
  /** `2 * net + edge` of its start, or `CLOCK`. */
  readonly source: number;
  readonly inputSlew: number;
  readonly arrival: number;
  readonly slew: number;
}

/** By how much the rounded latest of some times follows each of them. The shares add up to 1. */
function sharesOf(times: readonly number[], width: number): number[] {
  let latest = -Infinity;
  const shares = times.map((time) => {
    const lead = time === -Infinity ? -Infinity : time - latest;
    latest = later(latest, time, width);
    return Math.min(Math.max(0.5 + lead / (2 * width), 0), 1);
  });
  for (let at = shares.length - 1, rest = 1; at >= 0; at--) rest -= shares[at] *= rest;
  return shares;
}

/**
 * How the rounded delay follows the arrival, the slew and the load of each edge of each net, from one
 * pass against the signals. They tell what a move gains to first order, without timing its cone.
 */
export class Slopes {
  private readonly byArrival: Float64Array;
  private readonly bySlew: Float64Array;
  private readonly byLoad: Float64Array;

  /** They hold until the timer changes. `width` is its rounding, above 0. */
  constructor(
    private readonly timer: TableTimer,
    private readonly width: number,
  ) {
    const { netCount, endNets, order } = timer.graph;
    [this.byArrival, this.bySlew, this.byLoad] = [0, 1, 2].map(
      () => new Float64Array(2 * netCount),
    );
    const ends = Array.from(endNets, (net) => EDGES.map((edge) => timer.edgeArrival(net, edge)));
    const latest = ends.map(([rise, fall]) => later(rise, fall, width));
    for (const [at, share] of sharesOf(latest, width).entries()) {
      const byEdge = sharesOf(ends[at], width).map((own) => share * own);
      this.byArrival.set(byEdge, 2 * endNets[at]);
    }
    for (const net of order.toReversed()) for (const edge of EDGES) this.passBack(net, edge);
  }

  /** Whether any change of a cell can show in the rounded delay, to first order. */
  reaches(cell: number): boolean {
    const { cellStart, pinNet } = this.timer.netlist;
    return pinNet
      .subarray(cellStart[cell], cellStart[cell + 1])
      .some((net) => this.byLoad[2 * net + RISE] !== 0 || this.byLoad[2 * net + FALL] !== 0);
  }

  /** By how much the rounded delay grows if a cell gets another type, in ns. */
  estimate(cell: number, type: number): number {
    const before = this.weighed(cell);
    this.timer.setCellType(cell, type);
    const after = this.weighed(cell);
    this.timer.undo();
    return after - before;
  }

  /** What a cell sets, each times its slope: its inputs' loads, and its outputs' times. */
  private weighed(cell: number): number {
    const { timer, width } = this;
    let sum = 0;
    for (const edge of EDGES) {
      for (const net of new Set(inputNets(timer.netlist, cell)))
        sum += this.byLoad[2 * net + edge] * timer.load(net, edge);
      for (const net of outputNets(timer.netlist, cell)) {
        const events = this.eventsOf(net, edge);
        if (events.length === 0) continue;
        const arrival = events.reduce(
          (latest, own) => later(latest, own.arrival, width),
          -Infinity,
        );
        const slew = Math.max(...events.map((own) => own.slew));
        sum += this.byArrival[2 * net + edge] * arrival + this.bySlew[2 * net + edge] * slew;
      }
    }
    return sum;
  }

  private passBack(net: number, edge: number): void {
    const { byArrival, bySlew, byLoad } = this;
    const at = 2 * net + edge;
    if (byArrival[at] === 0 && bySlew[at] === 0) return;
    const events = this.eventsOf(net, edge);
    const load = this.timer.load(net, edge);
    const slowest = events.find(({ slew }) => slew === this.timer.slew(net, edge));
    const arrivals = events.map(({ arrival }) => arrival);
    for (const [place, share] of sharesOf(arrivals, this.width).entries()) {
      const { transition, source, inputSlew } = events[place];
      const ofSlew = events[place] === slowest ? bySlew[at] : 0;
      const effect = (slew: number, capacitance: number): number =>
        share * byArrival[at] * lookUp(transition.delay, slew, capacitance) +
        ofSlew * lookUp(transition.slew, slew, capacitance);
      const present = effect(inputSlew, load);
      byLoad[at] += (effect(inputSlew, load + STEP) - present) / STEP;
      if (source === CLOCK) continue;
      byArrival[source] += share * byArrival[at];
      bySlew[source] += (effect(inputSlew + STEP, load) - present) / STEP;
    }
  }

  private eventsOf(net: number, edge: number): Event[] {
    const { timer } = this;
    return timer.transitionsTo(net).flatMap((transition) => {
      const { inputEdge, outputEdge } = transition;
      const from = timer.sourceOf(net, transition);
      const start = from === CLOCK ? 0 : timer.edgeArrival(from, inputEdge);
      if (outputEdge !== edge || start === -Infinity) return [];
      const inputSlew = from === CLOCK ? 0 : timer.slew(from, inputEdge);
      return {
        transition,
        source: from === CLOCK ? CLOCK : 2 * from + inputEdge,
        inputSlew,
        arrival: start + timer.delayOf(net, transition),
        slew: lookUp(transition.slew, inputSlew, timer.load(net, edge)),
      };
    });
  }
}
