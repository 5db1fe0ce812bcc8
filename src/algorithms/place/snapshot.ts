import { densityOf } from '../../domain/place/density.js';
import { coreOf, TERMINAL, type Layout } from '../../domain/place/layout.js';
import { cellBox, type Placement } from '../../domain/place/placement.js';
import { MAX_BOXES, type Snapshot } from '../snapshot.js';

/** How many of the largest cells a snapshot always shows. The others are an even sample. */
const LARGEST = 300;

/** Returns a way to picture placements of the layout: the same cells each time, over the density. */
export function camera(layout: Layout): (placement: Placement) => Snapshot {
  let sample: number[] | undefined;
  return (placement) => {
    const core = coreOf(layout);
    const { grid, values } = densityOf(layout, placement);
    const boxes = (sample ??= sampleOf(layout)).flatMap((cell) => {
      const { left, bottom, right, top } = cellBox(layout, placement, cell);
      return [left - core.left, bottom - core.bottom, right - left, top - bottom];
    });
    const [width, height] = [core.right - core.left, core.top - core.bottom];
    return { width, height, boxes, heat: { columns: grid.columns, values } };
  };
}

function sampleOf({ kind, width, height }: Layout): number[] {
  const areas = width.map((own, cell) => own * height[cell]);
  const large = areas.toSorted().at(-LARGEST) ?? 0;
  const stride = Math.ceil(kind.length / (MAX_BOXES - LARGEST));
  return [...kind.keys()].filter(
    (cell) => kind[cell] !== TERMINAL && (cell % stride === 0 || areas[cell] > large),
  );
}
