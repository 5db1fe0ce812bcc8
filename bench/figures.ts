export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(mean(values.map(Math.log)));

/** The value that a share of the values do not exceed. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/** Starts a Markdown table. Returns a way to print each row as soon as it is known. */
export function startTable(headings: readonly string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => {
    const padded = cells.map((cell, column) =>
      String(cell).padEnd(Math.max(6, headings[column].length)),
    );
    console.log(`| ${padded.join(' | ')} |`);
  };
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}
