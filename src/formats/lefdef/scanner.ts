import { NetkilnError } from '../../domain/errors.js';
import { ORIENTATIONS, type Point } from '../../domain/place/geometry.js';
import type { Reading } from '../../domain/reading.js';
import { parseDecimal } from '../text/line-scanner.js';
import { quote, warnAt, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';

const [SPACE, QUOTE, SEMICOLON, BACKSLASH, ZERO] = Array.from(' ";\\0', (mark) =>
  mark.charCodeAt(0),
);

/** A token is a text in quotes, a `;`, or a word, in which a backslash escapes a `;`. */
function tokenEnd(text: string, start: number): number {
  if (start >= text.length) return start;
  const first = text.charCodeAt(start);
  if (first === SEMICOLON) return start + 1;
  const closing = first === QUOTE ? text.indexOf('"', start + 1) : -1;
  if (closing >= 0) return closing + 1;
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code <= SPACE || code === SEMICOLON) break;
    if (code === BACKSLASH && text.charCodeAt(end + 1) > SPACE) end++;
  }
  return end;
}

/** Most numbers of a DEF are a few plain digits, and these are the quickest to read. */
function wholeNumber(token: string): number | undefined {
  let value = 0;
  for (let at = 0; at < token.length; at++) {
    const digit = token.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = 10 * value + digit;
  }
  return token === '' ? undefined : value;
}

const LEXICON: Lexicon = { token: tokenEnd, comments: [['#', '\n']] };
/** DEF's coordinates are 32-bit integers. */
const MAX_MAGNITUDE = 2 ** 31;
/** How many shapes the repetitions of one file may stand for. */
const MAX_REPEATS = 2 ** 20;

/** What reads the rest of a statement or a block, by its keyword. */
export type Readers = Readonly<Record<string, () => unknown>>;

/** Something whose fields are filled in as its statements come. */
export type Draft<Value> = { -readonly [Key in keyof Value]: Value[Key] };

/** The contents of a block. A statement that is in none of these is named in a warning. */
export interface Grammar {
  /** Statements that end with `;`. A fault in one refuses the file. */
  readonly vital?: Readers;
  /** The same, but a faulty one is only warned of and left out. */
  readonly optional?: Readers;
  /** Gives further optional ones, where a table of them would be long to make. */
  readonly more?: (keyword: string) => (() => unknown) | undefined;
  /** Those that read their own end. */
  readonly blocks?: Readers;
  /** The keywords of statements that are of no consequence. */
  readonly harmless?: readonly string[];
}

/** Reads LEF and DEF, which share their words. Keywords may be in any case. */
export class LefDefScanner extends TokenScanner {
  private isForgiving = false;
  private repeats = 0;

  constructor(
    file: TextFile,
    readonly reading: Reading,
  ) {
    super(file, LEXICON);
  }

  /** The next token in upper case. */
  get keyword(): string {
    return this.token.toUpperCase();
  }

  at(word: string): boolean {
    const { token } = this;
    if (token === word) return true;
    // Most tokens already differ in their first letter, whatever its case.
    const mayBe =
      token.length === word.length && (token.charCodeAt(0) | 32) === (word.charCodeAt(0) | 32);
    return mayBe && this.keyword === word;
  }

  override accept(word: string): boolean {
    if (!this.at(word)) return false;
    this.take();
    return true;
  }

  override skipPast(word: string): void {
    while (!this.at(word) && this.token !== '') this.take();
    this.expect(word);
  }

  /** The next token, which may not end the statement or the file. */
  word(what: string): string {
    if (this.token === '' || this.token === ';') throw this.unexpected(what);
    return this.take();
  }

  /** The words up to the end of the statement. */
  rest(): string[] {
    const words = [];
    while (this.token !== ';') words.push(this.word('";"'));
    return words;
  }

  /** The next token in lower case, if it is one of `choices`. */
  choice<const Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    const word = this.token.toLowerCase();
    const choice = choices.find((known) => known === word);
    if (choice !== undefined) this.take();
    return choice;
  }

  oneOf<const Choice extends string>(choices: readonly Choice[]): Choice {
    const choice = this.choice(choices);
    if (choice === undefined) throw this.unexpected(choices.join(' or ').toUpperCase());
    return choice;
  }

  number(what: string, least = -MAX_MAGNITUDE): number {
    const value = wholeNumber(this.token) ?? parseDecimal(this.token);
    if (!(value >= least && value <= MAX_MAGNITUDE)) throw this.unexpected(what);
    this.take();
    return value;
  }

  positive(what: string): number {
    return this.number(`${what} above 0`, Number.MIN_VALUE);
  }

  atNumber(): boolean {
    return !Number.isNaN(parseDecimal(this.token));
  }

  /** One number for x and y, or one for each. */
  pair(what: string, least?: number): Point {
    const x = this.number(what, least);
    return [x, this.atNumber() ? this.number(what, least) : x];
  }

  /** `x y` or `( x y )`. A `*` repeats a coordinate of `previous`. */
  point(previous?: Point): Point {
    const isBracketed = this.accept('(');
    const point = [this.coordinate(previous?.[0]), this.coordinate(previous?.[1])] as const;
    if (isBracketed) this.expect(')');
    return point;
  }

  coordinate(previous?: number): number {
    return previous !== undefined && this.accept('*') ? previous : this.number('a coordinate');
  }

  /** One point or more. */
  points(): Point[] {
    const points = [this.point()];
    while (this.token === '(' || this.atNumber()) points.push(this.point(points.at(-1)));
    return points;
  }

  orientation(): number {
    const orientation = ORIENTATIONS.findIndex((known) => this.at(known));
    if (orientation < 0) throw this.unexpected('an orientation');
    this.take();
    return orientation;
  }

  /** Whether the file may still stand for `count` more shapes than it lists. */
  mayRepeat(count: number): boolean {
    if (this.repeats + count > MAX_REPEATS) {
      this.warn('this array has too many shapes, and counts as solid');
      return false;
    }
    this.repeats += count;
    return true;
  }

  warn(reason: string, kind?: string, place = this.place()): void {
    warnAt(this.reading, place, reason, kind);
  }

  /** Finding a line takes time, which a fault that is only counted is not worth. */
  override error(reason: string): NetkilnError {
    return this.isForgiving ? new NetkilnError('INVALID_FILE', reason) : super.error(reason);
  }

  /** Calls `read`. If that finds a fault, it warns that `what` is not used, and returns false. */
  attempt(what: string, read: () => unknown): boolean {
    const { isForgiving } = this;
    this.isForgiving = true;
    try {
      read();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof NetkilnError) || thrown.code !== 'INVALID_FILE') throw thrown;
      this.warn(`${what} is not used: ${thrown.message}`, `faulty ${what}`);
      return false;
    } finally {
      this.isForgiving = isForgiving;
    }
  }

  /** Reads the statements of `where`, up to and including `END`. */
  statements(where: string, grammar: Grammar): void {
    while (!this.accept('END')) this.statement(where, grammar);
  }

  statement(where: string, { vital, optional, more, blocks, harmless }: Grammar): void {
    if (this.accept(';')) return;
    const place = this.place();
    const keyword = this.word('"END"').toUpperCase();
    const block = blocks?.[keyword];
    if (block) return void block();
    const required = vital?.[keyword];
    const other = required ?? optional?.[keyword] ?? more?.(keyword);
    required?.();
    const isRead = required ? true : other && this.attempt(`this ${keyword}`, other);
    if (isRead && this.token !== ';' && this.token !== '')
      this.warn(`${quote(this.token)} in ${keyword} is not used`, `rest of ${keyword}`);
    if (isRead === undefined && !harmless?.includes(keyword))
      this.warn(`${quote(keyword)} in ${where} is not used`, undefined, place);
    this.skipPast(';');
  }

  /** Passes everything up to and including `END name`. */
  skipBlock(name: string): void {
    do this.skipPast('END');
    while (!this.accept(name));
  }
}
