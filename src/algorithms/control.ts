import type { Random } from './random.js';
import type { Snapshot } from './snapshot.js';

export const EFFORTS = ['fast', 'default', 'best'] as const;

/** How much time to trade for quality. */
export type Effort = (typeof EFFORTS)[number];

/** What an algorithm says about its work so far. */
export interface Progress {
  /** A word or two, such as "coarsening". */
  readonly phase: string;
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction?: number;
  /** The costs of the best solution so far, keyed by cost-model id. */
  readonly metrics?: Readonly<Record<string, number>>;
  /** Something that the user should know now. A report with one is never merged away. */
  readonly notice?: string;
  /** Makes a picture. It is called at once or not at all, and a few times a second at most. */
  readonly snapshot?: () => Snapshot;
  /**
   * Gives the best solution so far, and changes nothing. It is called at once or not at all, and
   * once a second at most. If a cluster's worker dies, the next gets the last one as its `start`.
   */
  readonly best?: () => unknown;
}

/** An algorithm's line to the run that it serves. */
export interface Control {
  /** The only source of chance, seeded by the run. */
  readonly random: Random;
  /** How many threads the algorithm may keep busy, its own included. */
  readonly threads: number;
  readonly effort: Effort;
  /** True when the run should go on improving until `shouldStop`: best effort with a time limit. */
  readonly usesAllTime: boolean;
  /**
   * True once the time is up or the user has cancelled: return the best solution so far. It is also
   * the run's sign of life, so call it several times a second. A call reads the clock.
   */
  shouldStop(): boolean;
  /** Publishes progress. Reports that follow each other closely are merged. */
  report(progress: Progress): void;
}
