import { stringify } from 'csv-stringify/sync';
import type { StudyResults } from '../domain/study.js';

type Value = string | number | undefined;

/** Headings, and rows in which a string is always text and never a formula or markup. */
export interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

function tableOf<Row>(rows: readonly Row[], columns: Record<string, (row: Row) => Value>): Table {
  const readers = Object.values(columns);
  return {
    headings: Object.keys(columns),
    rows: rows.map((row) => readers.map((read) => read(row))),
  };
}

const cellTable = ({ cells }: StudyResults): Table =>
  tableOf(cells, {
    circuit: (cell) => cell.circuitName,
    variant: (cell) => cell.variant.label,
    runs: (cell) => cell.samples.length,
    'legal share': (cell) => cell.legalShare,
    best: (cell) => cell.value?.best,
    q1: (cell) => cell.value?.lowerQuartile,
    median: (cell) => cell.value?.median,
    q3: (cell) => cell.value?.upperQuartile,
    worst: (cell) => cell.value?.worst,
    seconds: (cell) => cell.seconds?.median,
    target: (cell) => cell.timeToTarget?.target,
    'reached share': (cell) => cell.timeToTarget?.reachedShare,
    'seconds to target': (cell) => cell.timeToTarget?.medianSeconds,
    ...(cells.some((cell) => cell.hypervolume) && {
      hypervolume: (cell) => cell.hypervolume?.median,
    }),
  });

const comparisonTable = ({ comparisons }: StudyResults): Table =>
  tableOf(comparisons, {
    circuit: (pair) => pair.circuitName,
    first: (pair) => pair.first.label,
    second: (pair) => pair.second.label,
    U: (pair) => pair.u,
    p: (pair) => pair.pValue,
    'adjusted p': (pair) => pair.adjustedPValue,
    A12: (pair) => pair.effectSize,
    winner: (pair) => pair.winner?.label,
  });

const standingTable = ({ standings }: StudyResults): Table =>
  tableOf(standings, {
    variant: (standing) => standing.variant.label,
    'mean rank': (standing) => standing.meanRank,
    wins: (standing) => standing.wins,
    losses: (standing) => standing.losses,
  });

function runTable({ cells }: StudyResults): Table {
  const runs = cells.flatMap((cell) => cell.samples.map((sample) => ({ ...sample, of: cell })));
  const metrics = [...new Set(runs.flatMap(({ values }) => Object.keys(values)))];
  return {
    headings: ['circuit', 'variant', 'seed', 'legal', ...metrics, 'error', 'run'],
    rows: runs.map(({ of, seed, legal, values, error, runId }) => [
      ...[of.circuitName, of.variant.label, seed, Number(legal)],
      ...metrics.map((metric) => values[metric]),
      ...[error, runId],
    ]),
  };
}

/** The tables that a person reads, with their titles. Those with nothing to compare are left out. */
export function studyReport(results: StudyResults): (readonly [title: string, Table])[] {
  const { metric, higherIsBetter, significance, comparisons } = results;
  const direction = higherIsBetter ? 'higher' : 'lower';
  const cells = [`Results: ${metric}, ${direction} is better`, cellTable(results)] as const;
  if (comparisons.length === 0) return [cells];
  return [
    cells,
    [`Mann-Whitney tests, Holm-adjusted, at the ${significance} level`, comparisonTable(results)],
    ['Standings', standingTable(results)],
  ];
}

const csv = ({ headings, rows }: Table): string =>
  stringify([headings, ...rows], {
    bom: true,
    // Where the list separator is a semicolon, an unquoted one would begin a new cell.
    quoted_match: /[;\t\r]/,
    escape_formulas: true,
  });

const markdownText = (text: string): string =>
  text.replace(/[\\`*_[\]<>|~&$#@]/g, '\\$&').replace(/\s+/g, ' ');

function markdown(results: StudyResults, title: string): string {
  const cell = (value: Value): string =>
    typeof value === 'number' ? String(Number(value.toPrecision(6))) : markdownText(value ?? '');
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;
  const sections = studyReport(results).map(([heading, { headings, rows }]) => {
    const isText = (column: number): boolean => rows.some((row) => typeof row[column] === 'string');
    const rule = headings.map((_, column) => (isText(column) ? '---' : '--:'));
    const lines = [headings, rule, ...rows.map((row) => row.map(cell))].map(line);
    return `## ${markdownText(heading)}\n\n${lines.join('')}`;
  });
  return [`# ${markdownText(title)}\n`, ...sections].join('\n');
}

export interface StudyFile {
  readonly name: string;
  readonly mediaType: string;
  write(results: StudyResults, title: string): string;
}

const csvFile = (name: string, table: (results: StudyResults) => Table): StudyFile => ({
  name,
  mediaType: 'text/csv',
  write: (results) => csv(table(results)),
});

/** A CSV file has no title, so each row says which metric it is about. */
const namingMetric =
  (table: (results: StudyResults) => Table) =>
  (results: StudyResults): Table => {
    const { headings, rows } = table(results);
    return { headings: [...headings, 'metric'], rows: rows.map((row) => [...row, results.metric]) };
  };

export const STUDY_FILES: readonly StudyFile[] = [
  { name: 'study.md', mediaType: 'text/markdown', write: markdown },
  csvFile('cells.csv', namingMetric(cellTable)),
  csvFile('comparisons.csv', namingMetric(comparisonTable)),
  csvFile('runs.csv', runTable),
];
