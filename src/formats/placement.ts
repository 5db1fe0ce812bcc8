import type { SourceFile } from '../domain/circuit.js';
import type { InputLimits } from '../domain/limits.js';
import { MOVABLE, type Layout } from '../domain/place/layout.js';
import { unplaced, type Placement } from '../domain/place/placement.js';
import { readPl } from './bookshelf/pl.js';
import { parseDef } from './lefdef/parse-def.js';
import { decodeFiles } from './text/decode.js';
import { invalidFile, quote, type TextFile } from './text/text-file.js';

/** Reads the positions of a layout's cells from a `.pl` or a DEF. Fixed cells may be left out. */
export function readPlacement(source: SourceFile, layout: Layout, limits: InputLimits): Placement {
  const [file] = decodeFiles([source], limits);
  const { x, y, orientation } = /^\s*END\s+DESIGN\b|^\s*COMPONENTS\s+\d/m.test(file.text)
    ? positionsInDef(file, layout)
    : readPl(file, new Map(layout.cellNames.map((name, cell) => [name, cell])));
  layout.kind.forEach((kind, cell) => {
    if (!Number.isNaN(x[cell])) return;
    if (kind === MOVABLE)
      throw invalidFile(file, `cell ${quote(layout.cellNames[cell])} has no position`);
    x[cell] = layout.given.x[cell];
    y[cell] = layout.given.y[cell];
    orientation[cell] = layout.given.orientation[cell];
  });
  return { x, y, orientation };
}

/** Components that the layout lacks, such as another tool's fill cells, are passed over. */
function positionsInDef(file: TextFile, { cellNames, cellCount, physical }: Layout): Placement {
  const def = parseDef(file);
  if (def.unitsPerMicron !== physical?.unitsPerMicron) {
    throw invalidFile(
      file,
      `it has ${def.unitsPerMicron} units to the micron, and the design ${physical?.unitsPerMicron ?? 'has no LEF'}`,
    );
  }
  const placement = unplaced(cellCount);
  cellNames.forEach((name, cell) => {
    const component = cell < physical.macros.length ? def.components.get(name) : undefined;
    const at = (cell < physical.macros.length ? component : def.pins.get(name))?.at;
    if (at) [placement.x[cell], placement.y[cell]] = at;
    placement.orientation[cell] = component?.orientation ?? 0;
  });
  return placement;
}
