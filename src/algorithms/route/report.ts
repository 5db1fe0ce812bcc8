import { congestionMap } from '../../domain/route/congestion.js';
import type { Routes } from '../../domain/route/routes.js';
import type { Control } from '../control.js';
import { MAX_HEAT_CELLS } from '../snapshot.js';
import type { Board } from './board.js';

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
