import type { Interpretation } from '../domain/reading.js';
import { PLA_TYPES, type Pla } from '../domain/synthesize/pla.js';
import { LineScanner } from './text/line-scanner.js';
import { invalidAt, quote, stemOf, warnAt, type Place, type TextFile } from './text/text-file.js';

const MAX_PORTS = 10_000;
/** Espresso's other spellings. */
const SYNONYMS: Record<string, string | undefined> = { 2: '-', 3: '~', 4: '1' };
/** These say nothing about the function. */
const IGNORED = ['.name', '.model'];
const FOR_A_MINIMISER = ['.phase', '.pair'];
const CUBE = /^[-01234~|]+$/;

interface Side {
  readonly noun: string;
  readonly count?: number;
  readonly names?: string[];
}

/** Reads Espresso's PLA format. Blanks and bars in a cube mean nothing, and it may span lines. */
export function readPla(file: TextFile, reading: Interpretation): Pla {
  const scanner = new LineScanner(file, '#');
  const sides: Record<'i' | 'o', Side> = { i: { noun: 'inputs' }, o: { noun: 'outputs' } };
  const cubes: string[] = [];
  let type: Pla['type'] = 'fd';
  let declared = 0;
  let hasBegun = false;

  while (scanner.nextRecord()) {
    const place = scanner.place();
    const first = scanner.word('a keyword or a cube');
    const keyword = first.toLowerCase();
    hasBegun ||= first.startsWith('.');
    if (!hasBegun) {
      // Lines of title may stand above the first keyword.
      if (CUBE.test(first + restOfLine(scanner).join('')) && /[01]/.test(first))
        throw beforeHeader(place, first);
    } else if (!first.startsWith('.')) {
      const [inputs, outputs] = [sides.i.count, sides.o.count];
      if (inputs === undefined || outputs === undefined) throw beforeHeader(place, first);
      cubes.push(readCube(scanner, first, inputs, outputs));
    } else if (keyword === '.e' || keyword === '.end') {
      if (cubes.length < declared)
        warnAt(reading, place, `${declared} cubes are declared, and ${cubes.length} listed`);
      if (scanner.nextRecord())
        warnAt(reading, scanner.place(), `what follows ${keyword} is left out`);
      declared = 0;
      break;
    } else if (keyword === '.i' || keyword === '.o') {
      const key = keyword === '.i' ? 'i' : 'o';
      if (sides[key].count !== undefined) throw invalidAt(place, `${keyword} is given twice`);
      const count = scanner.integer(
        `the number of ${sides[key].noun}`,
        Number(key === 'o'),
        MAX_PORTS,
      );
      sides[key] = { ...sides[key], count };
    } else if (keyword === '.ilb' || keyword === '.ob') {
      const key = keyword === '.ilb' ? 'i' : 'o';
      sides[key] = { ...sides[key], names: [...(sides[key].names ?? []), ...restOfLine(scanner)] };
    } else if (keyword === '.p') {
      declared = scanner.integer('the number of cubes');
    } else if (keyword === '.type') {
      type = readType(scanner);
    } else if (FOR_A_MINIMISER.includes(keyword)) {
      warnAt(reading, place, `${keyword} is not used: the function is built as its cubes give it`);
      restOfLine(scanner);
    } else if (IGNORED.includes(keyword)) {
      restOfLine(scanner);
    } else {
      throw invalidAt(
        place,
        `expected .i, .o, .ilb, .ob, .p, .type, .e or a cube, found ${quote(first)}`,
      );
    }
    scanner.endRecord();
  }
  if (cubes.length < declared)
    throw scanner.error(`the file ends after ${cubes.length} of ${declared} cubes`);
  const inputNames = namesOf(scanner, sides.i, 'x');
  return {
    name: stemOf(file.name),
    inputNames,
    outputNames: namesOf(scanner, sides.o, 'z'),
    type,
    cubes,
  };
}

const beforeHeader = (place: Place, cube: string): Error =>
  invalidAt(place, `expected .i and .o before the first cube, found ${quote(cube)}`);

function restOfLine(scanner: LineScanner): string[] {
  const words: string[] = [];
  while (scanner.hasField()) words.push(scanner.word('a name'));
  return words;
}

function readType(scanner: LineScanner): Pla['type'] {
  const written = scanner.word('a type');
  const type = PLA_TYPES.find((known) => known === written.toLowerCase());
  if (type) return type;
  throw scanner.error(`expected one of the types ${PLA_TYPES.join(', ')}, found ${quote(written)}`);
}

function readCube(scanner: LineScanner, first: string, inputs: number, outputs: number): string {
  const place = scanner.place();
  const line = (words: string[]): string => words.join('').replaceAll('|', '');
  const opening = line([first, ...restOfLine(scanner)]);
  let text = opening;
  while (text.length < inputs + outputs && scanner.nextRecord()) text += line(restOfLine(scanner));
  const cube = text.replace(/[2-4]/g, (digit) => SYNONYMS[digit] ?? digit);
  if (
    cube.length === inputs + outputs &&
    /^[-01]*$/.test(cube.slice(0, inputs)) &&
    /^[-01~]*$/.test(cube)
  )
    return cube;
  const expected = `${inputs} of "0", "1" or "-" and then ${outputs} of those or "~"`;
  throw invalidAt(place, `expected ${expected}, found ${quote(opening)}`);
}

/** Ports without names get ABC's, so that it can pair them: x0, or x00 if there are over ten. */
function namesOf(scanner: LineScanner, { noun, count, names }: Side, prefix: string): string[] {
  if (count === undefined) throw scanner.error(`the file never gives the number of ${noun}`);
  const digits = String(count - 1).length;
  if (!names)
    return Array.from({ length: count }, (_, at) => prefix + String(at).padStart(digits, '0'));
  if (names.length !== count)
    throw scanner.error(`the file names ${names.length} of its ${count} ${noun}`);
  const repeated = names.find((name, at) => names.indexOf(name) !== at);
  if (repeated !== undefined) throw scanner.error(`two ${noun} are named ${quote(repeated)}`);
  return names;
}
