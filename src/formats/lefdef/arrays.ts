import { boundsOf, cornersOf, type Point } from '../../domain/place/geometry.js';
import { turned, type Shape } from '../../domain/place/layers.js';
import type { LefDefScanner, Readers } from './scanner.js';

/** Copies in `columns` and `rows`, which lie `step` apart. */
export interface Repetition {
  readonly columns: number;
  readonly rows: number;
  readonly step: Point;
}

/** What follows `DO`: `columns BY rows STEP x y`. */
export function readRepetition(scanner: LefDefScanner): Repetition {
  const columns = Math.floor(scanner.number('a number of columns', 1));
  scanner.expect('BY');
  const rows = Math.floor(scanner.number('a number of rows', 1));
  scanner.expect('STEP');
  return { columns, rows, step: scanner.point() };
}

/** The shift of each copy. */
export function shiftsOf({ columns, rows, step }: Repetition): Point[] {
  return Array.from({ length: columns * rows }, (_, at) => [
    (at % columns) * step[0],
    Math.floor(at / columns) * step[1],
  ]);
}

export function repeated(
  scanner: LefDefScanner,
  shapes: readonly Shape[],
  array: Repetition,
): Shape[] {
  const { columns, rows, step } = array;
  if (shapes.length === 0) return [];
  if (scanner.mayRepeat(shapes.length * columns * rows))
    return shiftsOf(array).flatMap((shift) => shapes.map((shape) => turned(shape, 0, shift)));
  const last: Point = [(columns - 1) * step[0], (rows - 1) * step[1]];
  return shapes.map((shape) => ({
    ...shape,
    ...boundsOf([shape, turned(shape, 0, last)].flatMap(cornersOf)),
  }));
}

/** A via that is given by the parameters of a via rule, as both LEF and DEF allow. */
export class GeneratedVia {
  private layers: string[] = [];
  private size: Point = [0, 0];
  private gap: Point = [0, 0];
  /** Rows, then columns. */
  private count: Point = [1, 1];
  private origin: Point = [0, 0];
  /** Each for the lower metal, and for the upper. */
  private enclosures: Point[] = [this.origin, this.origin];
  private offsets: Point[] = [this.origin, this.origin];

  constructor(private readonly scanner: LefDefScanner) {}

  /** A `PATTERN` leaves cuts out and keeps the metal, so all cuts are taken to be there. */
  readers(): Readers {
    const { scanner } = this;
    return {
      VIARULE: () => scanner.word('a via rule'),
      PATTERN: () => scanner.word('a pattern'),
      LAYERS: () => (this.layers = [0, 1, 2].map(() => scanner.word('a layer'))),
      CUTSIZE: () => (this.size = scanner.point()),
      CUTSPACING: () => (this.gap = scanner.point()),
      ROWCOL: () => (this.count = scanner.pair('a number of cuts', 1)),
      ORIGIN: () => (this.origin = scanner.point()),
      ENCLOSURE: () => (this.enclosures = [scanner.point(), scanner.point()]),
      OFFSET: () => (this.offsets = [scanner.point(), scanner.point()]),
    };
  }

  /** None, unless the parameters were given. */
  shapes(): Shape[] {
    const { layers, size, gap, origin } = this;
    if (layers.length === 0) return [];
    const [rows, columns] = this.count.map(Math.floor);
    const step: Point = [size[0] + gap[0], size[1] + gap[1]];
    const [x, y] = [(columns * step[0] - gap[0]) / 2, (rows * step[1] - gap[1]) / 2];
    const cut = { layer: layers[1], left: -x, bottom: -y, right: size[0] - x, top: size[1] - y };
    const [lower, upper] = this.enclosures.map(([dx, dy], side) => {
      const metal = { left: -x - dx, bottom: -y - dy, right: x + dx, top: y + dy };
      return turned({ layer: layers[2 * side], ...metal }, 0, this.offsets[side]);
    });
    const cuts = repeated(this.scanner, [cut], { columns, rows, step });
    return [lower, ...cuts, upper].map((shape) => turned(shape, 0, origin));
  }
}
