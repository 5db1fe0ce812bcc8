import type { SourceFile } from '../domain/circuit.js';
import type { Design } from '../domain/design/design.js';
import { positionOf } from '../domain/design/layout-view.js';
import { listed, type Mismatch } from '../domain/design/mismatch.js';
import type { InputLimits } from '../domain/limits.js';
import { MOVABLE, type Layout } from '../domain/place/layout.js';
import { unplaced, type Placement } from '../domain/place/placement.js';
import { newReading } from '../domain/reading.js';
import type { Warnings } from '../domain/warnings.js';
import { nodeNames } from './bookshelf/nodes.js';
import { readPl } from './bookshelf/pl.js';
import type { DefComponent } from './lefdef/def-components.js';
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
  warnings?: Warnings,
): Placement {
  const [file] = decodeFiles([source], limits);
  const report: Mismatch = (what, names) => {
    if (names.length > 0)
      warnings?.add(`${what}: ${listed(names)}`, { at: () => ({ file: file.name }) });
  };
  const { x, y, orientation } = /^\s*END\s+DESIGN\b|^\s*COMPONENTS\s+\d/im.test(file.text)
    ? positionsInDef(file, layout, design, limits, report)
    : readPl(file, new Map(nodeNames(layout).map((name, cell) => [name, cell])));
  report(
    'these pins have no position, and count as if spread along the edge',
    Array.from(layout.loosePads ?? []).flatMap((pad) =>
      Number.isNaN(x[pad]) ? layout.cellNames[pad] : [],
    ),
  );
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

/** Only positions are taken. Another tool may well have added fill cells. */
function positionsInDef(
  file: TextFile,
  { cellNames, cellCount, physical, origin }: Layout,
  design: Design | undefined,
  limits: InputLimits,
  report: Mismatch,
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
  const known = new Set<DefComponent | undefined>();
  const changed: string[] = [];
  // The first edition wrote the layout's own names, which for made-up rows may differ from the design's.
  origin.instances.forEach((instance, cell) => {
    const component =
      def.components.find(spellings.instance(instance)) ?? def.components.find(cellNames[cell]);
    const { name } = physical.macros[cell];
    const { location, master = name } = component ?? {};
    known.add(component);
    if (master !== name) changed.push(`${cellNames[cell]} (${name}, not ${master})`);
    if (location) [placement.x[cell], placement.y[cell]] = location.at;
    placement.orientation[cell] = location?.orientation ?? 0;
  });
  report("these components count with the design's masters", changed);
  report(
    'the design lacks these components, which are passed over',
    def.components.spellings.filter((spelt) => !known.has(def.components.find(spelt))),
  );
  origin.ports.forEach((port, pad) => {
    const cell = origin.instances.length + pad;
    const at = positionOf(def.pins.find(spellings.port(port)) ?? def.pins.find(cellNames[cell]));
    if (at) [placement.x[cell], placement.y[cell]] = at;
  });
  return placement;
}
