import type { Terminal } from '../../domain/design/physical.js';
import type { Reading } from '../../domain/reading.js';
import { quote, type TextFile } from '../text/text-file.js';
import { ComponentReader, type DefComponent } from './def-components.js';
import { readPin } from './def-pins.js';
import { DefScanner } from './def-scanner.js';
import { passStatement, readUnits } from './def-statements.js';
import { SpellingIndex } from './names.js';

/** Things by their spelling in a DEF. */
class Table<Value> {
  private readonly index = new SpellingIndex();
  private readonly values: Value[] = [];

  add(scanner: DefScanner, read: () => Value): void {
    if (this.index.has(scanner.token))
      throw scanner.error(`${quote(scanner.token)} is listed twice`);
    this.index.add(scanner.token, this.values.length);
    this.values.push(read());
  }

  get spellings(): readonly string[] {
    return this.index.spellings;
  }

  find(spelt: string): Value | undefined {
    const at = this.index.find(spelt);
    return at === undefined ? undefined : this.values[at];
  }
}

export interface DefLocations {
  readonly unitsPerMicron: number;
  readonly components: Table<DefComponent>;
  readonly pins: Table<readonly Terminal[]>;
}

/** Reads only a DEF's components and where it puts its pins, whatever masters and nets it names. */
export function readLocations(file: TextFile, reading: Reading): DefLocations {
  const scanner = new DefScanner(file, reading);
  const reader = new ComponentReader(scanner);
  const components = new Table<DefComponent>();
  const pins = new Table<readonly Terminal[]>();
  let unitsPerMicron = 0;
  while (!scanner.accept('END')) {
    const keyword = scanner.token === ';' ? scanner.take() : scanner.word('"END"').toUpperCase();
    if (keyword === 'UNITS') unitsPerMicron = readUnits(scanner);
    if (keyword === 'COMPONENTS') {
      scanner.section(keyword, (start, dash) =>
        components.add(scanner, () => reader.read(start, dash)),
      );
    } else if (keyword === 'PINS') {
      scanner.section(keyword, (start) =>
        pins.add(scanner, () => readPin(scanner, start, () => undefined).terminals),
      );
    } else passStatement(scanner, keyword);
  }
  if (unitsPerMicron === 0) throw scanner.error('the design has no UNITS DISTANCE MICRONS');
  scanner.expect('DESIGN');
  return { unitsPerMicron, components, pins };
}
