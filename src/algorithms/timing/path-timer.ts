import { IncrementalTimer } from './incremental-timer.js';
import type { TableTimer } from './table-timer.js';

// The columns of a net's row.
const ARRIVAL = 0;
const NET_DELAY = 1;
const ROW = 2;

/**
 * The longest path when each gate has one fixed delay and each net a delay that a search sets: the
 * model of Sait, El-Maleh and Al-Abaji. A gate's delay is frozen at what it adds to its latest
 * input in a full analysis, so with no net delays every arrival is that analysis's.
 */
export class PathTimer extends IncrementalTimer {
  /** For each net, the delay of its driver in ns; minus infinity if the net never changes. */
  readonly gateDelay: Float64Array;

  constructor(frozen: TableTimer) {
    super(frozen.graph, ROW);
    frozen.worstDelay();
    this.gateDelay = new Float64Array(this.graph.netCount);
    for (const net of this.graph.order) {
      const arrival = frozen.arrival(net);
      this.gateDelay[net] = arrival === -Infinity ? arrival : arrival - this.latestInput(net);
      this.rows[net * ROW + ARRIVAL] = arrival;
    }
    this.computeAll();
  }

  /** Time in ns from the net's driver to each of its loads. */
  setNetDelay(net: number, delay: number): void {
    this.change(net, NET_DELAY, delay);
  }

  arrival(net: number): number {
    return this.rows[net * ROW + ARRIVAL];
  }

  protected recompute(net: number): boolean {
    const arrival = this.latestInput(net) + this.gateDelay[net] + this.rows[net * ROW + NET_DELAY];
    if (arrival === this.rows[net * ROW + ARRIVAL]) return false;
    this.save(net);
    this.rows[net * ROW + ARRIVAL] = arrival;
    return true;
  }

  private latestInput(net: number): number {
    const { faninStart, faninNet } = this.graph;
    let latest = 0;
    for (let at = faninStart[net]; at < faninStart[net + 1]; at++) {
      const arrival = this.rows[faninNet[at] * ROW + ARRIVAL];
      if (arrival > latest) latest = arrival;
    }
    return latest;
  }
}
