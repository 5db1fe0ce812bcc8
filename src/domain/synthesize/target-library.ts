import { CellCatalogue } from '../netlist/cell-catalogue.js';
import { isUsable, type Library, type LibraryCell } from '../netlist/library.js';

const BUILT_IN_FAN_INS = [2, 3, 4];

/** The cells to build from, and the two that give constants. */
export interface TargetLibrary extends Library {
  readonly ties: readonly [zero: number, one: number];
}

export const isCombinational = (cell: LibraryCell): boolean => isUsable(cell) && !cell.storage;

/** Whether Liberty files, and not only LEF, went into a circuit's library. */
export const hasLiberty = (library?: Library): library is Library =>
  library?.cells.some(({ isAbstract }) => !isAbstract) ?? false;

/** The Liberty cells under their own numbers, or else the built-in gates. Ties are added if need be. */
export function targetLibraryOf(given?: Library): TargetLibrary {
  const catalogue = new CellCatalogue(hasLiberty(given) ? given : undefined);
  if (!hasLiberty(given)) {
    for (const kind of ['not', 'buf'] as const) catalogue.gate(kind, 1);
    for (const kind of ['nand', 'nor', 'and', 'or'] as const)
      for (const fanIn of BUILT_IN_FAN_INS) catalogue.gate(kind, fanIn);
    for (const kind of ['xor', 'xnor'] as const) catalogue.gate(kind, 2);
  }
  const ties = [catalogue.constant(false), catalogue.constant(true)] as const;
  return { ...catalogue.library, ties };
}

/** The target's number for each cell of another library, or -1. */
export function typesIn(target: Library, other: Library): number[] {
  const keyOf = ({ name, generic }: LibraryCell): string => `${generic ?? ''} ${name}`;
  const numbers = new Map(target.cells.map((cell, type) => [keyOf(cell), type]));
  return other.cells.map((cell) => numbers.get(keyOf(cell)) ?? -1);
}
