import { z } from 'zod';
import { MAX_LAYERS } from '../../domain/route/grid.js';

const tracks = z.int().min(0).max(10_000).optional();

/** They shape the grid over a placement. A routing file has a grid of its own. */
export const routeOptions = z.object({
  tileSize: z
    .int()
    .min(1)
    .optional()
    .describe(
      "Side of a tile, in the placement's units: that of the DEF's GCELLGRID, or else 15 tracks.",
    ),
  layers: z
    .int()
    .min(2)
    .max(MAX_LAYERS)
    .optional()
    .describe(
      'Routing layers to use: all that the LEF and a process.json allow, or 6 without a LEF.',
    ),
  horizontalTracks: tracks.describe(
    'Wires across a tile on each horizontal layer, in place of what its tracks give.',
  ),
  verticalTracks: tracks.describe(
    'Wires across a tile on each vertical layer, in place of what its tracks give.',
  ),
  reserve: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe('Percent of the tracks kept for local wiring: 15 if left out.'),
  lowestLayerReserve: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      "The same for the lowest layer, which holds the cells' own wires: 75 if left out, or 100 if it is a local layer.",
    ),
});

export type RouteOptions = z.output<typeof routeOptions>;
