import type { Library, LibraryCell } from '../../domain/netlist/library.js';
import { withOneSupply } from '../../domain/netlist/restrictions.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { invalidAt, quote, warnAt, type TextFile } from '../text/text-file.js';
import { warnOfConditions } from './conditions.js';
import { Flaw } from './flaw.js';
import { libraryGroups } from './library-groups.js';
import { childrenNamed, type Statement } from './parse-groups.js';
import { Quantities } from './quantities.js';
import { readCell, type CellContext } from './read-cell.js';
import { Tables } from './tables.js';

/** The pins, arcs and checks that files may stand for, beyond one for each of their characters. */
const SPARE_ITEMS = 1_000_000;

/** Reads Liberty files into one library. Of cells that share a name, the first counts. */
export function readLiberty(files: readonly TextFile[], reading: Reading): Library {
  const libraries = libraryGroups(files, reading);
  let room = files.reduce((sum, { text }) => sum + text.length, SPARE_ITEMS);
  const count = (items: number, { place }: Statement): void => {
    if ((room -= items) < 0) throw invalidAt(place, 'the library has too many pins and arcs');
  };
  try {
    const name = libraries.map(({ values }) => values.join()).join('+');
    const library = { name, cells: cellsOf(libraries, reading, count) };
    return reading.edition === FIRST_EDITION ? library : withOneSupply(library);
  } catch (thrown) {
    throw thrown instanceof Flaw ? invalidAt(thrown.place, thrown.message) : thrown;
  }
}

function cellsOf(
  libraries: readonly Statement[],
  reading: Reading,
  count: CellContext['count'],
): LibraryCell[] {
  const all = libraries.map((library) => new Quantities(library, reading));
  const sizeOf = ({ library }: Quantities): number => childrenNamed(library, 'cell').length;
  const main = all.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  const cells = new Map<string, LibraryCell>();
  for (const quantities of all) {
    warnOfConditions(quantities, main);
    // Libraries may measure slews between other thresholds. All take those of the largest.
    const scale = main.slewShare() / quantities.slewShare();
    const slewUnit = quantities.timeUnit * (scale > 0 && scale < Infinity ? scale : 1);
    const context = { quantities, tables: new Tables(quantities, slewUnit), count };
    for (const group of childrenNamed(quantities.library, 'cell')) {
      const [name] = group.values;
      if (!cells.has(name)) cells.set(name, readCell(group, context));
      else {
        const reason = `cell ${quote(name)} is defined again, as in another corner; the first counts`;
        warnAt(reading, group.place, reason, `cell again in ${group.place.file.name}`);
      }
    }
  }
  return [...cells.values()];
}
