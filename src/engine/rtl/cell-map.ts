import type { LibraryCell } from '../../domain/netlist/library.js';

/** Verilog's way to spell any name. */
export const escaped = (name: string): string => `\\${name} `;

export const instanceOf = (type: string, pins: readonly (readonly [string, string])[]): string =>
  `${escaped(type)} _TECHMAP_REPLACE_ (${pins.map(([pin, net]) => `.${escaped(pin)}(${net})`).join(', ')});`;

/** A rule of Yosys' `techmap`: each cell of this type becomes `body`. */
export function rule(
  type: string,
  inputs: readonly string[],
  output: string,
  body: string,
): string {
  const ports = [...inputs.map((pin) => `input ${pin}`), `output ${output}`];
  return `module ${escaped(type)}(${ports.join(', ')});\n  ${body}\nendmodule\n`;
}

/** Of the cells with one key, the smallest; of equals, the one with the least `delayOf`. */
export function smallestBy<Match extends { readonly key: string; readonly cell: LibraryCell }>(
  matches: readonly Match[],
  delayOf: (cell: LibraryCell) => number = () => 0,
): Match[] {
  const sorted = matches.toSorted(
    (a, b) => a.cell.area - b.cell.area || delayOf(a.cell) - delayOf(b.cell),
  );
  return [...new Map(sorted.toReversed().map((match) => [match.key, match])).values()];
}
