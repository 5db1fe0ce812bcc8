import type { NetkilnError } from '../../domain/errors.js';
import { limitExceeded, type InputLimits } from '../../domain/limits.js';
import { invalidAt, locate, quote, type Place, type TextFile } from './text-file.js';

const NEWLINE = 10;
const SPACE = 32;
const TAB = 9;
const ZERO = 48;

/** Reads a format of blank-separated fields, one record a line, without splitting the text. */
export class LineScanner {
  private readonly text: string;
  private offset = 0;
  /** Where the field last read or looked at begins. */
  private fieldStart = 0;
  private readonly isCommentMark = new Uint8Array(128);

  /** Each character of `commentMarks` opens a comment that runs to the end of its line. */
  constructor(
    private readonly file: TextFile,
    commentMarks = '%#',
  ) {
    this.text = file.text;
    for (const mark of commentMarks) this.isCommentMark[mark.charCodeAt(0)] = 1;
  }

  /** Passes blank lines and comments. False at the end of the file. */
  nextRecord(): boolean {
    while (!this.hasField()) {
      if (this.offset >= this.text.length) return false;
      this.offset++;
    }
    return true;
  }

  /** From the end of a record to the next line that is no comment, which may be empty. False if there is none. */
  nextLine(): boolean {
    while (this.offset < this.text.length) {
      const start = ++this.offset;
      if (this.hasField() || this.text.slice(start, this.offset).trim() === '') return true;
    }
    return false;
  }

  /** Moves to a record that must be there: number `index + 1` of `count`. */
  requireRecord(what: string, index: number, count: number): void {
    if (!this.nextRecord()) throw this.error(`the file ends after ${index} of ${count} ${what}`);
  }

  /** Whether the current line has another field. */
  hasField(): boolean {
    const text = this.text;
    let offset = this.offset;
    let code = NEWLINE;
    for (; offset < text.length; offset++) {
      code = text.charCodeAt(offset);
      if (code !== SPACE && code !== TAB) break;
    }
    if (code < 128 && this.isCommentMark[code] === 1) {
      offset = text.indexOf('\n', offset);
      if (offset < 0) offset = text.length;
      code = NEWLINE;
    }
    this.offset = this.fieldStart = offset;
    return code !== NEWLINE && offset < text.length;
  }

  endRecord(): void {
    if (this.hasField()) throw this.unexpected('the end of the line');
  }

  endFile(after: string): void {
    if (this.nextRecord()) throw this.unexpected(`the end of the file after ${after}`);
  }

  word(what: string): string {
    if (!this.hasField()) throw this.unexpected(what);
    this.offset = this.fieldEnd();
    return this.text.slice(this.fieldStart, this.offset);
  }

  /** A whole number from `min` to `max`. Forms such as `+3`, `3.0` and `3e2` count as whole. */
  integer(what: string, min = 0, max = Number.MAX_SAFE_INTEGER): number {
    if (!this.hasField()) throw this.unexpected(what);
    const text = this.text;
    let offset = this.offset;
    let value = 0;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code <= SPACE) break;
      value = code >= ZERO && code <= ZERO + 9 ? value * 10 + (code - ZERO) : NaN;
    }
    if (Number.isNaN(value)) value = parseDecimal(text.slice(this.offset, offset));
    if (!(value >= min && value <= max && Number.isInteger(value))) {
      const range = max >= Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
      throw this.unexpected(`${what} (a whole number, ${range})`);
    }
    this.offset = offset;
    return value;
  }

  /** A declared count of things that each take `bytesEach` or more of the file to list. */
  count(limits: InputLimits, limit: keyof InputLimits, bytesEach: number): number {
    const count = this.integer(`the number of ${limit}`, 0, Infinity);
    if (count > limits[limit]) throw limitExceeded(limits, limit, locate(this.place()), count);
    // The slack leaves a small file to fail where it ends, which is the more helpful place.
    if (count * bytesEach > this.text.length + 2 ** 20) {
      throw this.error(`the file is too short for the ${count} ${limit} that it declares`);
    }
    return count;
  }

  place(): Place {
    return { file: this.file, offset: this.fieldStart };
  }

  error(reason: string): NetkilnError {
    return invalidAt(this.place(), reason);
  }

  unexpected(expected: string): NetkilnError {
    const field = this.text.slice(this.fieldStart, this.fieldEnd());
    const end = this.fieldStart < this.text.length ? 'the end of the line' : 'the end of the file';
    return this.error(`expected ${expected}, found ${field === '' ? end : quote(field)}`);
  }

  private fieldEnd(): number {
    let end = this.fieldStart;
    while (end < this.text.length && this.text.charCodeAt(end) > SPACE) end++;
    return end;
  }
}

/** A finite decimal number, or NaN. Unlike `Number`, it takes no blank, hexadecimal or infinity. */
export function parseDecimal(text: string): number {
  const value = /^[-+.\d][-+.\deE]*$/.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value + 0 : NaN;
}
