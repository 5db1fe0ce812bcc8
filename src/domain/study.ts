/** One way to solve a study's problem: an algorithm with one choice of its parameters. */
export interface Variant {
  /** Unique in its study, such as `tabu tenure=7`. */
  readonly label: string;
  readonly algorithm: string;
  /** Those that the study states; the rest have their defaults. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

/** What a study varies. Cell `circuit * variants.length + variant` has a run for each seed. */
export interface StudyDesign {
  readonly problem: string;
  readonly circuits: readonly { readonly id: string; readonly name: string }[];
  readonly variants: readonly Variant[];
  readonly seeds: readonly number[];
  /** What its runs can be compared by. The first is the default. */
  readonly metrics: readonly string[];
}

/** The metrics that every run has, beside its cost models'. */
export const OBJECTIVE = 'objective';
export const HYPERVOLUME = 'hypervolume';
export const SECONDS = 'seconds';

export type TracePoint = readonly [seconds: number, value: number];

/** By metric, each new value that a run reported while it worked. */
export type Trace = Readonly<Record<string, readonly TracePoint[]>>;

/** A run of a study that came to its own end. A cancelled one is no fair sample. */
export interface Sample {
  readonly runId?: string;
  readonly cell: number;
  readonly seed: number;
  readonly legal: boolean;
  readonly seconds: number;
  /** By metric. Empty if the run gave no solution. */
  readonly values: Readonly<Record<string, number>>;
  readonly trace: Trace;
  readonly error?: string;
  readonly warnings?: readonly string[];
}

export interface Spread {
  readonly best: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
  readonly worst: number;
}

export interface TimeToTarget {
  readonly target: number;
  readonly reachedShare: number;
  /** Absent unless more than half of the runs reached it. */
  readonly medianSeconds?: number;
  /** All the time spent, over the number of runs that reached it. */
  readonly expectedSeconds?: number;
}

export interface BandPoint extends Spread {
  readonly seconds: number;
}

export interface CellResult {
  readonly circuitId: string;
  readonly circuitName: string;
  readonly variant: Variant;
  readonly samples: readonly (Omit<Sample, 'trace'> & { readonly value?: number })[];
  readonly legalShare?: number;
  /** This and the next two are of the legal runs. */
  readonly value?: Spread;
  readonly seconds?: Spread;
  readonly hypervolume?: Spread;
  readonly timeToTarget?: TimeToTarget;
  readonly band: readonly BandPoint[];
}

export interface Comparison {
  readonly circuitId: string;
  readonly circuitName: string;
  readonly first: Variant;
  readonly second: Variant;
  readonly u: number;
  readonly pValue: number;
  readonly adjustedPValue: number;
  /** The chance that a run of `first` beats one of `second`, a tie counting half. */
  readonly effectSize: number;
  readonly winner?: Variant;
}

export interface Standing {
  readonly variant: Variant;
  readonly meanRank: number;
  readonly wins: number;
  readonly losses: number;
}

export interface StudyResults {
  readonly metric: string;
  readonly higherIsBetter: boolean;
  readonly significance: number;
  readonly cells: readonly CellResult[];
  readonly comparisons: readonly Comparison[];
  readonly standings: readonly Standing[];
}

/** How a study's runs are judged. It can be chosen after they have run. */
export interface Judging {
  readonly metric: string;
  /** One for each circuit. Without them, a circuit's target is `targetGap` off its best value. */
  readonly targets?: readonly number[];
  readonly targetGap: number;
  readonly significance: number;
}
