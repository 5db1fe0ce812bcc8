import type { Effort } from '../../control.js';
import type { Metric } from '../instance.js';

/** How hard the multilevel partitioner works. */
export interface MultilevelEffort {
  /** Independent runs through all the levels. They spread over the threads. */
  readonly starts: number;
  /** How often each start coarsens and partitions its small levels, racing the results upwards. */
  readonly attempts: number;
  /** Whether minimum cuts refine the partition as well as FM. */
  readonly flows: boolean;
  /** How many children are bred from pairs of the starts' partitions. */
  readonly recombinations: number;
  /** How often the best partition is coarsened and refined again at the end. */
  readonly vCycles: number;
}

export interface MultilevelParameters extends MultilevelEffort {
  readonly metric: Metric;
}

export const MULTILEVEL_PRESETS: Readonly<Record<Effort, MultilevelEffort>> = {
  fast: { starts: 1, attempts: 4, flows: false, recombinations: 0, vCycles: 0 },
  default: { starts: 2, attempts: 6, flows: true, recombinations: 2, vCycles: 0 },
  best: { starts: 12, attempts: 8, flows: true, recombinations: 24, vCycles: 1 },
};
