import type { SourceFile } from '../domain/circuit.js';
import type { Design } from '../domain/design/design.js';
import { positionOf } from '../domain/design/layout-view.js';
import type { InputLimits } from '../domain/limits.js';
import { MOVABLE, type Layout } from '../domain/place/layout.js';
import { unplaced, type Placement } from '../domain/place/placement.js';
import { newReading } from '../domain/reading.js';
import { nodeNames } from './bookshelf/nodes.js';
import { readPl } from './bookshelf/pl.js';
import { readLocations } from './lefdef/def-locations.js';
import { Spellings } from './lefdef/def-spellings.js';
import { decodeFiles } from './text/decode.js';
import { invalidFile, quote, type TextFile } from './text/text-file.js';

/**
 * Reads the positions of a layout's cells from a `.pl` or a DEF. Fixed cells may be left out.
 * `design` is the one that the layout is derived from.
 */
export function readPlacement(
  source: SourceFile,
  layout: Layout,
  design: Design | undefined,
  limits: InputLimits,
): Placement {
  const [file] = decodeFiles([source], limits);
  const { x, y, orientation } = /^\s*END\s+DESIGN\b|^\s*COMPONENTS\s+\d/im.test(file.text)
    ? positionsInDef(file, layout, design, limits)
    : readPl(file, new Map(nodeNames(layout).map((name, cell) => [name, cell])));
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
function positionsInDef(
  file: TextFile,
  { cellNames, cellCount, physical, origin }: Layout,
  design: Design | undefined,
  limits: InputLimits,
): Placement {
  const def = readLocations(file, newReading({ limits }));
  if (def.unitsPerMicron !== physical?.unitsPerMicron || !origin || !design) {
    throw invalidFile(
      file,
      `it has ${def.unitsPerMicron} units to the micron, and the design ${physical?.unitsPerMicron ?? 'has no LEF'}`,
    );
  }
  const spellings = new Spellings(design);
  const placement = unplaced(cellCount);
  // The first edition wrote the layout's own names, which for made-up rows may differ from the design's.
  origin.instances.forEach((instance, cell) => {
    const location =
      def.components.find(spellings.instance(instance)) ?? def.components.find(cellNames[cell]);
    if (location) [placement.x[cell], placement.y[cell]] = location.at;
    placement.orientation[cell] = location?.orientation ?? 0;
  });
  origin.ports.forEach((port, pad) => {
    const cell = origin.instances.length + pad;
    const at = positionOf(def.pins.find(spellings.port(port)) ?? def.pins.find(cellNames[cell]));
    if (at) [placement.x[cell], placement.y[cell]] = at;
  });
  return placement;
}
