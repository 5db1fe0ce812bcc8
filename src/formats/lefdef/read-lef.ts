import { USUAL_DELIMITERS } from '../../domain/design/wording.js';
import type { Layer, Via, ViaRule, WireRule } from '../../domain/place/layers.js';
import type { Macro, RoutingLayer, RowSite, Technology } from '../../domain/place/technology.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { quote, type TextFile } from '../text/text-file.js';
import { readLayer } from './lef-layer.js';
import { readMacro, readSite } from './lef-macro.js';
import { readVia, readViaRule, readWireRule } from './lef-vias.js';
import { marksIn } from './names.js';
import { LefDefScanner, type Grammar } from './scanner.js';

const DEFAULT_UNITS = 100;

/** What is said of the file itself, rules that only a detailed router needs, and old electrical data. */
const HARMLESS = [
  ...['VERSION', 'NAMESCASESENSITIVE', 'DIVIDERCHAR', 'NOWIREEXTENSIONATPIN', 'USEMINSPACING'],
  ...['CLEARANCEMEASURE', 'MAXVIASTACK', 'FIXEDMASK', 'MINFEATURE', 'DIELECTRIC'],
  ...['INPUTPINANTENNASIZE', 'OUTPUTPINANTENNASIZE', 'INOUTPINANTENNASIZE'],
  ...['ANTENNAINPUTGATEAREA', 'ANTENNAINOUTDIFFAREA', 'ANTENNAOUTPUTDIFFAREA'],
];
/** Values are in these units whatever the statement says. It only sets a database's precision. */
const OTHER_UNITS = [
  'TIME',
  'CAPACITANCE',
  'RESISTANCE',
  'POWER',
  'CURRENT',
  'VOLTAGE',
  'FREQUENCY',
];

/** Reads LEF files given in any order. A later macro, site or via replaces an earlier one of its name. */
export function readLef(files: readonly TextFile[], reading: Reading): Technology {
  const technology: Parts = {
    layers: [],
    stack: new Map(),
    vias: new Map(),
    viaRules: new Map(),
    wireRules: new Map(),
    sites: new Map(),
    macros: new Map(),
    manufacturingGrid: undefined,
  };
  // Cells name the layers of the technology file, and its units are those of the whole.
  const hasLayers = ({ text }: TextFile): number => Number(/\bTYPE\s+ROUTING\b/i.test(text));
  const units = files
    .toSorted((a, b) => hasLayers(b) - hasLayers(a))
    .flatMap((file) => new LefReader(new LefDefScanner(file, reading), technology).read() ?? []);
  const unitsPerMicron = units.at(reading.edition === FIRST_EDITION ? -1 : 0) ?? DEFAULT_UNITS;
  return { ...technology, unitsPerMicron };
}

interface Parts {
  readonly layers: RoutingLayer[];
  readonly stack: Map<string, Layer>;
  readonly vias: Map<string, Via>;
  readonly viaRules: Map<string, ViaRule>;
  readonly wireRules: Map<string, WireRule>;
  readonly sites: Map<string, RowSite>;
  readonly macros: Map<string, Macro>;
  manufacturingGrid: number | undefined;
}

class LefReader {
  private units: number | undefined;
  private delimiters = USUAL_DELIMITERS;

  constructor(
    private readonly scanner: LefDefScanner,
    private readonly parts: Parts,
  ) {}

  /** Adds the file to the parts, and returns its units if it states them. */
  read(): number | undefined {
    const { scanner } = this;
    const grammar = this.grammar();
    while (scanner.token !== '') scanner.statement('a LEF', grammar);
    return this.units;
  }

  private grammar(): Grammar {
    const { scanner, parts } = this;
    const name = (): string => scanner.word('a name');
    const pass = (keyword: string) => (): void => scanner.skipBlock(keyword);
    const unused = (keyword: string, end: () => void) => (): void => {
      scanner.warn(`${keyword} is not used`);
      end();
    };
    return {
      optional: {
        MANUFACTURINGGRID: () => (parts.manufacturingGrid = scanner.positive('a grid')),
        BUSBITCHARS: () => {
          const brackets = marksIn(scanner.word('two brackets'), 2);
          if (!brackets) throw scanner.error('expected two brackets');
          this.delimiters = { ...this.delimiters, brackets };
        },
      },
      blocks: {
        END: () => scanner.expect('LIBRARY'),
        UNITS: () => this.readUnits(),
        LAYER: () => this.addLayer(name()),
        SITE: () => this.replace(parts.sites, 'site', () => readSite(scanner, name())),
        MACRO: () =>
          this.replace(parts.macros, 'macro', () =>
            readMacro(scanner, name(), parts, this.delimiters),
          ),
        VIA: () => this.define(parts.vias, (own) => readVia(scanner, own, parts)),
        VIARULE: () => this.define(parts.viaRules, (own) => readViaRule(scanner, own)),
        NONDEFAULTRULE: () =>
          this.define(parts.wireRules, (rule) =>
            readWireRule(scanner, rule, () =>
              this.define(parts.vias, (own) => readVia(scanner, own, parts)),
            ),
          ),
        PROPERTYDEFINITIONS: () => this.readProperties(),
        SPACING: pass('SPACING'),
        IRDROP: pass('IRDROP'),
        NOISETABLE: pass('NOISETABLE'),
        CORRECTIONTABLE: pass('CORRECTIONTABLE'),
        ARRAY: unused('an ARRAY', () => scanner.skipBlock(name())),
        BEGINEXT: unused('an extension', () => scanner.skipPast('ENDEXT')),
      },
      harmless: HARMLESS,
    };
  }

  private readUnits(): void {
    const { scanner } = this;
    const DATABASE = (): void => {
      scanner.expect('MICRONS');
      this.units = scanner.positive('a number of units');
    };
    scanner.statements('UNITS', { vital: { DATABASE }, harmless: OTHER_UNITS });
    scanner.expect('UNITS');
  }

  /** A definition is of no consequence, but one for the whole library may hold a rule as its value. */
  private readProperties(): void {
    const { scanner } = this;
    while (!scanner.accept('END')) {
      const place = scanner.place();
      const [owner = '', property = '', ...rest] = scanner.rest();
      if (/^LIBRARY$/i.test(owner) && /^LEF5\d_/i.test(property) && rest.length > 1)
        scanner.warn(`the property ${quote(property)} is not used`, undefined, place);
      scanner.expect(';');
    }
    scanner.expect('PROPERTYDEFINITIONS');
  }

  /** A library may repeat the technology's layers. The first definition counts. */
  private addLayer(name: string): void {
    const { stack, layers } = this.parts;
    const layer = readLayer(this.scanner, name);
    if (!layer || stack.has(name)) return;
    stack.set(name, layer);
    if (layer.type !== 'routing') return;
    const { width = 0 } = layer;
    const isVertical = layer.direction === 'vertical';
    const pitch = layer.pitch?.[isVertical ? 0 : 1] ?? 0;
    const direction = isVertical ? 'vertical' : 'horizontal';
    layers.push({ name, direction, pitch: pitch || 2 * width, width });
  }

  private define<Value>(table: Map<string, Value>, read: (name: string) => Value): string {
    const name = this.scanner.word('a name');
    table.set(name, read(name));
    return name;
  }

  private replace<Value extends RowSite | Macro>(
    table: Map<string, Value>,
    noun: string,
    read: () => Value,
  ): void {
    const place = this.scanner.place();
    const value = read();
    const former = table.get(value.name);
    if (former && (former.width !== value.width || former.height !== value.height)) {
      const reason = `the ${noun} ${quote(value.name)} replaces an earlier one of another size`;
      this.scanner.warn(reason, `repeated ${noun}`, place);
    }
    table.set(value.name, value);
  }
}
