import type { Interpretation } from '../../domain/reading.js';
import { warnAt, type Place } from '../text/text-file.js';

/** A statement that makes no sense. Its line is not worked out unless somebody is told of it. */
export class Flaw extends Error {
  constructor(
    readonly place: Place,
    reason: string,
  ) {
    super(reason);
  }
}

/** Reads a part that a cell can do without: if it is flawed, it is left out with a warning. */
export function tolerated<Part>(
  reading: Interpretation,
  what: string,
  read: () => Part,
): Part | undefined {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof Flaw)) throw thrown;
    warnAt(reading, thrown.place, `${what} is left out: ${thrown.message}`, `flawed ${what}`);
    return undefined;
  }
}
