import { vertexName, type Hypergraph } from '../domain/hypergraph.js';
import { idleProfileOf, type IdleInterval, type IdleProfile } from '../domain/idle-profile.js';
import type { Interpretation } from '../domain/reading.js';
import { parseDecimal } from './text/line-scanner.js';
import {
  columnsNamed,
  numberOf,
  OPENING_LINES,
  Spreadsheet,
  type Row,
} from './text/spreadsheet.js';
import { quote, suggestion, type TextFile } from './text/text-file.js';

const HEADINGS = [
  /\b(vertex|vertices|module|cell|node|gate|name|instance|id)\b/i,
  /\b(start|from|begin)\b/i,
  /\b(end|to|stop|finish|until)\b/i,
];

/** Reads rows of vertex, start and end, as a spreadsheet saves them. A header may reorder them. */
export function readIdleProfile(
  file: TextFile,
  graph: Hypergraph,
  { warnings }: Interpretation,
): IdleProfile {
  const sheet = new Spreadsheet(file);
  const { rows } = sheet;
  const byName = new Map(graph.vertexNames?.map((name, vertex) => [name, vertex]));
  const vertexOf = (name: string): number | undefined => {
    const number = parseDecimal(name);
    const isNumbered = Number.isInteger(number) && number >= 1 && number <= graph.vertexCount;
    // Where names are themselves numbers, as in ISCAS-85, a number is never a position.
    return byName.get(name) ?? (isNumbered && !namesAreNumbers ? number - 1 : undefined);
  };
  const namesAreNumbers = graph.vertexNames?.some((name) => /^\d+$/.test(name)) ?? false;

  const { first, columns, hasHeader = false } = layoutOf(rows);
  if (first >= rows.length)
    throw sheet.error(
      rows.at(0)?.line ?? 1,
      'expected rows of three columns: vertex, start and end',
    );
  sheet.warnOfRest(warnings, first, columns, hasHeader);
  const records = rows
    .slice(first)
    .map(({ cells, line }) => ({ cells: columns.map((column) => cells.at(column) ?? ''), line }))
    // A row of units may stand below the header.
    .filter(({ cells }, at) => at > 0 || cells[0] !== '' || /\d/.test(cells.join('')));
  const timeAt = sheet.numberReader(records.flatMap(({ cells }) => cells.slice(1)));
  const intervals = records.map(({ cells: [name, ...times], line }): IdleInterval => {
    const vertex = vertexOf(name);
    if (vertex === undefined) {
      const hint = graph.vertexNames
        ? suggestion(name, graph.vertexNames)
        : `; they are numbered 1 to ${graph.vertexCount}`;
      throw sheet.error(line, `the design has no vertex ${quote(name)}${hint}`);
    }
    const [from, to] = times.map((text) => timeAt(text, line, 'a time'));
    if (to < from)
      throw sheet.error(line, `the interval ends at ${to}, before its start at ${from}`);
    return { vertex, from, to };
  });
  return idleProfileOf(graph.vertexCount, intervals);
}

/** Where the data begin, and the columns of vertex, start and end. Titles above are passed over. */
function layoutOf(rows: readonly Row[]): { first: number; columns: number[]; hasHeader?: boolean } {
  for (const [at, { cells }] of rows.slice(0, OPENING_LINES).entries()) {
    const named = columnsNamed(cells, HEADINGS);
    if (named) return { first: at + 1, columns: named, hasHeader: true };
    const filled = [...cells.keys()].filter((column) => cells[column] !== '').slice(0, 3);
    const isData = filled.slice(1).some((column) => !Number.isNaN(numberOf(cells[column])));
    // A title such as "Run,3" is no data, but a short row with only data below it is a mistake.
    const isTitle =
      filled.length < 3 && rows.at(at + 1)?.cells.every((cell) => Number.isNaN(numberOf(cell)));
    if (isData && !isTitle) {
      return {
        first: at,
        columns: filled.length === 3 ? filled : [0, 1, 2].map((n) => filled[0] + n),
      };
    }
  }
  return { first: rows.length, columns: [] };
}

export function writeIdleProfile(
  { intervalStart, from, to }: IdleProfile,
  graph: Hypergraph,
): string {
  const lines = ['vertex,start,end'];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const name = vertexName(graph, vertex);
    // A leading sign would make a spreadsheet take the name for a formula; a blank is trimmed.
    const cell = /^[\w$]+$/.test(name)
      ? name
      : `"${/^[-+=@]/.test(name) ? ' ' : ''}${name.replaceAll('"', '""')}"`;
    for (let at = intervalStart[vertex]; at < intervalStart[vertex + 1]; at++)
      lines.push(`${cell},${from[at]},${to[at]}`);
  }
  return `${lines.join('\n')}\n`;
}
