import type { Metric } from '../engine/outcome.js';

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function formatNumber(value: number): string {
  return String(
    Number.isInteger(value) || Math.abs(value) >= 1e5
      ? Math.round(value)
      : Number(value.toPrecision(5)),
  );
}

export function formatMetrics(metrics: readonly Metric[]): string {
  return metrics.map(({ id, value }) => `${id} ${formatNumber(value)}`).join(', ');
}

/** Rows with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent = '  '): string {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row.at(column)?.length ?? 0));
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => cell.padEnd(width(column))).join('  ');
  return rows.map((row) => (indent + line(row)).trimEnd()).join('\n');
}

const warned = new Set<string>();

/** Writes to standard error those warnings that this command has not yet written. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) process.stderr.write(`warning: ${warning}\n`);
    warned.add(warning);
  }
}
