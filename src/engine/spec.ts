import type { Effort } from '../algorithms/control.js';
import type { ExpressionModel } from './catalog.js';
import type { Values } from './parameters.js';

export interface TermSpec {
  readonly costModel: string;
  readonly weight: number;
  readonly goal?: number;
  readonly limit?: number;
}

export interface ObjectiveSpec {
  readonly terms: readonly TermSpec[];
  readonly aggregator: string;
  readonly parameters: Values;
  /** The user's own cost models that the terms use, as they were when the run was planned. */
  readonly expressions: readonly ExpressionModel[];
}

/** A problem and its options, which with a circuit make an instance. */
export interface Posed {
  readonly problem: string;
  readonly options: Values;
  /** Those that the user gave, and did not leave to a default. Without this all count as given. */
  readonly statedOptions?: readonly string[];
  /** Of the rules that build its instance. The default is the present one. */
  readonly edition?: number;
}

/** All that is needed to score a solution, validated and with defaults filled in. Plain JSON. */
export interface ScoringSpec extends Posed {
  readonly objective: ObjectiveSpec;
}

/** An algorithm, cost model or aggregator that a run used. */
export interface Component {
  readonly kind: 'algorithm' | 'cost-model' | 'aggregator';
  readonly id: string;
  readonly plugin?: string;
  readonly version?: string;
}

/** All that replays a run, given its circuit and start. */
export interface RunSpec extends ScoringSpec {
  readonly algorithm: string;
  readonly parameters: Values;
  readonly statedParameters?: readonly string[];
  /** Whether the user gave any of the objective. */
  readonly statesObjective?: boolean;
  readonly effort: Effort;
  readonly timeLimitSeconds?: number;
  readonly seed: number;
  readonly threads: number;
  readonly paranoid: boolean;
  readonly components: readonly Component[];
}
