import { z } from 'zod';

/** By default this many tracks fit along the side of a square with the blocks' area. */
export const TRACKS_ACROSS = 500;

export const macroRouteOptions = z.object({
  pitch: z
    .number()
    .positive()
    .max(1e12)
    .optional()
    .describe(
      `From one wire to the next. By default 1/${TRACKS_ACROSS} of the root of the blocks' area.`,
    ),
});

export type MacroRouteOptions = z.output<typeof macroRouteOptions>;
