import type { Pad } from '../../domain/floorplan/design.js';
import { centreOf, type Box, type Point } from '../../domain/place/geometry.js';
import type { Interpretation } from '../../domain/reading.js';
import { parseDecimal } from '../text/line-scanner.js';
import { quote, warnAt, type Place, type TextFile } from '../text/text-file.js';
import { TokenScanner } from '../text/token-scanner.js';
import { rectangleOf } from './rectangle.js';

interface Instance {
  readonly name: string;
  readonly module: string;
  readonly signals: readonly string[];
  readonly place: Place;
}

export interface YalModule {
  type?: string;
  box?: Box;
  readonly pins: Pad[];
  readonly instances: Instance[];
}

const MAX_MAGNITUDE = 1e12;
const LEXICON = { token: /(?:(?!\/\*)[^\s;])+/y, comments: [['/*', '*/']] } as const;

/** The modules of a YAL file, by name. */
export function parseYal(file: TextFile, reading: Interpretation): Map<string, YalModule> {
  const scanner = new YalScanner(file, LEXICON);
  const modules = new Map<string, YalModule>();
  while (scanner.token !== '') {
    if (!scanner.acceptKeyword('MODULE')) throw scanner.unexpected('"MODULE"');
    if (modules.has(scanner.token))
      throw scanner.error(`${quote(scanner.token)} is declared twice`);
    const name = scanner.name("the module's name");
    scanner.expect(';');
    modules.set(name, parseModule(scanner, reading));
  }
  return modules;
}

class YalScanner extends TokenScanner {
  name(what: string): string {
    if (this.token === ';' || this.token === '') throw this.unexpected(what);
    return this.take();
  }

  atNumber(): boolean {
    return Math.abs(parseDecimal(this.token)) <= MAX_MAGNITUDE;
  }

  number(): number {
    if (!this.atNumber()) throw this.unexpected('a number');
    return parseDecimal(this.take());
  }

  /** Reads the statements of a section, if that section comes next. */
  section(name: string, statement: () => unknown): boolean {
    if (!this.acceptKeyword(name)) return false;
    this.expect(';');
    while (!this.acceptKeyword(`END${name}`)) {
      statement();
      this.skipPast(';');
    }
    return true;
  }
}

function parseModule(scanner: YalScanner, reading: Interpretation): YalModule {
  const module: YalModule = { pins: [], instances: [] };
  const skip = (section: string): boolean =>
    scanner.section(section, () =>
      warnAt(reading, scanner.place(), `what stands under ${section} is not used`),
    );
  while (!scanner.acceptKeyword('ENDMODULE')) {
    if (scanner.acceptKeyword('TYPE')) module.type = scanner.name('a type').toUpperCase();
    else if (scanner.acceptKeyword('DIMENSIONS')) module.box = parseDimensions(scanner);
    else if (
      !scanner.section('IOLIST', () => module.pins.push(parsePin(scanner, module.box))) &&
      !scanner.section('NETWORK', () => module.instances.push(parseInstance(scanner))) &&
      !skip('PLACEMENT') &&
      !skip('CRITICALNETS')
    ) {
      throw scanner.unexpected('TYPE, DIMENSIONS, IOLIST, NETWORK or ENDMODULE');
    }
    scanner.expect(';');
  }
  scanner.expect(';');
  return module;
}

function parseDimensions(scanner: YalScanner): Box {
  const corners: Point[] = [];
  while (scanner.token !== ';') corners.push([scanner.number(), scanner.number()]);
  const box = rectangleOf(corners);
  if (!box) throw scanner.error('only rectangular modules are supported');
  return box;
}

/** A pin has a position, or a side with or without a position along it, or neither. */
function parsePin(scanner: YalScanner, box: Box = { left: 0, bottom: 0, right: 0, top: 0 }): Pad {
  const name = scanner.name('a pin or ENDIOLIST');
  scanner.name('the kind of pin');
  if (scanner.atNumber()) return { name, x: scanner.number(), y: scanner.number() };
  const [x, y] = centreOf(box);
  if (scanner.token === ';') return { name, x, y };
  const side = (['left', 'bottom', 'right', 'top'] as const).find((own) =>
    scanner.acceptKeyword(own),
  );
  if (!side) throw scanner.unexpected('a position or a side');
  const along = scanner.atNumber() ? scanner.number() : undefined;
  return side === 'left' || side === 'right'
    ? { name, x: box[side], y: along ?? y }
    : { name, x: along ?? x, y: box[side] };
}

function parseInstance(scanner: YalScanner): Instance {
  const place = scanner.place();
  const name = scanner.name('an instance or ENDNETWORK');
  const module = scanner.name('a module');
  const signals: string[] = [];
  while (scanner.token !== ';') signals.push(scanner.name('a signal or ";"'));
  return { name, module, signals, place };
}
