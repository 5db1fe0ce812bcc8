import { parseDecimal } from '../text/line-scanner.js';
import { quote } from '../text/text-file.js';
import { Flaw } from './flaw.js';
import type { Statement } from './parse-groups.js';

const [SPACE, COMMA, POINT, ZERO, BACKSLASH] = Array.from(' ,.0\\', (mark) => mark.charCodeAt(0));

/** Up to here a number's digits and its power of ten are exact, and so their quotient is rounded once. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, at) => Number(`1e${at}`));

const separates = (code: number): boolean => code <= SPACE || code === COMMA || code === BACKSLASH;

/**
 * The numbers of an index or a table, times a unit. A library has some hundred thousand, so plain
 * decimals are read where they stand, without cutting them out of their text.
 */
export function numbersOf({ name, values, place }: Statement, unit: number): number[] {
  const numbers: number[] = [];
  for (const text of values) {
    for (let at = 0; at < text.length; at++) {
      const start = at;
      let whole = 0;
      let digits = 0;
      let point = -1;
      for (; at < text.length && !separates(text.charCodeAt(at)); at++) {
        const digit = text.charCodeAt(at) - ZERO;
        if (digit === POINT - ZERO && point < 0) point = digits;
        else {
          whole = 10 * whole + digit;
          digits = digit >= 0 && digit <= 9 ? digits + 1 : MAX_EXACT_DIGITS + 1;
        }
      }
      if (at === start) continue;
      const value =
        digits > 0 && digits <= MAX_EXACT_DIGITS
          ? whole / POWERS_OF_TEN[point < 0 ? 0 : digits - point]
          : parseDecimal(text.slice(start, at));
      if (Number.isNaN(value))
        throw new Flaw(place, `expected a number, found ${quote(text.slice(start, at))}`);
      numbers.push(value * unit);
    }
  }
  if (numbers.length === 0) throw new Flaw(place, `${quote(name)} has no value`);
  return numbers;
}
