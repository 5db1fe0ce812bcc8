import type { Row } from '../../domain/place/layout.js';
import type { TextFile } from '../text/text-file.js';
import { BookshelfScanner } from './scanner.js';

const LENGTHS = ['coordinate', 'height', 'sitewidth', 'sitespacing', 'subroworigin'];

/** Reads a `.scl` file: a row for each subrow. */
export function readScl(file: TextFile): Row[] {
  const scanner = new BookshelfScanner(file);
  const rows: Row[] = [];
  const values = new Map<string, number>();
  let facing: Row['facing'] = 'up';
  let declared = 0;

  function addRow(sites: number): void {
    const [bottom, height, left] = ['Coordinate', 'Height', 'SubrowOrigin'].map((key) => {
      const value = values.get(key.toLowerCase());
      if (value === undefined) throw scanner.error(`this row has no ${key}`);
      return value;
    });
    const step = values.get('sitespacing') ?? values.get('sitewidth') ?? 0;
    if (height <= 0 || step <= 0)
      throw scanner.error('a row needs a Height and a Sitespacing above 0');
    rows.push({ left, bottom, right: left + sites * step, top: bottom + height, step, facing });
  }

  while (scanner.nextRecord()) {
    const word = scanner.word('a keyword');
    const keyword = word.toLowerCase();
    if (LENGTHS.includes(keyword)) values.set(keyword, scanner.number(word));
    else if (keyword === 'numsites') addRow(scanner.integer('the number of sites', 0, 2 ** 30));
    else if (keyword === 'numrows') declared = scanner.integer('the number of rows');
    else if (keyword === 'sitesymmetry') scanner.skipRecord();
    else if (keyword === 'siteorient') {
      // Placers customarily write N on every row, so N is always allowed.
      facing = /^F?S$/i.test(scanner.word('an orientation')) ? 'either' : 'up';
    } else if (keyword === 'corerow') {
      if (!/^horizontal$/i.test(scanner.word('"Horizontal"')))
        throw scanner.unexpected('"Horizontal"');
      values.clear();
      facing = 'up';
    } else if (keyword !== 'end') throw scanner.unexpected('a keyword of a row');
  }
  scanner.requireAll('rows', rows.length, Math.max(1, declared));
  return rows;
}

export function writeScl(rows: readonly Row[]): string {
  const blocks = rows.map(({ left, bottom, right, top, step, facing }) =>
    [
      'CoreRow Horizontal',
      `  Coordinate : ${bottom}`,
      `  Height : ${top - bottom}`,
      `  Sitewidth : ${step}`,
      `  Sitespacing : ${step}`,
      `  Siteorient : ${facing === 'up' ? 'N' : 'FS'}`,
      '  Sitesymmetry : Y',
      `  SubrowOrigin : ${left} NumSites : ${Math.round((right - left) / step)}`,
      'End\n',
    ].join('\n'),
  );
  return `UCLA scl 1.0\n\nNumRows : ${rows.length}\n\n${blocks.join('')}`;
}
