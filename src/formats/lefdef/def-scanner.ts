import { STATUSES, type Location } from '../../domain/design/physical.js';
import { USUAL_DELIMITERS } from '../../domain/design/wording.js';
import type { Reading } from '../../domain/reading.js';
import { quote, type Place, type TextFile } from '../text/text-file.js';
import { LefDefScanner } from './scanner.js';

/** Reads the rest of a `+` clause, whose `+` is at `start`. False if it does not know the keyword. */
export type ClauseReader = (keyword: string, start: number) => boolean;

const LOCATED = new Map(STATUSES.map((status) => [status.toUpperCase(), status]));

/** Reads a DEF's sections, entries and clauses, and can give the text of any of them. */
export class DefScanner extends LefDefScanner {
  delimiters = USUAL_DELIMITERS;

  constructor(
    readonly source: TextFile,
    reading: Reading,
  ) {
    super(source, reading);
  }

  placeAt(offset: number): Place {
    return { file: this.source, offset };
  }

  /** From `start` to the end of the last token that was taken, or to `end`. */
  textFrom(start: number, end = this.end): string {
    return this.source.text.slice(start, end);
  }

  /**
   * Reads a section from after its keyword, and returns what stands before its `END`. `entry` starts
   * after a dash, reads up to and including the `;`, and is told where the entry before it ended.
   */
  section(keyword: string, entry: (start: number, dash: number) => void): string {
    this.skipPast(';');
    for (;;) {
      const { end, offset } = this;
      if (this.accept('END')) {
        this.expect(keyword);
        return this.textFrom(end, offset);
      }
      this.expect('-');
      entry(end, offset);
    }
  }

  /** Reads the clauses of an entry, and its `;`. One that is neither read nor harmless is named. */
  clauses(owner: string, read: ClauseReader, harmless: readonly string[] = []): void {
    if (this.token !== '+' && this.token !== ';') this.skipStrayWords(owner);
    while (!this.accept(';')) {
      const start = this.offset;
      this.expect('+');
      const keyword = this.word('a keyword').toUpperCase();
      if (read(keyword, start)) {
        if (this.token !== '+' && this.token !== ';') this.skipStrayWords(`${keyword} of ${owner}`);
        continue;
      }
      if (!harmless.includes(keyword))
        this.warnUnused(`${quote(keyword)} of ${owner}`, this.placeAt(start));
      this.skipClause();
    }
  }

  /** Reads a clause that a faulty file may as well do without. */
  optionalClause(keyword: string, read: () => unknown): true {
    if (!this.attempt(`this ${keyword}`, read)) this.skipClause();
    return true;
  }

  skipClause(): void {
    while (this.token !== '+' && this.token !== ';') this.word('";"');
  }

  warnUnused(what: string, place = this.place(), kind?: string): void {
    this.warn(`${what} is written back, but not used`, kind, place);
  }

  /** The rest of a `PLACED`, `FIXED` or `COVER` clause; nothing for another keyword. */
  location(keyword: string): Location | undefined {
    const status = LOCATED.get(keyword);
    return status && { status, at: this.point(), orientation: this.orientation() };
  }

  private skipStrayWords(owner: string): void {
    if (this.token !== '') this.warnUnused(`${quote(this.token)} in ${owner}`, this.place(), owner);
    this.skipClause();
  }
}
