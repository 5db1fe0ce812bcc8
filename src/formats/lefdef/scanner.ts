import { ORIENTATIONS, type Point } from '../../domain/place/geometry.js';
import { parseDecimal } from '../text/line-scanner.js';
import type { TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';

const LEXICON: Lexicon = { token: /"[^"]*"|;|[^\s;]+/y, comments: [['#', '\n']] };
/** DEF's coordinates are 32-bit integers. */
const MAX_MAGNITUDE = 2 ** 31;

/** Reads LEF and DEF, which share their words. */
export class LefDefScanner extends TokenScanner {
  constructor(file: TextFile) {
    super(file, LEXICON);
  }

  /** The next token, which may not end the statement or the file. */
  word(what: string): string {
    if (this.token === '' || this.token === ';') throw this.unexpected(what);
    return this.take();
  }

  number(what: string, least = -MAX_MAGNITUDE): number {
    const value = parseDecimal(this.token);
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

  /** `x y` or `( x y )`. A `*` repeats a coordinate of `previous`. */
  point(previous?: Point): Point {
    const isBracketed = this.accept('(');
    const coordinate = (axis: number): number =>
      previous && this.accept('*') ? previous[axis] : this.number('a coordinate');
    const point = [coordinate(0), coordinate(1)] as const;
    if (isBracketed) this.expect(')');
    return point;
  }

  /** One point or more. */
  points(): Point[] {
    const points = [this.point()];
    while (this.token === '(' || this.atNumber()) points.push(this.point(points.at(-1)));
    return points;
  }

  orientation(): number {
    const orientation = ORIENTATIONS.findIndex((known) => known === this.token);
    if (orientation < 0) throw this.unexpected('an orientation');
    this.take();
    return orientation;
  }

  /** Calls `read` with the first word of each statement up to `END`, and passes what it leaves. */
  statements(read: (keyword: string) => void, blocks: Record<string, () => void> = {}): void {
    while (!this.accept('END')) {
      if (this.accept(';')) continue;
      const keyword = this.word('"END"').toUpperCase();
      if (Object.hasOwn(blocks, keyword)) blocks[keyword]();
      else {
        read(keyword);
        this.skipPast(';');
      }
    }
  }

  /** Passes everything up to and including `END name`. */
  skipBlock(name: string): void {
    do this.skipPast('END');
    while (!this.accept(name));
  }
}
