import { CsvError, parse } from 'csv-parse/sync';
import { NetkilnError } from '../domain/errors.js';
import { vertexName, type Hypergraph } from '../domain/hypergraph.js';
import { idleProfileOf, type IdleInterval, type IdleProfile } from '../domain/idle-profile.js';
import { parseDecimal } from './text/line-scanner.js';
import { quote, suggestion, type TextFile } from './text/text-file.js';

/** In order of preference: a semicolon file may hold decimal commas, but not the reverse. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Lines that are examined for the delimiter and the header. */
const OPENING_LINES = 50;

/** A mark that could as well group thousands as start the decimals. */
const AMBIGUOUS = /^[1-9]\d{0,2}([.,])\d{3}$/;

const HEADINGS = [
  /\b(vertex|vertices|module|cell|node|gate|name|instance|id)\b/i,
  /\b(start|from|begin)\b/i,
  /\b(end|to|stop|finish|until)\b/i,
];

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Reads rows of vertex, start and end, as a spreadsheet saves them. A header may reorder them. */
export function readIdleProfile(file: TextFile, graph: Hypergraph): IdleProfile {
  const fault = (line: number, reason: string): NetkilnError =>
    new NetkilnError('INVALID_FILE', reason, { file: file.name, line });
  const delimiter = delimiterOf(file.text);
  const rows = rowsOf(file.text, delimiter, fault);
  const byName = new Map(graph.vertexNames?.map((name, vertex) => [name, vertex]));
  const vertexOf = (name: string): number | undefined => {
    const number = parseDecimal(name);
    const isNumbered = Number.isInteger(number) && number >= 1 && number <= graph.vertexCount;
    // Where names are themselves numbers, as in ISCAS-85, a number is never a position.
    return byName.get(name) ?? (isNumbered && !namesAreNumbers ? number - 1 : undefined);
  };
  const namesAreNumbers = graph.vertexNames?.some((name) => /^\d+$/.test(name)) ?? false;

  const { first, columns } = layoutOf(rows);
  if (first >= rows.length)
    throw fault(rows.at(0)?.line ?? 1, 'expected rows of three columns: vertex, start and end');
  const records = rows
    .slice(first)
    .map(({ cells, line }) => ({ cells: columns.map((column) => cells.at(column) ?? ''), line }))
    // A row of units may stand below the header.
    .filter(({ cells }, at) => at > 0 || cells[0] !== '' || /\d/.test(cells.join('')));
  const decimalMark = decimalMarkOf(records.flatMap(({ cells }) => cells.slice(1)));
  const intervals = records.map(({ cells: [name, ...times], line }): IdleInterval => {
    const vertex = vertexOf(name);
    if (vertex === undefined) {
      const hint = graph.vertexNames
        ? suggestion(name, graph.vertexNames)
        : `; they are numbered 1 to ${graph.vertexCount}`;
      throw fault(line, `the design has no vertex ${quote(name)}${hint}`);
    }
    const [from, to] = times.map((text) => {
      const mark = AMBIGUOUS.exec(text)?.[1];
      if (mark && !decimalMark && mark !== (delimiter === ';' ? ',' : '.')) {
        throw fault(
          line,
          `the "${mark}" in ${quote(text)} is ambiguous; save times without grouping`,
        );
      }
      const time = timeOf(
        mark && decimalMark && mark !== decimalMark ? text.replace(mark, '') : text,
      );
      if (Number.isNaN(time)) throw fault(line, `expected a time, found ${quote(text)}`);
      return time;
    });
    if (to < from) throw fault(line, `the interval ends at ${to}, before its start at ${from}`);
    return { vertex, from, to };
  });
  return idleProfileOf(graph.vertexCount, intervals);
}

/** The mark that some time uses for decimals beyond doubt. */
function decimalMarkOf(times: readonly string[]): string | undefined {
  return times
    .find((text) => /^\d*[.,]\d+$/.test(text) && !AMBIGUOUS.test(text))
    ?.replace(/\d/g, '');
}

/** A number with a decimal point or comma. Where it has both, the first groups the thousands. */
function timeOf(text: string): number {
  const grouped = /^\d{1,3}(?:([ ',.])\d{3})(?:\1\d{3})*(?!\1)([.,]\d+)?$/.exec(text);
  const isDecimal = /^\d+[.,]\d+$/.test(text);
  return parseDecimal(
    (grouped && !isDecimal ? text.replaceAll(grouped[1], '') : text).replace(',', '.'),
  );
}

function delimiterOf(text: string): string {
  const declared = /^"?sep=(.)/i.exec(text);
  if (declared) return declared[1];
  const lines = text.split('\n', OPENING_LINES).map((line) => line.replace(/"[^"]*"/g, 'x').trim());
  const scores = DELIMITERS.map(
    (delimiter) =>
      lines.filter((line) => line.split(delimiter).filter((cell) => cell.trim()).length >= 3)
        .length,
  );
  // Blanks also pad other delimiters and fill titles, so they count only if nothing else does.
  const best = Math.max(...scores.slice(0, -1));
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ' ';
}

function rowsOf(
  text: string,
  delimiter: string,
  fault: (line: number, reason: string) => Error,
): Row[] {
  const rows: Row[] = [];
  try {
    parse(delimiter === ' ' ? text.replaceAll('\t', ' ') : text, {
      delimiter,
      record_delimiter: '\n',
      comment: '#',
      comment_no_infix: true,
      ltrim: delimiter !== ' ' && delimiter !== '\t',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: (record: string[], { lines }) => {
        const cells = record
          .map((cell) => cell.trim())
          .filter((cell) => cell !== '' || delimiter !== ' ');
        if (cells.some((cell) => cell !== '')) rows.push({ cells, line: lines });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fault(Number(error.lines), 'a quotation mark is misplaced or never closed');
  }
  return rows;
}

/** Where the data begin, and the columns of vertex, start and end. Titles above are passed over. */
function layoutOf(rows: readonly Row[]): { first: number; columns: number[] } {
  for (const [at, { cells }] of rows.slice(0, OPENING_LINES).entries()) {
    const words = cells.map((cell) => cell.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' '));
    const named = HEADINGS.map((heading) => words.findIndex((word) => heading.test(word)));
    if (!named.includes(-1) && new Set(named).size === 3) return { first: at + 1, columns: named };
    const filled = [...cells.keys()].filter((column) => cells[column] !== '').slice(0, 3);
    const isData = filled.slice(1).some((column) => !Number.isNaN(timeOf(cells[column])));
    // A title such as "Run,3" is no data, but a short row with only data below it is a mistake.
    const isTitle =
      filled.length < 3 && rows.at(at + 1)?.cells.every((cell) => Number.isNaN(timeOf(cell)));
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
