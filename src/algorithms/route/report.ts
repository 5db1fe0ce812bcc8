import { bottlenecksOf, describeBottleneck } from '../../domain/route/bottlenecks.js';
import { congestionMap } from '../../domain/route/congestion.js';
import type { Mesh } from '../../domain/route/grid.js';
import type { Routes } from '../../domain/route/routes.js';
import type { Control } from '../control.js';
import { MAX_HEAT_CELLS } from '../snapshot.js';
import type { Board } from './board.js';

/** Announces a cut that proves overflow unavoidable, and says whether there is one. */
export function announceBottleneck(mesh: Mesh, control: Control): boolean {
  const worst = bottlenecksOf(mesh).at(0);
  if (worst)
    control.report({
      phase: 'starting',
      notice: `overflow is unavoidable: ${describeBottleneck(worst)}`,
    });
  return worst !== undefined;
}

/** Reports the figures of the routes on a board, with their congestion as a picture. */
export function reportRoutes(
  control: Control,
  phase: string,
  fraction: number,
  { mesh, room }: Board,
  { best, ...metrics }: { overflow: number; wirelength: number; best?: Routes },
): void {
  control.report({
    phase,
    fraction,
    metrics,
    best: best && (() => best),
    snapshot: () => {
      const { columns, values } = congestionMap({ ...mesh, room }, Math.sqrt(MAX_HEAT_CELLS));
      return { width: mesh.columns, height: mesh.rows, heat: { columns, values } };
    },
  });
}
