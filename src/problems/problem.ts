import type { z } from 'zod';
import type { ProblemTypes } from '../algorithms/search/objective.js';
import type { SearchSpace } from '../algorithms/search/space.js';
import type { Circuit, SourceFile } from '../domain/circuit.js';
import type { InputLimits } from '../domain/limits.js';
import type { Interpretation } from '../domain/reading.js';
import type { Warnings } from '../domain/warnings.js';
import type { ObjectiveRequest, Reasons, Run } from '../sdk/algorithm.js';
import type { View } from '../sdk/declaration.js';

/** Builds an injectable service in the run's container, the first time that it is asked for. */
export type Resolve = <Service>(token: new (...services: never[]) => Service) => Service;

/** A name that a `perNet` expression may use. */
export interface NetVariable<Types extends ProblemTypes = ProblemTypes> {
  readonly name: string;
  readonly summary: string;
  readonly needs?: readonly View[];
  read(net: Types['net']): number;
}

/** The nets of one instance, for per-net costs. */
export interface Nets<Types extends ProblemTypes = ProblemTypes> {
  readonly count: number;
  name(index: number): string;
  /** A new scratch net. */
  cursor(): Types['net'];
  visit(solution: Types['solution'], visitor: (net: Types['net']) => void): void;
  /** A value that the sum of `perNet` cannot fall below. */
  lowerBound(perNet: (net: Types['net']) => number): number;
}

/** One way to write a solution down. */
export interface SolutionFile<Types extends ProblemTypes = ProblemTypes> {
  readonly name: string;
  readonly mediaType: string;
  /** It can be written only for a circuit with one of these views. */
  readonly needs?: readonly View[];
  /** The other files that it names, which the command line writes beside it. */
  readonly members?: readonly string[];
  write(
    instance: Types['instance'],
    solution: Types['solution'],
    title: string,
    circuit: Circuit,
  ): string;
}

/** How a problem is posed, apart from its options' values. */
export interface Posing extends Interpretation {
  /** The options that the user gave, and did not leave to a default. Without this all count as given. */
  readonly statedOptions?: readonly string[];
}

/** All that the engine knows about a problem. */
export interface Problem<
  Types extends ProblemTypes = ProblemTypes,
  Options extends z.ZodObject = z.ZodObject,
> {
  readonly id: string;
  readonly summary: string;
  /** A circuit supports the problem if it has at least one of these views. */
  readonly needs: readonly View[];
  readonly options: Options;
  readonly defaultAlgorithm: string;
  /** The cost models reported for every solution whose circuit has what they need. */
  readonly metrics: readonly string[];
  /** Set if its costs differ so much in size that a bare list of them is summed normalised. */
  readonly normalises?: boolean;
  readonly netVariables: readonly NetVariable<Types>[];
  /** The field's own format first, and a picture among the rest. */
  readonly files: readonly SolutionFile<Types>[];

  /** Set if the default objective depends on `views`, which the command line must then read first. */
  readonly looksAtViews?: boolean;
  defaultObjective(options: z.output<Options>, views: readonly View[]): ObjectiveRequest;
  /** Refuses, with the arithmetic, an instance that plainly has no legal solution. */
  instance(circuit: Circuit, options: z.output<Options>, posing: Posing): Types['instance'];
  /** The options that have no effect here. The user is told of those that they stated. */
  unusedOptions?(
    options: z.output<Options>,
    circuit: Circuit,
    usesCost: (id: string) => boolean,
  ): Reasons<z.output<Options>>;
  /** Refusals that hold only for a run: a given solution of such an instance still gets a verdict. */
  admit?(instance: Types['instance']): void;
  nets(instance: Types['instance'], resolve: Resolve): Nets<Types>;
  /**
   * A few extreme solutions, legal or not, that do not depend on the run's seed. A cost's least and
   * greatest values on them are its default lower bound and goal.
   */
  landmarks(instance: Types['instance']): Types['solution'][];
  /** Offers the problem to heuristics that know no problem. */
  space?(
    instance: Types['instance'],
    run: Run<Types>,
  ): SearchSpace<Types['solution']> | Promise<SearchSpace<Types['solution']>>;
  /** The views that a solution adds to its circuit, for a run of another problem to start from. */
  readonly yields?: {
    readonly views: readonly View[];
    /** The circuit must have one of these, if `make` asks more of it than the problem does. */
    readonly needs?: readonly View[];
    make(
      instance: Types['instance'],
      solution: Types['solution'],
      circuit: Circuit,
      edition: number,
    ): Circuit;
  };

  /** Copies an untrusted value into a well-formed solution, or throws `MALFORMED_SOLUTION`. */
  accept(instance: Types['instance'], value: unknown): Types['solution'];
  readSolution(
    instance: Types['instance'],
    file: SourceFile,
    limits: InputLimits,
    circuit: Circuit,
    warnings?: Warnings,
  ): Types['solution'];
  violations(instance: Types['instance'], solution: Types['solution']): Iterable<string>;
  /** What the user should know of the legal solution that a run has ended with. */
  warningsOf?(
    instance: Types['instance'],
    solution: Types['solution'],
    circuit: Circuit,
  ): Iterable<string>;
  /** What the algorithm says of its solution beyond the costs, as JSON. Text shows the numbers. */
  findings?(instance: Types['instance'], solution: Types['solution']): Record<string, unknown>;
  /** Plain data, stored with a solution, from which the API serves its typed fields. */
  detail(instance: Types['instance'], solution: Types['solution']): unknown;
}
