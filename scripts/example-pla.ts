interface TabledFunction {
  readonly about: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The output part of a row. The first input is its highest bit. */
  valueAt(row: number): string;
}

const bits = (value: number, width: number): string => value.toString(2).padStart(width, '0');

function plaOf(table: TabledFunction): string {
  const { about, inputs, outputs } = table;
  const rows = Array.from(
    { length: 2 ** inputs.length },
    (_, row) => `${bits(row, inputs.length)} ${table.valueAt(row)}`,
  );
  const ports = [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    `.ilb ${inputs.join(' ')}`,
    `.ob ${outputs.join(' ')}`,
  ];
  return [`# ${about}`, ...ports, `.p ${rows.length}`, ...rows, '.e', ''].join('\n');
}

export const EXAMPLE_PLAS: Readonly<Record<string, string>> = {
  'comparator.pla': plaOf({
    about: 'Compares two numbers of two bits.',
    inputs: ['a1', 'a0', 'b1', 'b0'],
    outputs: ['less', 'equal'],
    valueAt: (row) => [row >> 2 < (row & 3), row >> 2 === (row & 3)].map(Number).join(''),
  }),
  'decimal.pla': plaOf({
    about: 'Seven times a decimal digit, as two decimal digits. The codes above 9 never occur.',
    inputs: ['d3', 'd2', 'd1', 'd0'],
    outputs: ['tens2', 'tens1', 'tens0', 'ones3', 'ones2', 'ones1', 'ones0'],
    valueAt: (digit) =>
      digit > 9 ? '-'.repeat(7) : bits(Math.floor((7 * digit) / 10), 3) + bits((7 * digit) % 10, 4),
  }),
};
