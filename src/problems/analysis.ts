import type { z } from 'zod';
import type { Circuit } from '../domain/circuit.js';
import type { Warnings } from '../domain/warnings.js';
import type { Reasons } from '../sdk/algorithm.js';
import type { View } from '../sdk/declaration.js';

/** A question about a circuit that needs no search. It is a `netkiln analyze` subcommand. */
export interface Analysis<Options extends z.ZodObject = z.ZodObject, Result = unknown> {
  readonly id: string;
  readonly summary: string;
  /** A circuit must have at least one of these views. */
  readonly needs: readonly View[];
  readonly options: Options;
  /** Whether it is usually less work than reading the circuit. */
  readonly isBrief?: boolean;
  /** The result is plain JSON. */
  analyse(
    circuit: Circuit,
    options: z.output<Options>,
    warnings: Warnings,
  ): Result | Promise<Result>;
  /** The options that have no effect beside the others. The user is told of those that they stated. */
  unusedOptions?(options: z.output<Options>): Reasons<z.output<Options>>;
  /** The result as SVG text. */
  picture?(result: Result): string;
  /** The result for people: tables, each a list of rows. */
  tables(result: Result): (string | number | undefined)[][][];
}
