import { boxesOf, EPSILON, grown, overlap, type Box } from './geometry.js';
import { coreOf, MOVABLE, rowHeightOf, TERMINAL, type Layout } from './layout.js';
import { bodyOf, cellBox, haloOf, type Placement } from './placement.js';
import { RegionRules } from './region-rules.js';
import { RowRules } from './row-rules.js';

/**
 * Why a placement is not legal. In a legal one each movable cell starts on a site, lies wholly on
 * rows of its site, meets their rails, keeps to its region and out of others' fences, and overlaps
 * no cell, halo or blockage. Fixed cells are where they were.
 */
export function* placementViolations(layout: Layout, placement: Placement): Iterable<string> {
  const { cellNames, kind, given, cellRules } = layout;
  const { x, y, orientation } = placement;
  const rows = new RowRules(layout.rows);
  const regions = layout.regions?.length ? new RegionRules(layout.regions) : undefined;
  const pads = new Set(layout.loosePads);
  const padFault = padRules(layout, placement);
  for (let cell = 0; cell < layout.cellCount; cell++) {
    if (pads.has(cell)) {
      const fault = padFault(cell);
      if (fault) yield `pad ${cellNames[cell]} ${fault}`;
    } else if (kind[cell] !== MOVABLE) {
      const stays = x[cell] === given.x[cell] && y[cell] === given.y[cell];
      if (stays && orientation[cell] === given.orientation[cell]) continue;
      yield `fixed cell ${cellNames[cell]} was moved or turned`;
    } else {
      const [box, rules] = [cellBox(layout, placement, cell), cellRules?.get(cell)];
      const fault =
        rows.faultOf(box, orientation[cell], rules) ?? regions?.faultOf(box, rules?.region);
      if (fault) yield `cell ${cellNames[cell]} at (${x[cell]}, ${y[cell]}) ${fault}`;
    }
  }
  yield* overlaps(layout, placement);
}

export function isLegal(layout: Layout, placement: Placement): boolean {
  return placementViolations(layout, placement)[Symbol.iterator]().next().done === true;
}

/**
 * Made-up pads share the made-up places. A DEF's free pins may be anywhere on the die, as another
 * tool may have put them, but not two at one point. The result is asked once for each pad.
 */
function padRules(layout: Layout, { x, y }: Placement): (pad: number) => string | undefined {
  const { given, loosePads = [], padPlaces, die, dieCorners } = layout;
  if (!padPlaces) {
    const vacant = new Set(Array.from(loosePads, (pad) => `${given.x[pad]} ${given.y[pad]}`));
    return (pad) =>
      vacant.delete(`${x[pad]} ${y[pad]}`) ? undefined : 'is not on a free place for a pad';
  }
  const parts = dieCorners ? boxesOf(dieCorners) : [die];
  const pads = new Set(loosePads);
  const taken = new Set<string>();
  layout.kind.forEach((kind, cell) => {
    if (kind === TERMINAL && !pads.has(cell)) taken.add(`${x[cell]} ${y[cell]}`);
  });
  return (pad) => {
    const point = grown({ left: x[pad], bottom: y[pad], right: x[pad], top: y[pad] }, 2 * EPSILON);
    if (!parts.some((part) => overlap(part, point))) return 'is outside the die';
    const key = `${x[pad]} ${y[pad]}`;
    if (taken.has(key)) return 'is where another pad is';
    taken.add(key);
    return undefined;
  };
}

interface Solid extends Box {
  /** -1 for a blockage. */
  readonly cell: number;
  readonly isHalo: boolean;
}

/** Sweeps each band of the core from left to right, and names one overlap for each cell it meets. */
function* overlaps(layout: Layout, placement: Placement): Iterable<string> {
  if (layout.rows.length === 0) return;
  const core = coreOf(layout);
  const pitch = Math.max(rowHeightOf(layout), (core.top - core.bottom) / layout.rows.length);
  const bandAt = (y: number): number =>
    Math.floor((Math.min(core.top, Math.max(core.bottom, y)) - core.bottom) / pitch);
  const bands = Array.from({ length: bandAt(core.top) + 1 }, (): Solid[] => []);
  const add = ({ left, bottom, right, top }: Box, cell: number, isHalo = false): void => {
    const solid = { left, bottom, right, top, cell, isHalo };
    const last = bandAt(top - EPSILON);
    for (let band = bandAt(bottom + EPSILON); band <= last; band++) bands[band].push(solid);
  };
  for (const blockage of layout.blockages) add(blockage, -1);
  layout.kind.forEach((kind, cell) => {
    if (kind === TERMINAL) return;
    for (const box of bodyOf(layout, placement, cell)) add(box, cell);
    const halo = haloOf(layout, placement, cell);
    if (halo) add(halo, cell, true);
  });

  const moves = ({ cell, isHalo }: Solid): boolean =>
    cell >= 0 && !isHalo && layout.kind[cell] === MOVABLE;
  const nameOf = ({ cell, isHalo }: Solid): string =>
    cell < 0 ? 'a blockage' : `${isHalo ? 'the halo of ' : ''}cell ${layout.cellNames[cell]}`;
  const named = new Set<Solid>();
  for (const band of bands) {
    let open: Solid[] = [];
    for (const solid of band.sort((a, b) => a.left - b.left)) {
      const hit = open.find(
        (other) =>
          (moves(solid) || moves(other)) && other.cell !== solid.cell && overlap(solid, other),
      );
      if (hit && !named.has(solid)) {
        named.add(solid);
        yield `${nameOf(hit)} overlaps ${nameOf(solid)}`;
      }
      if (!hit) open = open.filter((other) => other.right > solid.left + EPSILON);
      open.push(solid);
    }
  }
}
