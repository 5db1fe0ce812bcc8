import { unescaped, type Delimiters } from '../../domain/design/wording.js';
import { centreOf, EPSILON, type Point } from '../../domain/place/geometry.js';
import { turned, type Antenna, type Shape } from '../../domain/place/layers.js';
import {
  MACRO_CLASSES,
  PIN_DIRECTIONS,
  PIN_ROLES,
  type Macro,
  type MacroPin,
  type Rails,
  type RowSite,
  type Site,
  type Symmetry,
  type Technology,
} from '../../domain/place/technology.js';
import { quote } from '../text/text-file.js';
import { antennaReaders, PIN_ANTENNA } from './lef-antenna.js';
import { Geometry } from './lef-geometry.js';
import { nameSpelt } from './names.js';
import type { Draft, LefDefScanner, Readers } from './scanner.js';

type Process = Pick<Technology, 'layers' | 'stack' | 'vias'>;

interface PinDraft extends Draft<Pick<MacroPin, 'direction' | 'isTristate' | 'role'>> {
  readonly ports: Geometry[];
  readonly antenna: Antenna[];
}

/** Names of the layout and of equivalent cells, and electrical data that Liberty has taken over. */
const HARMLESS_IN_MACRO = ['FOREIGN', 'EEQ', 'LEQ', 'SOURCE', 'POWER', 'FIXEDMASK', 'CLOCKTYPE'];
const HARMLESS_IN_PIN = [
  ...['SHAPE', 'TAPERRULE', 'NETEXPR', 'SUPPLYSENSITIVITY', 'GROUNDSENSITIVITY', 'FOREIGN', 'LEQ'],
  ...['CAPACITANCE', 'RESISTANCE', 'POWER', 'LEAKAGE', 'MAXLOAD', 'MAXDELAY'],
];

/** What a site and a macro both say. */
class Footprint {
  width = 0;
  height = 0;
  readonly symmetry: Draft<Symmetry> = { x: false, y: false, r90: false };

  constructor(private readonly scanner: LefDefScanner) {}

  readers(): Readers {
    const { scanner, symmetry } = this;
    return {
      SIZE: () => {
        this.width = scanner.positive('a width');
        scanner.expect('BY');
        this.height = scanner.positive('a height');
      },
      SYMMETRY() {
        for (let way; (way = scanner.choice(['x', 'y', 'r90']));) symmetry[way] = true;
      },
    };
  }

  /** Reads the name after `END`. */
  close(spelling: string): Site & { name: string; symmetry: Symmetry } {
    const { scanner, width, height, symmetry } = this;
    if (width === 0) throw scanner.error(`${quote(spelling)} has no SIZE`);
    scanner.expect(spelling);
    return { name: unescaped(spelling), width, height, symmetry };
  }
}

/** Reads a `SITE` from after its name. */
export function readSite(scanner: LefDefScanner, spelling: string): RowSite {
  const footprint = new Footprint(scanner);
  let isPad = false;
  scanner.statements('a SITE', {
    vital: footprint.readers(),
    optional: { CLASS: () => (isPad = scanner.oneOf(['core', 'pad']) === 'pad') },
  });
  return { ...footprint.close(spelling), isPad };
}

/** Reads a `MACRO` from after its name. */
export function readMacro(
  scanner: LefDefScanner,
  spelling: string,
  process: Process,
  delimiters: Delimiters,
): Macro {
  const footprint = new Footprint(scanner);
  const obstructions = new Geometry(scanner, process);
  const drafts = new Map<string, PinDraft>();
  const said: Draft<Pick<Macro, 'macroClass' | 'subclass' | 'site'>> = {
    macroClass: 'core',
    subclass: undefined,
    site: undefined,
  };
  let origin: Point = [0, 0];
  scanner.statements('a MACRO', {
    vital: {
      ...footprint.readers(),
      ORIGIN: () => (origin = scanner.point()),
      CLASS() {
        const known = scanner.choice(MACRO_CLASSES);
        said.macroClass = known ?? 'block';
        if (known && scanner.token !== ';') said.subclass = scanner.word('";"').toLowerCase();
      },
      SITE() {
        said.site = unescaped(scanner.word('a site'));
        // A pattern of sites repeats what the size says.
        if (scanner.atNumber()) scanner.rest();
      },
    },
    optional: { PROPERTY: () => passProperties(scanner) },
    blocks: {
      PIN: () =>
        drafts.set(nameSpelt(scanner.word('a name'), delimiters), readPin(scanner, process)),
      OBS: () => scanner.statements('an OBS', obstructions.grammar()),
      DENSITY: () => scanner.statements('a DENSITY', { harmless: ['LAYER', 'RECT'] }),
      TIMING: () => scanner.skipBlock('TIMING'),
    },
    harmless: HARMLESS_IN_MACRO,
  });
  const outside = footprint.close(spelling);

  const shift: Point = [origin[0] - outside.width / 2, origin[1] - outside.height / 2];
  const pins = new Map([...drafts].map(([name, pin]) => [name, pinOf(pin, shift, process)]));
  const shapes = obstructions.shapes.map((shape) => turned(shape, 0, shift));
  const isOutline = ({ layer }: Shape): boolean =>
    (process.stack.get(layer)?.type ?? layer.toLowerCase()) === 'overlap';
  const isCore = said.macroClass === 'core' || said.macroClass === 'endcap';
  return {
    ...outside,
    ...said,
    isCore,
    mayMirror: outside.symmetry.y,
    pins,
    obstructions: shapes
      .map((shape) => {
        const { left, bottom, right, top } = shape;
        return { layer: routingIndex(process, shape), left, bottom, right, top };
      })
      .filter(({ layer }) => layer >= 0),
    obstructionShapes: shapes.filter((shape) => !isOutline(shape)),
    outline: shapes.some(isOutline) ? shapes.filter(isOutline) : undefined,
    rails: [railAt(pins, -outside.height / 2), railAt(pins, outside.height / 2)],
  };
}

/** Users' own properties mean nothing to a tool. Those named after a version of LEF are rules. */
function passProperties(scanner: LefDefScanner): void {
  const place = scanner.place();
  const rule = scanner.rest().find((word) => /^LEF5\d_/i.test(word));
  if (rule) scanner.warn(`the property ${quote(rule)} is not used`, undefined, place);
}

function readPin(scanner: LefDefScanner, process: Process): PinDraft {
  const pin: PinDraft = {
    direction: 'input',
    isTristate: false,
    role: 'signal',
    ports: [],
    antenna: [],
  };
  scanner.statements('a PIN', {
    more: antennaReaders(scanner, PIN_ANTENNA, pin.antenna),
    optional: {
      DIRECTION() {
        pin.direction = scanner.oneOf(PIN_DIRECTIONS);
        pin.isTristate = scanner.accept('TRISTATE');
      },
      USE: () => (pin.role = scanner.oneOf(PIN_ROLES)),
      PROPERTY: () => passProperties(scanner),
    },
    blocks: {
      PORT() {
        const port = new Geometry(scanner, process);
        scanner.statements('a PORT', port.grammar());
        pin.ports.push(port);
      },
    },
    harmless: HARMLESS_IN_PIN,
  });
  scanner.word("the pin's name");
  return pin;
}

const routingIndex = ({ layers }: Process, { layer }: Shape): number =>
  layers.findIndex(({ name }) => name === layer);

function useOf({ role, direction }: PinDraft): MacroPin['use'] {
  if (role === 'power' || role === 'ground') return 'supply';
  if (direction === 'output') return 'output';
  return role === 'clock' ? 'clock' : 'input';
}

function pinOf(pin: PinDraft, shift: Point, process: Process): MacroPin {
  const shapes = pin.ports.flatMap((port) => port.shapes);
  const figures = pin.ports.flatMap((port) => port.figures);
  const counted = figures.length > 0 ? figures : shapes;
  const mean = (axis: number): number =>
    shift[axis] + counted.reduce((sum, shape) => sum + centreOf(shape)[axis], 0) / counted.length;
  const layers = shapes.map((shape) => routingIndex(process, shape)).filter((layer) => layer >= 0);
  return {
    direction: pin.direction,
    isTristate: pin.isTristate,
    role: pin.role,
    antenna: pin.antenna,
    use: useOf(pin),
    ports: pin.ports.map((port) => port.shapes.map((shape) => turned(shape, 0, shift))),
    offset: counted.length > 0 ? [mean(0), mean(1)] : [0, 0],
    layer: layers.sort((a, b) => a - b)[0] ?? 0,
  };
}

/** The supply whose shape runs furthest along the line at height `y`. */
function railAt(pins: ReadonlyMap<string, MacroPin>, y: number): Rails[0] {
  let rail: Rails[0];
  let longest = 0;
  for (const { role, ports } of pins.values()) {
    if (role !== 'power' && role !== 'ground') continue;
    for (const { left, bottom, right, top } of ports.flat()) {
      if (bottom - EPSILON <= y && y <= top + EPSILON && right - left > longest)
        [rail, longest] = [role, right - left];
    }
  }
  return rail;
}
