import {
  LAYER_TYPES,
  type Antenna,
  type Enclosure,
  type Layer,
  type Spacing,
} from '../../domain/place/layers.js';
import { quote } from '../text/text-file.js';
import { antennaReaders, LAYER_ANTENNA } from './lef-antenna.js';
import type { Draft, LefDefScanner, Readers } from './scanner.js';

/** Statements of one number, and the field that each sets. */
const FIGURES = {
  MINWIDTH: 'minWidth',
  MAXWIDTH: 'maxWidth',
  WIREEXTENSION: 'wireExtension',
  AREA: 'minArea',
  THICKNESS: 'thickness',
  HEIGHT: 'height',
  EDGECAPACITANCE: 'edgeCapacitance',
} as const;

/** Rules that neither a placement nor a global route can break. */
const OTHER_RULES = [
  ...['MASK', 'MINSIZE', 'MINSTEP', 'MINIMUMCUT', 'PROTRUSIONWIDTH', 'PREFERENCLOSURE'],
  ...['ARRAYSPACING', 'DIAGPITCH', 'DIAGWIDTH', 'DIAGSPACING', 'DIAGMINEDGELENGTH', 'SHRINKAGE'],
  ...['CAPMULTIPLIER', 'MINIMUMDENSITY', 'MAXIMUMDENSITY', 'DENSITYCHECKWINDOW', 'CURRENTDEN'],
  ...['DENSITYCHECKSTEP', 'FILLACTIVESPACING', 'SLOTWIREWIDTH', 'SLOTWIRELENGTH', 'SLOTWIDTH'],
  ...['SLOTLENGTH', 'MAXADJACENTSLOTSPACING', 'MAXCOAXIALSLOTSPACING', 'MAXEDGESLOTSPACING'],
  'SPLITWIREWIDTH',
];

/** Properties that make a routing layer one that signals cannot use. */
const NOT_FOR_SIGNALS = /^LEF58_(TYPE|BACKSIDE|REGION)$/i;

/** Reads a `LAYER` from after its name. One of no known type is left out. */
export function readLayer(scanner: LefDefScanner, name: string): Layer | undefined {
  return new LayerReader(scanner, name).read();
}

class LayerReader {
  private readonly layer: Draft<Partial<Layer>> = {};
  private readonly spacings: Spacing[] = [];
  private readonly enclosures: Enclosure[] = [];
  private readonly antenna: Antenna[] = [];
  private readonly otherRules: string[] = [];

  constructor(
    private readonly scanner: LefDefScanner,
    private readonly name: string,
  ) {}

  read(): Layer | undefined {
    const { scanner, name, layer, spacings, enclosures, antenna, otherRules } = this;
    const place = scanner.place();
    scanner.statements('a LAYER', {
      vital: {
        TYPE: () => (layer.type = scanner.choice(LAYER_TYPES)),
        DIRECTION: () => this.direction(),
        WIDTH: () => (layer.width = scanner.number('a width', 0)),
        PITCH: () => (layer.pitch = scanner.pair('a pitch', 0)),
      },
      optional: this.rules(),
      more: antennaReaders(scanner, LAYER_ANTENNA, antenna),
      blocks: {
        ACCURRENTDENSITY: () => this.currentDensity('ACCURRENTDENSITY'),
        DCCURRENTDENSITY: () => this.currentDensity('DCCURRENTDENSITY'),
      },
    });
    scanner.expect(name);
    const { type } = layer;
    const warn = (what: string, kind: string): void =>
      scanner.warn(`the layer ${quote(name)} ${what}`, kind, place);
    if (type === undefined) {
      warn('has no known TYPE, and is not used', 'layer type');
      return undefined;
    }
    if (type === 'routing' && (layer.direction ?? 'diagonal') === 'diagonal')
      warn('is neither HORIZONTAL nor VERTICAL, and is taken as horizontal', 'layer direction');
    if (type === 'implant' && (layer.width !== undefined || spacings.length > 0))
      warn('has a least width or spacing of implant, which placement does not keep', 'implant');
    return { ...layer, name, type, spacings, enclosures, antenna, otherRules };
  }

  private rules(): Readers {
    const { scanner, layer } = this;
    const figure = (): number => scanner.number('a number', 0);
    const readers: Record<string, () => unknown> = {
      OFFSET: () => (layer.offset = scanner.pair('an offset')),
      SPACING: () => this.spacing(),
      SPACINGTABLE: () => this.spacingTable(),
      ENCLOSURE: () => this.enclosure(),
      PROPERTY: () => this.property(),
      RESISTANCE() {
        scanner.accept('RPERSQ');
        layer.resistance = figure();
      },
      CAPACITANCE() {
        scanner.expect('CPERSQDIST');
        layer.capacitance = figure();
      },
      MINENCLOSEDAREA: () => {
        const area = figure();
        if (scanner.token === ';') layer.minEnclosedArea = area;
        else this.keep('MINENCLOSEDAREA', area);
      },
    };
    for (const [keyword, field] of Object.entries(FIGURES))
      readers[keyword] = () => (layer[field] = figure());
    for (const keyword of OTHER_RULES) readers[keyword] = () => this.keep(keyword);
    return readers;
  }

  /** Keeps the words that have been read of a statement, and its rest. */
  private keep(...words: (string | number)[]): void {
    this.otherRules.push([...words, ...this.scanner.rest()].join(' '));
  }

  private direction(): void {
    const direction = this.scanner.choice(['horizontal', 'vertical', 'diag45', 'diag135']);
    this.layer.direction =
      direction === 'diag45' || direction === 'diag135' ? 'diagonal' : direction;
  }

  private spacing(): void {
    const { scanner } = this;
    const spacing = scanner.number('a spacing', 0);
    const range = scanner.accept('RANGE') ? scanner.point() : undefined;
    if (scanner.token === ';')
      this.spacings.push({ spacing, width: range?.[0] ?? 0, runLength: 0 });
    else this.keep('SPACING', spacing, ...(range ? ['RANGE', ...range] : []));
  }

  private spacingTable(): void {
    const { scanner } = this;
    const numbers = (): number[] => {
      const found = [scanner.number('a number')];
      while (scanner.atNumber()) found.push(scanner.number('a number'));
      return found;
    };
    if (scanner.accept('PARALLELRUNLENGTH')) {
      const runLengths = numbers();
      while (scanner.accept('WIDTH')) {
        const [width, ...row] = numbers();
        if (row.length !== runLengths.length) throw scanner.unexpected('a spacing for each length');
        row.forEach((spacing, at) =>
          this.spacings.push({ spacing, width, runLength: runLengths[at] }),
        );
      }
    } else if (scanner.accept('TWOWIDTHS')) {
      // The first column is for a neighbour of the least width. The whole table is kept as words.
      const words: (string | number)[] = [];
      while (scanner.accept('WIDTH')) {
        const width = scanner.number('a width', 0);
        const runLength = scanner.accept('PRL') ? scanner.number('a length') : undefined;
        const row = numbers();
        this.spacings.push({ spacing: row[0], width, runLength: runLength ?? 0 });
        words.push(
          `WIDTH ${width}${runLength === undefined ? '' : ` PRL ${runLength}`}`,
          row.join(' '),
        );
      }
      this.keep('SPACINGTABLE TWOWIDTHS', words.join(' '));
    } else this.keep('SPACINGTABLE');
  }

  private enclosure(): void {
    const { scanner } = this;
    const side = scanner.choice(['above', 'below']);
    const overhang = scanner.point();
    const width = scanner.accept('WIDTH') ? scanner.number('a width', 0) : undefined;
    const words = [
      side?.toUpperCase() ?? [],
      overhang,
      width === undefined ? [] : ['WIDTH', width],
    ];
    if (scanner.token !== ';') this.keep('ENCLOSURE', ...words.flat());
    else this.enclosures.push({ side: side ?? 'both', overhang, width: width ?? 0 });
  }

  private property(): void {
    const { scanner, layer, name } = this;
    if (layer.type === 'routing' && NOT_FOR_SIGNALS.test(scanner.token))
      scanner.warn(`${scanner.keyword} is not used: ${quote(name)} counts as any routing layer`);
    this.keep('PROPERTY');
  }

  /** One number, or a table of several statements, of which one may be a `WIDTH`. */
  private currentDensity(keyword: string): void {
    const { scanner } = this;
    const statement = (): string => {
      const words = scanner.rest().join(' ');
      scanner.expect(';');
      return words;
    };
    const parts = [statement()];
    if (/\b(FREQUENCY|WIDTH|CUTAREA)\b/i.test(parts[0])) {
      while (['WIDTH', 'CUTAREA'].includes(scanner.keyword)) parts.push(statement());
      if (scanner.at('TABLEENTRIES')) parts.push(statement());
    }
    this.otherRules.push(`${keyword} ${parts.join(' ; ')}`);
  }
}
