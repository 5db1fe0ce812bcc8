import type { z } from 'zod';
import type { Control, Effort } from '../algorithms/control.js';
import type { SearchSpace } from '../algorithms/search/space.js';
import type { Declaration, Parameters } from './declaration.js';

/**
 * A search that knows no problem. It becomes an algorithm of every problem that offers a search
 * space, and the run's result is the best solution that the space has been in.
 */
export interface Heuristic<Schema extends z.ZodObject = z.ZodObject> extends Declaration {
  readonly parameters?: Parameters<Schema>;
  readonly presets?: Partial<Record<Effort, Partial<z.input<Schema>>>>;
  search(space: SearchSpace, run: Control & { readonly parameters: z.output<Schema> }): unknown;
}

export function defineHeuristic<Schema extends z.ZodObject>(
  heuristic: Heuristic<Schema>,
): Heuristic {
  return heuristic;
}
