import type { z } from 'zod';
import type { Circuit } from '../domain/circuit.js';
import type { View } from '../sdk/declaration.js';

/** A question about a circuit that needs no search. It is a `netkiln analyze` subcommand. */
export interface Analysis<Options extends z.ZodObject = z.ZodObject, Result = unknown> {
  readonly id: string;
  readonly summary: string;
  /** A circuit must have at least one of these views. */
  readonly needs: readonly View[];
  readonly options: Options;
  /** The result is plain JSON. */
  analyse(circuit: Circuit, options: z.output<Options>): Result | Promise<Result>;
  /** The result as SVG text. */
  picture?(result: Result): string;
  /** The result for people: tables, each a list of rows. */
  tables(result: Result): (string | number | undefined)[][][];
}
