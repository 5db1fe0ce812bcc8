import type { Family } from '../families.js';
import { programOf, type Program } from '../program.js';
import { sumOfProducts, type Rows } from '../rows.js';

/** A step's programs read the rows that want 1, those that want 0, and then the pins chosen so far. */
export const FIRST_PIN_OPERAND = 2;

/** The choice of a signal for one pin. */
export interface Step {
  readonly pin: number;
  /** The rows in which that signal must be 1, and 0, for the cell still to be able to come out right. */
  readonly mustBeOne: Program;
  readonly mustBeZero: Program;
}

/** One way to fit an output of a cell to a wanted function, pin by pin. */
export interface Pattern {
  readonly family: Family;
  readonly output: number;
  readonly steps: readonly Step[];
}

/** For each output, a pattern that ends with each pin. Before that, the pins that prune most go first. */
export function patternsOf(family: Family): Pattern[] {
  const pins = Array.from({ length: family.fanIn }, (_, pin) => pin);
  return family.functions.flatMap((rows, output) => {
    return pins.map((last) => {
      const order: number[] = [];
      const decided = (pin: number): number =>
        outcomes(rows, [...order, pin]).filter((values) => values !== BOTH).length;
      while (order.length < pins.length - 1) {
        const left = pins.filter((pin) => pin !== last && !order.includes(pin));
        order.push(left.reduce((a, b) => (decided(b) > decided(a) ? b : a)));
      }
      order.push(last);
      return { family, output, steps: order.map((_, at) => stepOf(rows, order.slice(0, at + 1))) };
    });
  });
}

const BOTH = 0b11;

/** For each assignment of some pins, bit v is set if the function can still be v. */
function outcomes(rows: Rows, pins: readonly number[]): Uint8Array {
  const possible = new Uint8Array(2 ** pins.length);
  for (const [row, value] of rows.entries())
    possible[pins.reduce((own, pin, at) => own | (((row >> pin) & 1) << at), 0)] |= 1 << value;
  return possible;
}

function stepOf(rows: Rows, pins: readonly number[]): Step {
  const possible = outcomes(rows, pins);
  const half = possible.length / 2;
  const ruledOutBy = (given: Uint8Array): Program =>
    programOf(
      [1, 0].flatMap((wanted, operand) =>
        sumOfProducts(given.map((values) => 1 - ((values >> wanted) & 1))).cubes.map((cube) => [
          2 * operand,
          ...cube.map((literal) => literal + 2 * FIRST_PIN_OPERAND),
        ]),
      ),
    );
  return {
    pin: pins[pins.length - 1],
    mustBeOne: ruledOutBy(possible.subarray(0, half)),
    mustBeZero: ruledOutBy(possible.subarray(half)),
  };
}
