import { z } from 'zod';

export const placeOptions = z.object({
  utilisation: z
    .number()
    .gt(0)
    .max(1000)
    .default(70)
    .describe(
      "For a bare netlist: the cells' area in percent of the rows'. 1 or less is read as a share.",
    ),
  aspect: z
    .number()
    .min(0.01)
    .max(100)
    .default(1)
    .describe("For a bare netlist: the core's height over its width."),
  mirror: z
    .boolean()
    .optional()
    .describe(
      'Let cells be mirrored left to right. Without this, only those whose LEF macro allows it are.',
    ),
  wireCapacitance: z
    .number()
    .min(0)
    .max(1000)
    .default(0.2)
    .describe('In fF for each micron, for the delay of a net.'),
});

export type PlaceOptions = z.output<typeof placeOptions>;
