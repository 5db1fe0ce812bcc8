import { CsvError, parse } from 'csv-parse/sync';
import { NetkilnError, type SourceLocation } from '../../domain/errors.js';
import type { Warnings } from '../../domain/warnings.js';
import { parseDecimal } from './line-scanner.js';
import { locate, quote, type TextFile } from './text-file.js';

/** In order of preference: a semicolon file may hold decimal commas, but not the reverse. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Lines that are examined for the delimiter and the header. */
export const OPENING_LINES = 50;

/** A mark that could as well group thousands as start the decimals. */
const AMBIGUOUS = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** What a broken formula leaves in a cell. At the start of a row it reads as a comment. */
const BROKEN_FORMULA = /^#(N\/A|(DIV\/0|NULL|NUM|REF|SPILL|VALUE)!|NAME\?)/gm;

const SHOWN_CELLS = 6;

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** The rows of a table as a spreadsheet saves it, whatever its delimiter and decimal mark. */
export class Spreadsheet {
  /** Without the empty ones. Cells are trimmed. */
  readonly rows: readonly Row[];
  private readonly delimiter: string;

  constructor(private readonly file: TextFile) {
    this.delimiter = delimiterOf(file.text);
    this.rows = rowsOf(file.text, this.delimiter, (line, reason) => this.error(line, reason));
  }

  error(line: number, reason: string): NetkilnError {
    return new NetkilnError('INVALID_FILE', reason, { file: this.file.name, line });
  }

  /**
   * Names all that a reader passes over when it takes `columns` from the row `first` on: data among
   * the titles, further columns, and cells beyond the header, as a comma within a number makes.
   */
  warnOfRest(
    warnings: Warnings,
    first: number,
    columns: readonly number[],
    hasHeader: boolean,
  ): void {
    const warn = ({ line }: Row, reason: string, kind: string): void =>
      warnings.add(reason, {
        kind: `${this.file.name} ${kind}`,
        at: () => ({ file: this.file.name, line }),
      });
    const rest = ({ cells }: Row, from = 0): string =>
      cells
        .filter((cell, column) => cell !== '' && column >= from && !columns.includes(column))
        .slice(0, SHOWN_CELLS)
        .map(quote)
        .join(', ');

    for (const { 0: cell, index: offset } of this.file.text.matchAll(BROKEN_FORMULA)) {
      const at = (): SourceLocation => locate({ file: this.file, offset });
      warnings.add(`the row that begins with ${cell} is left out`, { kind: 'broken formula', at });
    }
    const header = hasHeader ? this.rows[first - 1] : undefined;
    for (const row of this.rows.slice(0, first - Number(hasHeader))) {
      const numbers = row.cells.filter((cell) => !Number.isNaN(numberOf(cell)));
      if (numbers.length > 1) warn(row, 'this row is taken for a title, and left out', 'title');
    }
    if (header && rest(header))
      warn(header, `these columns are not used: ${rest(header)}`, 'columns');
    const width = 1 + (header?.cells.findLastIndex((cell) => cell !== '') ?? -1);
    for (const row of this.rows.slice(first)) {
      if (row.cells.length > Math.max(width, columns.length) && rest(row, width))
        warn(
          row,
          `this row has more cells than there are columns, and ${rest(row, width)} is left out`,
          'cells',
        );
    }
  }

  /** A way to read these cells as numbers. Together they tell a decimal mark from a grouping one. */
  numberReader(cells: readonly string[]): (text: string, line: number, what: string) => number {
    const decimalMark = decimalMarkOf(cells);
    return (text, line, what) => {
      const mark = AMBIGUOUS.exec(text)?.[1];
      if (mark && !decimalMark && mark !== (this.delimiter === ';' ? ',' : '.')) {
        throw this.error(
          line,
          `the "${mark}" in ${quote(text)} is ambiguous; save numbers without grouping`,
        );
      }
      const value = numberOf(
        mark && decimalMark && mark !== decimalMark ? text.replace(mark, '') : text,
      );
      if (Number.isNaN(value)) throw this.error(line, `expected ${what}, found ${quote(text)}`);
      return value;
    };
  }
}

/** The column of each heading, if these cells are a header that has them all. */
export function columnsNamed(
  cells: readonly string[],
  headings: readonly RegExp[],
): number[] | undefined {
  const words = cells.map((cell) => cell.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' '));
  const columns: number[] = [];
  for (const heading of headings) {
    columns.push(
      words.findIndex((word, column) => heading.test(word) && !columns.includes(column)),
    );
  }
  return columns.includes(-1) ? undefined : columns;
}

/** The mark that some number uses for decimals beyond doubt. */
function decimalMarkOf(cells: readonly string[]): string | undefined {
  return cells
    .find((text) => /^\d*[.,]\d+$/.test(text) && !AMBIGUOUS.test(text))
    ?.replace(/\d/g, '');
}

/** A number with a decimal point or comma. Where it has both, the first groups the thousands. */
export function numberOf(text: string): number {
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
