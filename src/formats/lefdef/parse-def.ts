import {
  boundsOf,
  boxesOf,
  centreOf,
  cornersOf,
  turnedBox,
  type Box,
  type Point,
} from '../../domain/place/geometry.js';
import { quote, stemOf, type TextFile } from '../text/text-file.js';
import { LefDefScanner } from './scanner.js';

/** Something in a DEF with the offset at which it stands, for messages. */
interface Named {
  readonly name: string;
  readonly offset: number;
}

export interface DefRow {
  readonly site: Named;
  readonly origin: Point;
  readonly orientation: number;
  readonly count: number;
  /** 0 if the file gives none. */
  readonly step: number;
}

export interface DefComponent {
  readonly macro: Named;
  isFixed: boolean;
  at?: Point;
  orientation: number;
  /** How far other cells must keep from each side, as it is drawn. */
  halo?: Box;
  /** The text that says where it is: empty, before the `;`, if there is none. */
  clause?: readonly [start: number, end: number];
}

interface DefPin {
  /** The centre of its shapes; absent if it is not placed. */
  readonly at?: Point;
  readonly layer?: string;
}

export interface DefNet {
  readonly name: string;
  /** `name` is a component, `PIN` or `*`. */
  readonly ends: readonly (Named & { readonly pin: string })[];
  isSupply: boolean;
  weight: number;
}

/** What a DEF says that bears on placement. Names have lost their escapes, on which writers differ. */
export interface Def {
  name: string;
  unitsPerMicron: number;
  die?: Box;
  hasFences: boolean;
  readonly rows: DefRow[];
  readonly components: Map<string, DefComponent>;
  readonly pins: Map<string, DefPin>;
  readonly nets: DefNet[];
  /** A blockage without a layer keeps cells away, and one with a layer keeps wires away. */
  readonly blockages: (Box & { readonly layer?: string })[];
}

const SKIPPED_SECTIONS =
  'FILLS GROUPS NONDEFAULTRULES PINPROPERTIES PROPERTYDEFINITIONS SCANCHAINS SLOTS SPECIALNETS STYLES VIAS';
const SKIPPED_STATEMENTS =
  'ARRAY BUSBITCHARS CANNOTOCCUPY CANPLACE COMPONENTMASKSHIFT DIVIDERCHAR FLOORPLAN GCELLGRID HISTORY NAMESCASESENSITIVE SITE TECHNOLOGY TRACKS VERSION'.split(
    ' ',
  );
const LOCATED = ['PLACED', 'FIXED', 'COVER'];

export function parseDef(file: TextFile): Def {
  return new DefParser(file).parse();
}

class DefParser extends LefDefScanner {
  private readonly def: Def;

  constructor(file: TextFile) {
    super(file);
    const lists = { rows: [], components: new Map(), pins: new Map(), nets: [], blockages: [] };
    this.def = { name: stemOf(file.name), unitsPerMicron: 0, hasFences: false, ...lists };
  }

  parse(): Def {
    const { def } = this;
    const blocks: Record<string, () => void> = {
      COMPONENTS: () => this.section('COMPONENTS', () => this.component()),
      PINS: () => this.section('PINS', () => this.pin()),
      NETS: () => this.section('NETS', () => this.net()),
      BLOCKAGES: () => this.section('BLOCKAGES', () => this.blockage()),
      REGIONS: () => this.section('REGIONS', () => this.region()),
      BEGINEXT: () => this.skipPast('ENDEXT'),
    };
    for (const name of SKIPPED_SECTIONS.split(' ')) blocks[name] = () => this.skipBlock(name);
    this.statements((keyword) => {
      if (keyword === 'DESIGN') def.name = this.word('a name');
      else if (keyword === 'DIEAREA') def.die = boundsOf(this.points());
      else if (keyword === 'ROW') this.row();
      else if (keyword === 'UNITS') {
        this.expect('DISTANCE');
        this.expect('MICRONS');
        def.unitsPerMicron = this.positive('a number of units');
      } else if (!SKIPPED_STATEMENTS.includes(keyword)) {
        throw this.error(`${quote(keyword)} starts no statement of a DEF`);
      }
    }, blocks);
    if (def.unitsPerMicron === 0) throw this.error('the design has no UNITS DISTANCE MICRONS');
    this.expect('DESIGN');
    return def;
  }

  private section(name: string, entry: () => void): void {
    this.skipPast(';');
    while (!this.accept('END')) {
      this.expect('-');
      entry();
      this.expect(';');
    }
    this.expect(name);
  }

  private named(what: string): Named {
    const { offset } = this.place();
    const name = this.word(what);
    return { name: name.includes('\\') ? name.replaceAll('\\', '') : name, offset };
  }

  private newName(known: ReadonlyMap<string, unknown>): string {
    if (known.has(this.token.replaceAll('\\', '')))
      throw this.error(`${quote(this.token)} is listed twice`);
    return this.named('a name').name;
  }

  /** Calls `read` with the keyword of each `+` clause and where it starts, and passes what it leaves. */
  private clauses(read: (keyword: string, start: number) => void): void {
    while (this.token !== ';') {
      const { offset } = this.place();
      if (this.word('";"') === '+') read(this.word('a keyword'), offset);
    }
  }

  private row(): void {
    this.word('a name');
    const site = this.named('a site');
    const origin = this.point();
    const orientation = this.orientation();
    let count = 1;
    if (this.accept('DO')) {
      count = this.number('a number of sites', 0);
      this.expect('BY');
      if (this.token !== '1') throw this.error('vertical rows are not supported');
      this.take();
    }
    const step = this.accept('STEP') ? this.number('a step', 0) : 0;
    if (this.atNumber()) this.take();
    if (this.token !== ';' && this.token !== '+') throw this.unexpected('";"');
    this.def.rows.push({ site, origin, orientation, count, step });
  }

  private component(): void {
    const name = this.newName(this.def.components);
    const component: DefComponent = {
      macro: this.named('a macro'),
      isFixed: false,
      orientation: 0,
    };
    this.clauses((keyword, start) => {
      if (keyword === 'HALO' && !this.accept('SOFT')) {
        const side = (): number => this.number('a distance', 0);
        component.halo = { left: side(), bottom: side(), right: side(), top: side() };
      }
      if (keyword !== 'UNPLACED' && !LOCATED.includes(keyword)) return;
      if (keyword !== 'UNPLACED' || this.token === '(') {
        const at = this.point();
        component.orientation = this.orientation();
        if (keyword !== 'UNPLACED') component.at = at;
      }
      component.isFixed = keyword === 'FIXED' || keyword === 'COVER';
      component.clause = [start, this.place().offset];
    });
    component.clause ??= [this.place().offset, this.place().offset];
    this.def.components.set(name, component);
  }

  private pin(): void {
    const name = this.newName(this.def.pins);
    const ports: { shape: Point[]; at?: Point; orientation: number }[] = [];
    let port: (typeof ports)[number] = { shape: [], orientation: 0 };
    let layer: string | undefined;
    this.clauses((keyword) => {
      if (keyword === 'PORT') {
        ports.push(port);
        port = { shape: [], orientation: 0 };
      } else if (keyword === 'LAYER' || keyword === 'POLYGON') {
        layer ??= this.token;
        while (this.token !== '(') this.word('a point');
        port.shape = port.shape.concat(this.points());
      } else if (LOCATED.includes(keyword)) {
        port.at = this.point();
        port.orientation = this.orientation();
      }
    });
    const corners = [...ports, port].flatMap(({ shape, at, orientation }) => {
      if (!at) return [];
      return shape.length > 0 ? cornersOf(turnedBox(boundsOf(shape), orientation, at)) : [at];
    });
    this.def.pins.set(name, {
      at: corners.length > 0 ? centreOf(boundsOf(corners)) : undefined,
      layer,
    });
  }

  private net(): void {
    const { name } = this.named('a name');
    const ends = [];
    while (this.accept('(')) {
      const { name: owner, offset } = this.named('a component');
      ends.push({ name: owner, offset, pin: this.named('a pin').name });
      while (!this.accept(')')) this.word('")"');
    }
    const net: DefNet = { name, ends, isSupply: false, weight: 1 };
    this.clauses((keyword) => {
      if (keyword === 'USE') net.isSupply = this.token === 'POWER' || this.token === 'GROUND';
      if (keyword === 'WEIGHT') net.weight = this.number('a weight', 0);
    });
    this.def.nets.push(net);
  }

  private blockage(): void {
    const layer = this.accept('LAYER') ? this.word('a layer') : undefined;
    let isHard = true;
    while (this.token !== ';') {
      const word = this.word('";"');
      if (['SOFT', 'PARTIAL', 'SLOTS', 'FILLS'].includes(word)) isHard = false;
      if (word !== 'RECT' && word !== 'POLYGON') continue;
      const boxes = boxesOf(this.points());
      if (isHard) for (const box of boxes) this.def.blockages.push({ ...box, layer });
    }
  }

  private region(): void {
    this.clauses((keyword) => {
      if (keyword === 'TYPE' && this.token === 'FENCE') this.def.hasFences = true;
    });
  }
}
