import type { Endpoint } from './endpoints.js';
import type { TableTimer } from './table-timer.js';
import { CLOCK } from './transitions.js';

/** The extra load, in pF, over which drive resistance is measured. */
const PROBE_LOAD = 0.01;

/** At `2 * net + edge`, the longest way on from there to an endpoint, set-up time included. */
export function timesAhead(timer: TableTimer, endpoints: readonly Endpoint[]): Float64Array {
  const { netCount, order } = timer.graph;
  const ahead = new Float64Array(2 * netCount).fill(-Infinity);
  const extend = (at: number, time: number): void => {
    if (time > ahead[at]) ahead[at] = time;
  };
  for (const { net, setup } of endpoints)
    setup.forEach((time, edge) => extend(2 * net + edge, time));
  for (let at = order.length - 1; at >= 0; at--) {
    const net = order[at];
    for (const transition of timer.transitionsTo(net)) {
      const source = timer.sourceOf(net, transition);
      if (source === CLOCK) continue;
      const time = timer.delayOf(net, transition) + ahead[2 * net + transition.outputEdge];
      extend(2 * source + transition.inputEdge, time);
    }
  }
  return ahead;
}

/** For each net, the delay that each further pF adds to its driver, in ns; 0 for an input. */
export function driveResistances(timer: TableTimer): Float64Array {
  const resistances = new Float64Array(timer.graph.netCount).map((_, net) => {
    let steepest = 0;
    for (const transition of timer.transitionsTo(net)) {
      const rise = timer.delayOf(net, transition, PROBE_LOAD) - timer.delayOf(net, transition);
      steepest = Math.max(steepest, rise / PROBE_LOAD);
    }
    return steepest;
  });
  // A wire of several drivers counts as driven by the weakest.
  timer.netlist.wireOf?.forEach((whole, part) => {
    resistances[whole] = Math.max(resistances[whole], resistances[part]);
  });
  return resistances;
}
