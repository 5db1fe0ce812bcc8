import { FALL, RISE, type LibraryCell, type Table } from '../../domain/netlist/library.js';

/** One edge of one timing arc. */
export interface Transition {
  /** The input's place among its cell's pins, or `CLOCK`. */
  readonly input: number;
  readonly inputEdge: number;
  readonly outputEdge: number;
  readonly delay: Table;
  readonly slew: Table | undefined;
}

/** The ideal clock, which comes at time 0 with no slew. */
export const CLOCK = -1;

/** For each pin of a cell type, the transitions that end there. */
export function transitionsOf({ inputs, outputs, arcs }: LibraryCell): Transition[][] {
  const byPin = [...inputs, ...outputs].map((): Transition[] => []);
  for (const { input, output, sense, delay, slew } of arcs) {
    for (const outputEdge of [RISE, FALL]) {
      const table = delay[outputEdge];
      if (!table) continue;
      const causes = {
        positive: [outputEdge],
        negative: [1 - outputEdge],
        either: [RISE, FALL],
        clocked: [RISE],
      };
      for (const inputEdge of causes[sense]) {
        byPin[inputs.length + output].push({
          input: sense === 'clocked' ? CLOCK : input,
          inputEdge,
          outputEdge,
          delay: table,
          slew: slew[outputEdge],
        });
      }
    }
  }
  return byPin;
}
