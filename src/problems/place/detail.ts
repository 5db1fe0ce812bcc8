import { IntList } from '../../domain/int-list.js';
import { packNames, type PackedNames } from '../../domain/names.js';
import { densityOf } from '../../domain/place/density.js';
import { utilisationOf } from '../../domain/place/feasibility.js';
import { SIDEWAYS, type Box } from '../../domain/place/geometry.js';
import type { PlaceInstance } from '../../domain/place/instance.js';
import { coreOf, rowHeightOf, type Layout } from '../../domain/place/layout.js';
import type { Placement } from '../../domain/place/placement.js';

/** A placement with all that the API says about it, so that serving it needs no circuit. */
export interface PlaceDetail
  extends Placement, Pick<Layout, 'die' | 'rows' | 'blockages' | 'width' | 'height' | 'kind'> {
  readonly core: Box;
  readonly rowHeight: number;
  readonly unitsPerMicron: number | undefined;
  readonly utilisation: number;
  readonly cellNames: PackedNames;
  /** Of the components, which are the first cells. */
  readonly macroNames: PackedNames;
  readonly density: {
    readonly columns: number;
    readonly rows: number;
    readonly values: Float64Array;
  };
}

export function placeDetail({ layout }: PlaceInstance, placement: Placement): PlaceDetail {
  const { die, rows, blockages, width, height, kind, physical } = layout;
  const { grid, values } = densityOf(layout, placement);
  return {
    ...placement,
    die,
    rows,
    blockages,
    width,
    height,
    kind,
    core: coreOf(layout),
    rowHeight: rowHeightOf(layout),
    unitsPerMicron: physical?.unitsPerMicron,
    utilisation: utilisationOf(layout),
    cellNames: packNames(layout.cellNames),
    macroNames: packNames(physical?.macros.map(({ name }) => name) ?? []),
    density: { columns: grid.columns, rows: grid.rows, values },
  };
}

/** The cells that lie in a window or touch it, in ascending order. */
export function cellsIn(
  { x, y, orientation, width, height }: PlaceDetail,
  window: Box,
): Int32Array {
  const cells = new IntList();
  for (let cell = 0; cell < x.length; cell++) {
    if (x[cell] > window.right || y[cell] > window.top) continue;
    const isSideways = orientation[cell] & SIDEWAYS;
    const right = x[cell] + (isSideways ? height : width)[cell];
    const top = y[cell] + (isSideways ? width : height)[cell];
    if (right >= window.left && top >= window.bottom) cells.push(cell);
  }
  return cells.toArray();
}
