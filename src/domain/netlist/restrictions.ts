import type { Technology } from '../place/technology.js';
import type { Warnings } from '../warnings.js';
import { isUsable, mainSupplyOf, type Library, type LibraryCell } from './library.js';

/** `*` stands for any text and `?` for any one character. */
export function matchesGlob(name: string, glob: string): boolean {
  let [at, next] = [0, 0];
  // After a mismatch, the last star takes one more character.
  let [afterStar, starEnd] = [-1, 0];
  while (at < name.length) {
    if (glob[next] === '*') [afterStar, starEnd] = [++next, at];
    else if (glob[next] === '?' || glob[next] === name[at]) [at, next] = [at + 1, next + 1];
    else if (afterStar < 0) return false;
    else [at, next] = [++starEnd, afterStar];
  }
  return /^\**$/.test(glob.slice(next));
}

export const isNamedBy = (globs: readonly string[], { name, generic }: LibraryCell): boolean =>
  !generic && globs.some((glob) => matchesGlob(name, glob));

const restricted = (cell: LibraryCell): LibraryCell => ({
  ...cell,
  restriction: cell.restriction ?? 'dont-use',
});

/** The same library, of which no optimiser chooses the cells that the patterns name. */
export function avoiding(library: Library, globs: readonly string[], warnings?: Warnings): Library {
  for (const glob of globs) {
    if (library.cells.some((cell) => isNamedBy([glob], cell))) continue;
    warnings?.add(`dontUse: no cell of a Liberty file matches ${JSON.stringify(glob)}`);
  }
  const cells = library.cells.map((cell) =>
    isNamedBy(globs, cell) ? { ...restricted(cell), isDontUse: true } : cell,
  );
  return { ...library, cells };
}

/** Where only a function is asked for, a cell must be of the kind that most usable cells are. */
function ofUsualKind(library: Library, kindOf: (cell: LibraryCell) => string | undefined): Library {
  const counts = new Map<string, number>();
  for (const kind of library.cells.filter(isUsable).map(kindOf))
    if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const usual = [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
  const fits = (cell: LibraryCell): boolean => !usual || (kindOf(cell) ?? usual) === usual;
  return { ...library, cells: library.cells.map((cell) => (fits(cell) ? cell : restricted(cell))) };
}

export const withOneSupply = (library: Library): Library => ofUsualKind(library, mainSupplyOf);

/** Names the rows that a cell fits: empty if it has no macro. */
export function siteOf({ name }: LibraryCell, technology?: Technology): string {
  const macro = technology?.macros.get(name);
  return macro ? (macro.site ?? `${macro.height} high`) : '';
}

/** LEF files that hold no standard cell of the library restrict nothing. */
export const withOneSite = (library: Library, technology: Technology): Library =>
  ofUsualKind(library, (cell) => siteOf(cell, technology));
