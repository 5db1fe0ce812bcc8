import { z } from 'zod';

/** Without a latency, a pipeline may have this many times the fewest stages. */
export const USUAL_SLACK = 1.5;

const time = z.number().min(1e-6).max(1e15);

export const pipelineOptions = z.object({
  stageDelay: time
    .optional()
    .describe(
      'The clock period in ns: by default the delay of the slowest component that a node can take.',
    ),
  latency: time
    .optional()
    .describe(
      `The most that all stages may take, in ns: by default ${USUAL_SLACK} times the least.`,
    ),
  latchOutputs: z
    .boolean()
    .default(false)
    .describe('Give a register to each result that no node uses, as the paper does.'),
});

export type PipelineOptions = z.output<typeof pipelineOptions>;
