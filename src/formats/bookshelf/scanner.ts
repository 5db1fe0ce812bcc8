import { LineScanner, parseDecimal } from '../text/line-scanner.js';
import { quote, type TextFile } from '../text/text-file.js';

/** Beyond this a double no longer tells neighbouring sites apart. */
export const MAX_MAGNITUDE = 1e12;

/** Reads any Bookshelf file. Colons count as blanks, and the `UCLA` line is passed over. */
export class BookshelfScanner extends LineScanner {
  constructor({ name, text }: TextFile) {
    super({ name, text: text.replaceAll(':', ' ').replace(/^[ \t]*UC(LA|SC) /im, '#UCLA') }, '#');
  }

  number(what: string, least = -MAX_MAGNITUDE): number {
    return this.parse(this.word(what), what, least);
  }

  /** The word that has just been read, as a number. */
  parse(word: string, what: string, least = -MAX_MAGNITUDE, most = MAX_MAGNITUDE): number {
    const value = parseDecimal(word);
    if (value >= least && value <= most) return value;
    if (Math.abs(value) > most) throw this.unexpected(`${what} within ±${most.toExponential()}`);
    throw this.unexpected(`${what} (a number${least === 0 ? ', 0 or more' : ''})`);
  }

  /** The index of the name that has just been read. */
  indexOf(name: string, nodes: ReadonlyMap<string, number>): number {
    const index = nodes.get(name);
    if (index === undefined) throw this.error(`${quote(name)} is not in the design`);
    return index;
  }

  skipRecord(): void {
    while (this.hasField()) this.word('a word');
  }

  /** Refuses a file that holds fewer things than it declared, as one that was cut short does. */
  requireAll(what: string, found: number, declared: number): void {
    if (found < declared) throw this.error(`the file ends after ${found} of ${declared} ${what}`);
  }
}
