import type { NetkilnError } from '../../domain/errors.js';
import { invalidAt, quote, type Place, type TextFile } from './text-file.js';

/** The lexical rules of a free-form language. Blanks always separate tokens. */
export interface Lexicon {
  /** Sticky; where it does not match, one character is the token. Or else what finds a token's end. */
  readonly token: RegExp | ((text: string, start: number) => number);
  /** Text to pass over. One that a line end closes may also run to the end of the file. */
  readonly comments: readonly (readonly [open: string, close: string])[];
}

/** Deeper nesting than this is refused, so that no input can exhaust the stack. */
const MAX_NESTING = 200;

/** Reads a free-form language with one token of look-ahead. */
export class TokenScanner {
  /** The next token; empty at the end of the file. */
  token = '';
  /** Where the last token that was taken ends. */
  end = 0;
  private start = 0;
  private depth = 0;
  private readonly mayOpenComment = new Uint8Array(128);

  constructor(
    private readonly file: TextFile,
    private readonly lexicon: Lexicon,
  ) {
    for (const [open] of lexicon.comments) this.mayOpenComment[open.charCodeAt(0)] = 1;
    this.take();
  }

  take(): string {
    const taken = this.token;
    const { text } = this.file;
    this.end = this.start += taken.length;
    this.skipComments();
    const pattern = this.lexicon.token;
    if (typeof pattern === 'function') {
      this.token = text.slice(this.start, pattern(text, this.start));
      return taken;
    }
    pattern.lastIndex = this.start;
    this.token = text.slice(this.start, pattern.test(text) ? pattern.lastIndex : this.start + 1);
    return taken;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.take();
    return true;
  }

  /** The same for a word in any case. */
  acceptKeyword(word: string): boolean {
    return this.token.toLowerCase() === word.toLowerCase() && this.accept(this.token);
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}"`);
  }

  /** Passes everything up to and including `token`. */
  skipPast(token: string): void {
    while (this.token !== token && this.token !== '') this.take();
    this.expect(token);
  }

  /** Goes on from an offset, for a caller that has found its own way over some text. */
  resumeAt(offset: number): void {
    this.start = offset;
    this.token = '';
    this.take();
  }

  /** One or more items between commas. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    // A list that has grown has room to spare, which adds up when a million are kept.
    return items.length > 1 ? items.slice() : items;
  }

  /** Every recursion of a parser goes through here. */
  nested<Result>(parse: () => Result): Result {
    if (this.depth >= MAX_NESTING) throw this.error(`nested more than ${MAX_NESTING} deep`);
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Where the next token starts. */
  get offset(): number {
    return this.start;
  }

  place(): Place {
    return { file: this.file, offset: this.start };
  }

  error(reason: string): NetkilnError {
    return invalidAt(this.place(), reason);
  }

  unexpected(expected: string): NetkilnError {
    const found = this.token === '' ? 'the end of the file' : quote(this.token);
    return this.error(`expected ${expected}, found ${found}`);
  }

  private skipComments(): void {
    const { text } = this.file;
    for (;;) {
      while (this.start < text.length && text.charCodeAt(this.start) <= 32) this.start++;
      if (this.mayOpenComment[text.charCodeAt(this.start)] !== 1) return;
      const comment = this.lexicon.comments.find(([open]) => text.startsWith(open, this.start));
      if (!comment) return;
      const [open, close] = comment;
      const end = text.indexOf(close, this.start + open.length);
      if (end < 0 && close !== '\n') throw this.error(`this "${open}" is never closed`);
      this.start = end < 0 ? text.length : end + close.length;
    }
  }
}
