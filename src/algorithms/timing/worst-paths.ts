import { FALL, RISE } from '../../domain/netlist/library.js';
import { NO_PIN } from '../../domain/netlist/netlist.js';
import type { Endpoint } from './endpoints.js';
import type { TableTimer } from './table-timer.js';
import { CLOCK } from './transitions.js';

/** One net of a path. Times are in ns and the load in pF. */
interface PathStep {
  readonly net: string;
  /** The cell that drives the net, and its type; absent at an input. */
  readonly cell?: string;
  readonly cellType?: string;
  readonly edge: 'rise' | 'fall';
  readonly delay: number;
  readonly arrival: number;
  readonly slew: number;
  readonly load: number;
}

export interface TimingPath {
  /** An input or a storage cell. */
  readonly startpoint: string;
  readonly endpoint: string;
  readonly arrival: number;
  readonly required: number;
  readonly slack: number;
  readonly steps: readonly PathStep[];
}

/** The last part of a path, from one edge of a net to an endpoint. */
interface Tail {
  readonly net: number;
  readonly edge: number;
  readonly endpoint: Endpoint;
  /** The time from here to the end, set-up included. */
  readonly remaining: number;
  /** The length of the longest path that ends with this tail. */
  readonly length: number;
  readonly next?: Tail;
}

/**
 * The `count` paths of least slack. The longest tail is grown backwards along its latest inputs
 * into a whole path, and each input that it passes over becomes a new tail. Arrival times make a
 * tail's length exact, so the work is in proportion to the paths listed, however many exist.
 */
export function worstPaths(
  timer: TableTimer,
  endpoints: readonly Endpoint[],
  clockPeriod: number,
  count: number,
): TimingPath[] {
  const paths: TimingPath[] = [];
  /** Longest first, and no more than could still be listed. */
  const tails: Tail[] = [];
  const offer = (tail: Tail): void => {
    if (tail.length === -Infinity) return;
    let at = tails.length;
    while (at > 0 && tails[at - 1].length < tail.length) at--;
    tails.splice(at, 0, tail);
    if (tails.length > count - paths.length) tails.pop();
  };
  for (const endpoint of endpoints) {
    for (const edge of [RISE, FALL]) {
      const { net, setup } = endpoint;
      offer({
        net,
        edge,
        endpoint,
        remaining: setup[edge],
        length: timer.edgeArrival(net, edge) + setup[edge],
      });
    }
  }
  while (paths.length < count) {
    let tail = tails.shift();
    if (!tail) break;
    for (
      let longer = extensions(timer, tail);
      longer.length > 0;
      longer = extensions(timer, tail)
    ) {
      tail = longer[0];
      longer.slice(1).forEach(offer);
    }
    paths.push(describe(timer, tail, clockPeriod));
  }
  return paths;
}

/** The tails that are one cell longer, longest first. Parallel arcs count once, at their worst. */
function extensions(timer: TableTimer, tail: Tail): Tail[] {
  const bySource = new Map<number, Tail>();
  for (const transition of timer.transitionsTo(tail.net)) {
    const net = timer.sourceOf(tail.net, transition);
    if (net === CLOCK || transition.outputEdge !== tail.edge) continue;
    const edge = transition.inputEdge;
    const remaining = tail.remaining + timer.delayOf(tail.net, transition);
    const length = timer.edgeArrival(net, edge) + remaining;
    if (length > (bySource.get(2 * net + edge)?.length ?? -Infinity)) {
      bySource.set(2 * net + edge, {
        net,
        edge,
        endpoint: tail.endpoint,
        remaining,
        length,
        next: tail,
      });
    }
  }
  return [...bySource.values()].sort((a, b) => b.length - a.length);
}

function describe(timer: TableTimer, whole: Tail, clockPeriod: number): TimingPath {
  const { netNames, cellNames, netDriver, pinCell, library } = timer.netlist;
  const steps: PathStep[] = [];
  let arrival = 0;
  let setup = 0;
  for (let tail: Tail | undefined = whole; tail; tail = tail.next) {
    const { net, edge } = tail;
    const cell = pinCell[netDriver[net]];
    const delay = whole.length - tail.remaining - arrival;
    arrival += delay;
    setup = tail.remaining;
    steps.push({
      net: netNames[net],
      ...(netDriver[net] !== NO_PIN && {
        cell: cellNames[cell],
        cellType: library.cells[timer.cellType[cell]].name,
      }),
      edge: edge === RISE ? 'rise' : 'fall',
      delay,
      arrival,
      slew: timer.slew(net, edge),
      load: timer.load(net, edge),
    });
  }
  const required = clockPeriod - setup;
  const startpoint = steps[0].cell ?? steps[0].net;
  return {
    startpoint,
    endpoint: whole.endpoint.name,
    arrival,
    required,
    slack: required - arrival,
    steps,
  };
}
