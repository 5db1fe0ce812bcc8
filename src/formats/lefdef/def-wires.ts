import type { Wire, WireStatus } from '../../domain/design/wires.js';
import {
  boundsOf,
  boxesOf,
  ORIENTATIONS,
  turnedBox,
  type Point,
} from '../../domain/place/geometry.js';
import { quote } from '../text/text-file.js';
import { readRepetition, shiftsOf } from './arrays.js';
import type { DefScanner } from './def-scanner.js';

const STATUSES: Readonly<Record<string, WireStatus | undefined>> = {
  ROUTED: 'routed',
  NOSHIELD: 'routed',
  SHIELD: 'routed',
  FIXED: 'fixed',
  COVER: 'cover',
};
/** What may qualify a special wire. None changes the box that it covers by much. */
const QUALIFIERS = ['SHAPE', 'STYLE', 'MASK'];

/** What wires need to know of the technology and the design. */
export interface WireContext {
  /** The one string that stands for a layer's or a via's name, however often it is used. */
  shared(name: string): string;
  /** The metal layers of a via; nothing if it is not known. */
  layersOf(via: string): readonly string[] | undefined;
  /** The width that a rule gives a layer, or else the layer's own. */
  widthOn(layer: string, rule?: string): number;
}

/** Reads the clauses of nets that hold wires. */
export class WireReader {
  private wires: Wire[] = [];
  private status: WireStatus = 'routed';

  constructor(
    private readonly scanner: DefScanner,
    private readonly context: WireContext,
    private readonly isSpecial: boolean,
  ) {}

  /** The wires that have been read since the last call. */
  take(): Wire[] {
    const { wires } = this;
    this.wires = [];
    return wires;
  }

  /** False if a clause with this keyword holds no wires. */
  clause(keyword: string): boolean {
    const read = this.readerOf(keyword);
    return read !== undefined && this.scanner.optionalClause('wiring', read);
  }

  private readerOf(keyword: string): (() => void) | undefined {
    const { scanner } = this;
    const status = STATUSES[keyword];
    if (status) {
      return () => {
        this.status = status;
        if (keyword === 'SHIELD') scanner.word('a net');
        if (scanner.token !== '+') this.paths();
      };
    }
    if (!this.isSpecial) return keyword === 'SUBNET' ? () => this.subnet() : undefined;
    if (QUALIFIERS.includes(keyword)) return () => scanner.word('a value');
    if (keyword === 'RECT' || keyword === 'POLYGON') return () => this.patches();
    return keyword === 'VIA' ? () => this.vias() : undefined;
  }

  /** A part of a net, whose wires follow its connections with no `+`. */
  private subnet(): void {
    const { scanner } = this;
    while (scanner.token !== '+' && scanner.token !== ';') {
      const status = STATUSES[scanner.word('";"').toUpperCase()];
      if (!status) continue;
      this.status = status;
      this.paths();
    }
  }

  private skipQualifiers(): void {
    const { scanner } = this;
    while (scanner.accept('+')) {
      scanner.oneOf(['shape', 'style', 'mask']);
      scanner.word('a value');
    }
  }

  private patches(): void {
    const { scanner, status } = this;
    const layer = this.context.shared(scanner.word('a layer'));
    this.skipQualifiers();
    for (const box of boxesOf(scanner.points()))
      this.wires.push({ kind: 'patch', status, layer, ...box });
  }

  private vias(): void {
    const { scanner, status } = this;
    const via = this.viaName();
    this.skipQualifiers();
    const orientation = this.orientation();
    for (const at of scanner.points())
      this.wires.push({ kind: 'via', status, layer: undefined, via, at, orientation });
  }

  private paths(): void {
    const { scanner, context } = this;
    do {
      const layer = context.shared(scanner.word('a layer'));
      let width = this.isSpecial ? scanner.number('a width', 0) : undefined;
      this.skipQualifiers();
      while (scanner.token !== '(') {
        const option = scanner.oneOf(['taper', 'taperrule', 'style']);
        const value = option === 'taper' ? undefined : scanner.word('a value');
        if (option !== 'style') width = context.widthOn(layer, value);
      }
      this.path(layer, width);
    } while (scanner.accept('NEW'));
  }

  private path(firstLayer: string, firstWidth: number | undefined): void {
    const { scanner, status, wires } = this;
    let [layer, width] = [firstLayer, firstWidth];
    let from: Point | undefined;
    let reach: number | undefined;
    for (;;) {
      if (scanner.accept('(')) {
        const to: Point = [scanner.coordinate(from?.[0]), scanner.coordinate(from?.[1])];
        const next = scanner.token === ')' ? undefined : scanner.number('an extension');
        scanner.expect(')');
        const ends =
          reach === undefined && next === undefined ? undefined : ([reach, next] as const);
        if (from) wires.push({ kind: 'segment', status, layer, from, to, width, reach: ends });
        from = to;
        reach = next;
      } else if (!from || this.atEnd()) {
        return;
      } else if (scanner.accept('MASK')) {
        scanner.word('a mask');
      } else if (scanner.accept('VIRTUAL')) {
        [from, reach] = [scanner.point(from), undefined];
      } else if (scanner.accept('RECT')) {
        scanner.expect('(');
        const box = boundsOf([scanner.point(), scanner.point()]);
        scanner.expect(')');
        wires.push({ kind: 'patch', status, layer, ...turnedBox(box, 0, from) });
      } else {
        layer = this.via(layer, from);
        // A taper ends at the first via.
        if (!this.isSpecial) width = undefined;
        reach = undefined;
      }
    }
  }

  private atEnd(): boolean {
    const { scanner } = this;
    const { token } = scanner;
    return (
      token === ';' ||
      token === '+' ||
      token === '' ||
      scanner.at('NEW') ||
      Object.hasOwn(STATUSES, token)
    );
  }

  /** Reads a via or an array of them, and returns the layer on which the wire goes on. */
  private via(layer: string, at: Point): string {
    const { scanner, status } = this;
    const via = this.viaName();
    const orientation = this.orientation();
    const array = scanner.accept('DO') ? readRepetition(scanner) : undefined;
    if (array && scanner.mayRepeat(array.columns * array.rows)) {
      for (const [x, y] of shiftsOf(array))
        this.wires.push({
          kind: 'via',
          status,
          layer,
          via,
          at: [at[0] + x, at[1] + y],
          orientation,
        });
    } else this.wires.push({ kind: 'via', status, layer, via, at, orientation });
    return this.context.layersOf(via)?.find((other) => other !== layer) ?? layer;
  }

  private viaName(): string {
    const { scanner, context } = this;
    if (!context.layersOf(scanner.token))
      scanner.warnUnused(
        `the via ${quote(scanner.token)}, which no file defines,`,
        undefined,
        'via',
      );
    return context.shared(scanner.word('a via'));
  }

  private orientation(): number {
    const { scanner } = this;
    const isGiven = scanner.token.length <= 2 && ORIENTATIONS.some((known) => scanner.at(known));
    return isGiven ? scanner.orientation() : 0;
  }
}
