import { BinGrid } from './bin-grid.js';
import { coreOf, rowHeightOf, TERMINAL, type Layout } from './layout.js';
import { bodyOf, type Placement } from './placement.js';

const BIN_ROWS = 3;
const MAX_BINS = 64;

/** The share of each bin of the core that cells and blockages cover. Overlaps count twice. */
export function densityOf(
  layout: Layout,
  placement: Placement,
): { grid: BinGrid; values: Float64Array } {
  const grid = BinGrid.over(coreOf(layout), BIN_ROWS * rowHeightOf(layout), MAX_BINS);
  const values = grid.newMap();
  for (const blockage of layout.blockages) grid.cover(values, blockage, 1);
  layout.kind.forEach((kind, cell) => {
    if (kind !== TERMINAL)
      for (const box of bodyOf(layout, placement, cell)) grid.cover(values, box, 1);
  });
  return { grid, values };
}
