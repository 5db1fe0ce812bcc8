import type { Board } from '../board.js';
import type { Pass } from './passes.js';
import type { TreeEffort } from './presets.js';

/** What a first route pays for each step that it overflows. */
const FIRST_PENALTY = 2;
/** The pins of each wave of nets enclose up to this many times the area of the last. */
const WAVE_GROWTH = 6;

/** Routes the nets of a projection that have no route along their Steiner trees, least choice first. */
export async function routeFirst(
  { kernels, mesh, count, shortest }: Board,
  pass: Pass,
  { exactPins, windowPins }: TreeEffort,
): Promise<void> {
  for (let area = 1; area < mesh.columns * mesh.rows; area *= WAVE_GROWTH) {
    kernels.chooseUnrouted(WAVE_GROWTH * area);
    await pass({ exactPins, windowPins, penalty: FIRST_PENALTY });
  }
  shortest.set(count);
  // This lays the routes out in the order in which every pass will scan them.
  kernels.keep();
  kernels.restore();
}
