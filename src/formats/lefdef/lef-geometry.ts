import { boundsOf, boxesOf, strokeBox, type Box, type Point } from '../../domain/place/geometry.js';
import { spacingOf, turned, type Shape } from '../../domain/place/layers.js';
import type { Technology } from '../../domain/place/technology.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { quote } from '../text/text-file.js';
import { readRepetition, repeated } from './arrays.js';
import type { Grammar, LefDefScanner } from './scanner.js';

/** A port's class only tells a router of pads where to start. */
const HARMLESS = ['CLASS'];

/** Collects the shapes of a port, an obstruction or a via. */
export class Geometry {
  /** The bounds of each `RECT` and `POLYGON`, of which a pin's position is the mean. */
  readonly figures: Shape[] = [];
  private readonly exact: Shape[] = [];
  private layer = '';
  private spacing: number | undefined;
  private width = 0;

  constructor(
    private readonly scanner: LefDefScanner,
    private readonly technology: Pick<Technology, 'stack' | 'vias'>,
  ) {}

  /** The first edition knew only the figures, and its routing grids were made from them. */
  get shapes(): Shape[] {
    return this.scanner.reading.edition === FIRST_EDITION ? this.figures : this.exact;
  }

  grammar(): Required<Pick<Grammar, 'vital' | 'optional' | 'harmless'>> {
    return {
      vital: {
        RECT: () => this.figure(false),
        POLYGON: () => this.figure(true),
      },
      optional: {
        LAYER: () => this.changeLayer(),
        WIDTH: () => (this.width = this.scanner.number('a width', 0)),
        PATH: () => this.path(),
        VIA: () => this.via(),
      },
      harmless: HARMLESS,
    };
  }

  private changeLayer(): void {
    const { scanner } = this;
    const { stack } = this.technology;
    const place = scanner.place();
    const name = scanner.word('a layer');
    const layer = stack.get(name);
    this.layer = name;
    this.spacing = undefined;
    this.width = layer?.width ?? 0;
    if (!layer && stack.size > 0 && name !== 'OVERLAP')
      scanner.warn(`no LEF file defines the layer ${quote(name)}`, 'undefined layer', place);
    scanner.accept('EXCEPTPGNET');
    if (scanner.accept('SPACING')) {
      this.spacing = scanner.number('a spacing', 0);
    } else if (scanner.accept('DESIGNRULEWIDTH')) {
      const width = scanner.number('a width', 0);
      this.spacing = layer && spacingOf(layer, width);
    }
  }

  private figure(isPolygon: boolean): void {
    this.skipMarks();
    const points = this.scanner.points();
    const bounds = this.shape(boundsOf(points));
    this.figures.push(bounds);
    this.add(isPolygon ? boxesOf(points).map((box) => this.shape(box)) : [bounds]);
  }

  private shape({ left, bottom, right, top }: Box): Shape {
    return { layer: this.layer, left, bottom, right, top, spacing: this.spacing };
  }

  /** A path reaches half its width beyond its ends. */
  private path(): void {
    const { width } = this;
    this.skipMarks();
    const points = this.scanner.points();
    const ends = points.length > 1 ? points.slice(1) : points;
    const reach: Point = [width / 2, width / 2];
    this.add(ends.map((to, at) => this.shape(strokeBox(points[at], to, width, reach))));
  }

  private via(): void {
    const { scanner } = this;
    this.skipMarks();
    const at = scanner.point();
    const via = this.technology.vias.get(scanner.token);
    if (!via) throw scanner.unexpected('a via of the LEF files');
    scanner.take();
    if (scanner.mayRepeat(via.shapes.length))
      this.add(via.shapes.map((shape) => turned(shape, 0, at)));
  }

  /** A mask is of no consequence, and `ITERATE` only foretells a `DO`. */
  private skipMarks(): void {
    const { scanner } = this;
    scanner.accept('ITERATE');
    if (scanner.accept('MASK')) scanner.number('a mask');
    scanner.accept('ITERATE');
  }

  private add(shapes: Shape[]): void {
    const { scanner } = this;
    let all = shapes;
    if (scanner.accept('DO'))
      scanner.attempt('this DO', () => (all = repeated(scanner, shapes, readRepetition(scanner))));
    for (const shape of all) this.exact.push(shape);
  }
}
