import type { Hypergraph } from '../../../domain/hypergraph.js';

// The fit of a Steiner tree's length to its pins, and 0.18 µm copper wire (Roy, section 2.2).
const ALPHA = 1.1;
const BETA = 2;
const GAMMA = 0.5;
const OHMS_PER_MICRON = 0.115;
const PICOFARADS_PER_MICRON = 0.00015;
const PICOSECONDS_PER_NANOSECOND = 1000;

/**
 * The Elmore delay R C / 2 of each net, in ns, once it is cut and so spans a square chip of `area`
 * square microns. A net of m pins in an a by b box is (α m^γ - β) a b / (a + b) + a + b long.
 */
export function elmoreDelays({ netWeight, netStart }: Hypergraph, area: number): Float64Array {
  const side = Math.sqrt(area);
  return netWeight.map((_, net) => {
    const pins = netStart[net + 1] - netStart[net];
    const length = ((ALPHA * pins ** GAMMA - BETA) * side) / 2 + 2 * side;
    const picoseconds = (OHMS_PER_MICRON * length * PICOFARADS_PER_MICRON * length) / 2;
    return picoseconds / PICOSECONDS_PER_NANOSECOND;
  });
}
