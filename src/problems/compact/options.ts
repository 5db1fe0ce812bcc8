import { z } from 'zod';

export const compactOptions = z.object({
  aspect: z
    .number()
    .min(1e-3)
    .max(1e3)
    .optional()
    .describe('The wanted height over width: that of the routed floorplan if left out.'),
});

export type CompactOptions = z.output<typeof compactOptions>;
