import {
  countBelow,
  EPSILON,
  INVERTED,
  ORIENTATIONS,
  overlap,
  SIDEWAYS,
  type Box,
} from './geometry.js';
import { coreOf, MOVABLE, rowHeightOf, TERMINAL, type Layout, type Row } from './layout.js';
import { cellBox, type Placement } from './placement.js';

/**
 * Why a placement is not legal. In a legal one each movable cell starts on a site, lies wholly on
 * rows, stands the way that its row faces and overlaps nothing, and fixed cells are where they were.
 */
export function* placementViolations(layout: Layout, placement: Placement): Iterable<string> {
  const { cellNames, kind, given } = layout;
  const { x, y, orientation } = placement;
  const rows = new RowFinder(layout.rows);
  const pads = new Set(layout.loosePads);
  const vacant = new Set([...pads].map((pad) => `${given.x[pad]} ${given.y[pad]}`));
  for (let cell = 0; cell < layout.cellCount; cell++) {
    if (pads.has(cell)) {
      if (!vacant.delete(`${x[cell]} ${y[cell]}`))
        yield `pad ${cellNames[cell]} is not on a free place for a pad`;
    } else if (kind[cell] !== MOVABLE) {
      const stays = x[cell] === given.x[cell] && y[cell] === given.y[cell];
      if (stays && orientation[cell] === given.orientation[cell]) continue;
      yield `fixed cell ${cellNames[cell]} was moved or turned`;
    } else {
      const fault = rows.faultOf(cellBox(layout, placement, cell), orientation[cell]);
      if (fault) yield `cell ${cellNames[cell]} at (${x[cell]}, ${y[cell]}) ${fault}`;
    }
  }
  yield* overlaps(layout, placement);
}

export function isLegal(layout: Layout, placement: Placement): boolean {
  return placementViolations(layout, placement)[Symbol.iterator]().next().done === true;
}

class RowFinder {
  private readonly rows: Row[];
  private readonly bottoms: number[];

  constructor(rows: readonly Row[]) {
    this.rows = rows.toSorted((a, b) => a.bottom - b.bottom || a.top - b.top);
    this.bottoms = this.rows.map((row) => row.bottom);
  }

  faultOf(box: Box, orientation: number): string | undefined {
    if (orientation & SIDEWAYS) return `is turned sideways (${ORIENTATIONS[orientation]})`;
    const first = this.rowUnder(box, box.bottom);
    if (!first) return 'is not within a row';
    for (let row: Row | undefined = first; row.top < box.top - EPSILON;) {
      row = this.rowUnder(box, row.top);
      if (!row) return 'reaches outside the rows';
    }
    const sites = (box.left - first.left) / first.step;
    if (Math.abs(sites - Math.round(sites)) * first.step > EPSILON) return 'is not on a site';
    const refused = orientation & INVERTED ? 'up' : 'down';
    if (first.facing !== refused || box.top > first.top + EPSILON) return undefined;
    return `has orientation ${ORIENTATIONS[orientation]}, which its row does not allow`;
  }

  private rowUnder({ left, right }: Box, y: number): Row | undefined {
    const { rows, bottoms } = this;
    for (let at = countBelow(bottoms, y - EPSILON); bottoms[at] <= y + EPSILON; at++) {
      if (rows[at].left - EPSILON <= left && right <= rows[at].right + EPSILON) return rows[at];
    }
    return undefined;
  }
}

interface Solid extends Box {
  /** -1 for a blockage. */
  readonly cell: number;
}

/** Sweeps each band of the core from left to right, and names one overlap for each cell it meets. */
function* overlaps(layout: Layout, placement: Placement): Iterable<string> {
  const core = coreOf(layout);
  const pitch = Math.max(rowHeightOf(layout), (core.top - core.bottom) / layout.rows.length);
  const bandAt = (y: number): number =>
    Math.floor((Math.min(core.top, Math.max(core.bottom, y)) - core.bottom) / pitch);
  const bands = Array.from({ length: bandAt(core.top) + 1 }, (): Solid[] => []);
  const add = ({ left, bottom, right, top }: Box, cell: number): void => {
    const solid = { left, bottom, right, top, cell };
    const last = bandAt(top - EPSILON);
    for (let band = bandAt(bottom + EPSILON); band <= last; band++) bands[band].push(solid);
  };
  for (const blockage of layout.blockages) add(blockage, -1);
  layout.kind.forEach((kind, cell) => {
    if (kind !== TERMINAL) add(cellBox(layout, placement, cell), cell);
  });

  const moves = ({ cell }: Solid): boolean => cell >= 0 && layout.kind[cell] === MOVABLE;
  const nameOf = ({ cell }: Solid): string =>
    cell < 0 ? 'a blockage' : `cell ${layout.cellNames[cell]}`;
  const named = new Set<Solid>();
  for (const band of bands) {
    let open: Solid[] = [];
    for (const solid of band.sort((a, b) => a.left - b.left)) {
      const hit = open.find((other) => (moves(solid) || moves(other)) && overlap(solid, other));
      if (hit && !named.has(solid)) {
        named.add(solid);
        yield `${nameOf(hit)} overlaps ${nameOf(solid)}`;
      }
      if (!hit) open = open.filter((other) => other.right > solid.left + EPSILON);
      open.push(solid);
    }
  }
}
