import type { SourceFile } from '../../domain/circuit.js';
import type { Limits } from '../../domain/limits.js';
import type { CircuitInput } from '../load-circuit.js';
import type { RunSpec, ScoringSpec } from '../spec.js';
import type { SteeringCommand } from '../steering.js';

/** A solution from outside the job: a user's file, or the data of an earlier run. */
export type GivenSolution = { readonly file: SourceFile } | { readonly data: unknown };

/** A run's best solution so far, and how many seconds into the run it was saved. */
export interface Checkpoint {
  readonly seconds: number;
  readonly data: unknown;
}

interface JobBase {
  /** The URLs of the plugin modules. */
  readonly plugins: readonly string[];
  readonly circuit: CircuitInput;
  /** The names of the solution files to write straight away; `''` for the circuit's own format. */
  readonly write?: readonly string[];
  /** Whether solutions come with the `detail` that the API serves. */
  readonly details?: boolean;
  /** A server's, which hold whatever the job asks for. */
  readonly limits?: Pick<Limits, 'runSeconds' | 'runMemoryBytes'>;
}

export interface RunJob extends JobBase {
  readonly kind: 'run';
  readonly spec: RunSpec;
  readonly start?: GivenSolution;
  readonly steering?: readonly SteeringCommand[];
  /** Whether progress carries pictures. */
  readonly snapshots?: boolean;
  /** Whether it saves checkpoints. */
  readonly checkpoints?: boolean;
  /** What an earlier attempt saved. The search and its clock go on from there. */
  readonly resume?: Checkpoint;
}

export interface ScoringJob extends JobBase {
  readonly kind: 'score';
  readonly spec: ScoringSpec;
  readonly solution: GivenSolution;
}

/** Work that calls plugin code, as plain data. Each job gets a thread of its own. */
export type Job = RunJob | ScoringJob;
