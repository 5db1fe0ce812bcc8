import { instanceCountOf, type Netlist } from './netlist.js';

/**
 * The capacitance of wires before layout, in pF, by fan-out from 1. Beyond its end a list goes on
 * by its last step, which for a list of one is that entry.
 */
export interface WireStatistics {
  readonly wireMean?: readonly number[];
  readonly wireDeviation?: readonly number[];
}

/** 20 micrometres of wire for the first load and 15 for each further one, at 0.2 fF each. */
export const TYPICAL_WIRE_MEAN = [0.004, 0.007];
const TYPICAL_DEVIATION_SHARE = 0.5;

/** What a list gives each net. An output counts as a load, and a net with no load has no wire. */
export function wiresOf(netlist: Netlist, byFanOut: readonly number[]): Float64Array {
  const wires = Float64Array.from(fanOutsOf(netlist));
  const last = byFanOut[byFanOut.length - 1];
  const step = Math.max(0, last - (byFanOut.at(-2) ?? 0));
  return wires.map((fanOut) =>
    fanOut === 0 ? 0 : (byFanOut.at(fanOut - 1) ?? last + step * (fanOut - byFanOut.length)),
  );
}

/** The standard deviation of each net's wire. */
export function deviationsOf(netlist: Netlist, statistics: WireStatistics): Float64Array {
  const { wireMean = TYPICAL_WIRE_MEAN, wireDeviation } = statistics;
  return wiresOf(netlist, wireDeviation ?? wireMean.map((mean) => TYPICAL_DEVIATION_SHARE * mean));
}

/** The pins and outputs that each net feeds. Those of a wire's parts count for the whole. */
export function fanOutsOf(netlist: Netlist): Int32Array {
  const { netCount, loadPin, pinCell, pinNet, outputs, wireOf } = netlist;
  const instances = instanceCountOf(netlist);
  const fanOuts = new Int32Array(netCount);
  for (const pin of loadPin)
    if (pinCell[pin] < instances) fanOuts[wireOf?.[pinNet[pin]] ?? pinNet[pin]]++;
  for (const net of outputs.nets) fanOuts[net]++;
  return fanOuts;
}
