import { quote } from '../text/text-file.js';
import type { DefScanner } from './def-scanner.js';

/** The statements and sections of a DEF, in the order that its reference gives them. */
export const STATEMENTS = [
  ...['VERSION', 'NAMESCASESENSITIVE', 'DIVIDERCHAR', 'BUSBITCHARS', 'DESIGN', 'TECHNOLOGY'],
  ...['ARRAY', 'FLOORPLAN', 'UNITS', 'HISTORY', 'PROPERTYDEFINITIONS', 'DIEAREA', 'ROW', 'SITE'],
  ...['CANPLACE', 'CANNOTOCCUPY', 'TRACKS', 'GCELLGRID', 'VIAS', 'STYLES', 'NONDEFAULTRULES'],
  ...['REGIONS', 'COMPONENTMASKSHIFT', 'COMPONENTS', 'PINS', 'PINPROPERTIES', 'BLOCKAGES', 'SLOTS'],
  ...['FILLS', 'SPECIALNETS', 'NETS', 'SCANCHAINS', 'GROUPS', 'BEGINEXT', 'END'],
];

const SECTIONS = [
  ...['PROPERTYDEFINITIONS', 'VIAS', 'STYLES', 'NONDEFAULTRULES', 'REGIONS', 'COMPONENTS', 'PINS'],
  ...[
    'PINPROPERTIES',
    'BLOCKAGES',
    'SLOTS',
    'FILLS',
    'SPECIALNETS',
    'NETS',
    'SCANCHAINS',
    'GROUPS',
  ],
];

/** Those that a placement or a route could go against. */
const UNHEEDED = ['ARRAY', 'FLOORPLAN', 'SITE', 'CANPLACE', 'CANNOTOCCUPY', 'FILLS', 'BEGINEXT'];

/** What follows `UNITS`, but for the `;`. */
export function readUnits(scanner: DefScanner): number {
  scanner.expect('DISTANCE');
  scanner.expect('MICRONS');
  return scanner.positive('a number of units');
}

/** Passes the rest of a statement or a section. */
export function passStatement(scanner: DefScanner, keyword: string): void {
  if (keyword === ';') return;
  if (!STATEMENTS.includes(keyword))
    throw scanner.error(`${quote(keyword)} starts no statement of a DEF`);
  if (UNHEEDED.includes(keyword) && scanner.token !== '0') scanner.warnUnused(keyword);
  if (SECTIONS.includes(keyword)) scanner.skipBlock(keyword);
  else scanner.skipPast(keyword === 'BEGINEXT' ? 'ENDEXT' : ';');
}
