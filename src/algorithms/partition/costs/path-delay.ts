import type { Hypergraph } from '../../../domain/hypergraph.js';
import type { Partition } from '../../../domain/partition/instance.js';
import type { PathTimer } from '../../timing/path-timer.js';
import { CutCost } from './cut-cost.js';

/** The delay of a net that crosses between blocks, in ns: d_c, far above a gate's. */
export const CROSSING_DELAY = 1;

/** The longest path, in ns, when each cut net adds its `cutDelay` to the gates' delays. */
export function pathDelay(graph: Hypergraph, cutDelay: Float64Array, timer: PathTimer): CutCost {
  return new CutCost(graph, cutDelay, {
    charge: (net, delay) => timer.setNetDelay(net, delay),
    figure: () => timer.worstDelay(),
    commit: () => timer.commit(),
    undo: () => timer.undo(),
  });
}

/**
 * How much it matters to the longest path that each net is not cut, from 0 to 1. It is 1 if with
 * the net cut a path through it would be the longest, and falls by e for each `cutDelay` of slack.
 */
export function cutCriticality(
  graph: Hypergraph,
  cutDelay: Float64Array,
  timer: PathTimer,
  partition: Partition,
): Float64Array {
  const worst = pathDelay(graph, cutDelay, timer).evaluate(partition);
  const { order, faninStart, faninNet, isEnd } = timer.graph;
  const criticality = new Float64Array(graph.netCount);
  /** The longest way from a net's loads to the end of a path. */
  const remaining = Float64Array.from(isEnd, (end) => (end ? 0 : -Infinity));
  for (const net of order.toReversed()) {
    if (timer.arrival(net) === -Infinity) continue;
    const inputs = faninNet.subarray(faninStart[net], faninStart[net + 1]);
    const ready = inputs.reduce((latest, input) => Math.max(latest, timer.arrival(input)), 0);
    for (const input of inputs) {
      remaining[input] = Math.max(remaining[input], timer.arrival(net) - ready + remaining[net]);
    }
    const slackIfCut = worst - (ready + timer.gateDelay[net] + cutDelay[net] + remaining[net]);
    criticality[net] = slackIfCut > 0 ? Math.exp(-slackIfCut / cutDelay[net]) : 1;
  }
  return criticality;
}
