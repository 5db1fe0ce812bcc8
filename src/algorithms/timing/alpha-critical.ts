import { FALL, RISE } from '../../domain/netlist/library.js';
import { arrivalPointsOf } from './endpoints.js';
import { driveResistances, timesAhead } from './net-times.js';
import { PathWalk, type Path, type Prefix } from './path-walk.js';
import type { TableTimer } from './table-timer.js';

/** Sums of the same delays in another order differ by less than this, in ns. */
export const TIME_TOLERANCE = 1e-9;

/**
 * The paths that unknown wires could make the longest (Sait and Zahra, 2002, section 2): those with
 * T + alpha * sqrt(S) >= Tmax, where T is the expected delay and S the sum of the nets' variances.
 */
export class AlphaCriticality {
  /** Of each net's delay: the square of its drive resistance times its wire's deviation. */
  readonly variance: Float64Array;
  /** The greatest variance of any way on from each net, without its own. */
  private readonly varianceAhead: Float64Array;

  /** `timer` holds the expected wires, and `deviation` is that of each net's wire, in pF. */
  constructor(
    private readonly timer: TableTimer,
    deviation: Float64Array,
    private readonly alpha: number,
    readonly longest = timer.worstDelay(),
  ) {
    const { order, fanoutStart, fanoutNet } = timer.graph;
    this.variance = driveResistances(timer).map((slope, net) => (slope * deviation[net]) ** 2);
    this.varianceAhead = this.greatestSums(order.toReversed(), fanoutStart, fanoutNet);
  }

  /** Up to `budget` of them, longest first. */
  list(budget: number): { kept: Path[]; isComplete: boolean } {
    const walk = new PathWalk(this.timer, arrivalPointsOf(this.timer), budget, this);
    return { kept: [...walk.paths()], isComplete: walk.longestLeft() === -Infinity };
  }

  admits({ net, length, variance, endpoint }: Prefix): boolean {
    return this.holds(length, variance + (endpoint ? 0 : this.varianceAhead[net]));
  }

  /**
   * The nets of all such paths, without listing any. A few more may be among them, since the
   * longest path through a net is taken with the greatest variance of any.
   */
  nets(): Int32Array {
    const { timer, variance, varianceAhead } = this;
    const { order, faninStart, faninNet } = timer.graph;
    const behind = this.greatestSums(order, faninStart, faninNet);
    const ahead = timesAhead(timer, arrivalPointsOf(timer));
    return order.filter((net) => {
      const rising = timer.edgeArrival(net, RISE) + ahead[2 * net + RISE];
      const falling = timer.edgeArrival(net, FALL) + ahead[2 * net + FALL];
      return this.holds(
        Math.max(rising, falling),
        behind[net] + variance[net] + varianceAhead[net],
      );
    });
  }

  private holds(length: number, variance: number): boolean {
    return length + this.alpha * Math.sqrt(variance) >= this.longest - TIME_TOLERANCE;
  }

  /** For each net, the greatest variance of a chain of its neighbours, which come before it. */
  private greatestSums(order: Int32Array, start: Int32Array, neighbours: Int32Array): Float64Array {
    const sums = new Float64Array(order.length);
    for (const net of order) {
      for (let at = start[net]; at < start[net + 1]; at++)
        sums[net] = Math.max(sums[net], sums[neighbours[at]] + this.variance[neighbours[at]]);
    }
    return sums;
  }
}
