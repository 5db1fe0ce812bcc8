import { FALL, RISE } from '../../domain/netlist/library.js';
import type { Endpoint } from './endpoints.js';
import { timesAhead } from './net-times.js';
import type { TableTimer } from './table-timer.js';
import { CLOCK } from './transitions.js';

/** The first part of a path, up to one edge of a net. */
export interface Prefix {
  readonly net: number;
  readonly edge: number;
  readonly arrival: number;
  /** The length of the longest path that begins so, set-up time included. */
  readonly length: number;
  /** The sum of the variances of its nets' delays. */
  readonly variance: number;
  readonly previous?: Prefix;
  /** Set if the path ends here. */
  readonly endpoint?: Endpoint;
}

export interface Path {
  readonly steps: readonly Prefix[];
  readonly endpoint: Endpoint;
  readonly length: number;
  readonly variance: number;
}

/** Narrows a walk to the paths that are long enough for their variance. */
export interface PathFilter {
  /** Of each net's delay. */
  readonly variance: Float64Array;
  admits(prefix: Prefix): boolean;
}

/**
 * Lists paths, longest first. The longest prefix is grown along its longest branches into a whole
 * path, and each branch that it passes becomes a new prefix. The times ahead make a prefix's length
 * exact, so the work is in proportion to the paths listed, however many exist.
 */
export class PathWalk {
  /** Longest first, and only one more than could still be grown. */
  private readonly waiting: Prefix[] = [];
  /** For each step of the last path, the other ways on from it. */
  private passed: Prefix[][] = [];
  private readonly ahead: Float64Array;
  private readonly endingAt = new Map<number, Endpoint[]>();

  /** No more than `budget` prefixes are grown. */
  constructor(
    private readonly timer: TableTimer,
    endpoints: readonly Endpoint[],
    private budget: number,
    private readonly filter?: PathFilter,
  ) {
    this.ahead = timesAhead(timer, endpoints);
    for (const endpoint of endpoints)
      this.endingAt.set(endpoint.net, [...(this.endingAt.get(endpoint.net) ?? []), endpoint]);
    for (const [net, level] of timer.graph.level.entries()) {
      const isClocked = timer.transitionsTo(net).some(({ input }) => input === CLOCK);
      if (level > 0 && !isClocked && !timer.isInput[net]) continue;
      const starts = [RISE, FALL].map((edge) =>
        this.step(net, edge, level > 0 ? this.launch(net, edge) : timer.edgeArrival(net, edge)),
      );
      for (const start of this.viable(starts)) this.wait(start);
    }
  }

  *paths(): Generator<Path> {
    while (this.longestLeft() > -Infinity && this.budget > 0) {
      const [start] = this.waiting.splice(0, 1);
      this.budget--;
      const path = this.grow(start);
      if (path) yield path;
    }
  }

  /** Leaves out every path that branches off the last one at or after its step `index`. */
  abandon(index: number): void {
    this.passed.splice(index);
  }

  /** The length of the longest path that is neither listed nor abandoned, or minus infinity. */
  longestLeft(): number {
    for (const branch of this.passed.splice(0).flat()) this.wait(branch);
    return this.waiting.at(0)?.length ?? -Infinity;
  }

  /** When the clock or a port moves a net that other arcs reach too. */
  private launch(net: number, edge: number): number {
    const { timer } = this;
    return timer
      .transitionsTo(net)
      .filter(({ input, outputEdge }) => input === CLOCK && outputEdge === edge)
      .reduce(
        (latest, own) => Math.max(latest, timer.delayOf(net, own)),
        timer.isInput[net] ? 0 : -Infinity,
      );
  }

  private grow(start: Prefix): Path | undefined {
    const steps: Prefix[] = [];
    for (let step = start.endpoint ? start.previous : start; step; step = step.previous)
      steps.push(step);
    steps.reverse();
    this.passed = steps.map(() => []);
    let tip: Prefix | undefined = start;
    while (tip && !tip.endpoint) {
      const branches = this.branches(tip);
      tip = branches.shift();
      this.passed[steps.length - 1] = branches;
      if (tip && !tip.endpoint) steps.push(tip);
    }
    return (
      tip?.endpoint && { steps, endpoint: tip.endpoint, length: tip.length, variance: tip.variance }
    );
  }

  /** The ways on, longest first. Parallel arcs count once, at their worst. */
  private branches(from: Prefix): Prefix[] {
    const { timer } = this;
    const { fanoutStart, fanoutNet } = timer.graph;
    const branches = (this.endingAt.get(from.net) ?? []).map((endpoint): Prefix => {
      const length = from.arrival + endpoint.setup[from.edge];
      return { ...from, length, endpoint, previous: from };
    });
    for (const net of new Set(
      fanoutNet.subarray(fanoutStart[from.net], fanoutStart[from.net + 1]),
    )) {
      const delays = [-Infinity, -Infinity];
      for (const transition of timer.transitionsTo(net)) {
        const { inputEdge, outputEdge } = transition;
        if (inputEdge !== from.edge || timer.sourceOf(net, transition) !== from.net) continue;
        delays[outputEdge] = Math.max(delays[outputEdge], timer.delayOf(net, transition));
      }
      branches.push(
        ...delays.map((delay, edge) => this.step(net, edge, from.arrival + delay, from)),
      );
    }
    return this.viable(branches).sort((a, b) => b.length - a.length);
  }

  private step(net: number, edge: number, arrival: number, previous?: Prefix): Prefix {
    const variance = (previous?.variance ?? 0) + (this.filter?.variance[net] ?? 0);
    return { net, edge, arrival, length: arrival + this.ahead[2 * net + edge], variance, previous };
  }

  private viable(prefixes: readonly Prefix[]): Prefix[] {
    return prefixes.filter((own) => own.length > -Infinity && (this.filter?.admits(own) ?? true));
  }

  private wait(prefix: Prefix): void {
    const { waiting } = this;
    let at = waiting.length;
    while (at > 0 && waiting[at - 1].length < prefix.length) at--;
    waiting.splice(at, 0, prefix);
    if (waiting.length > this.budget + 1) waiting.pop();
  }
}
