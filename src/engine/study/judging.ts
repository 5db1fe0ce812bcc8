import { z } from 'zod';
import { refusal } from '../../domain/errors.js';
import type { Judging, StudyDesign } from '../../domain/study.js';
import { suggestion } from '../../domain/suggestion.js';
import { parseParameters } from '../parameters.js';

const judgingSchema = z.object({
  metric: z.string().optional().describe('What to compare by; by default what the runs minimise.'),
  targets: z.array(z.number()).optional().describe('The value to reach on each circuit, in order.'),
  targetGap: z
    .number()
    .min(0)
    .default(0.05)
    .describe("Without targets, how far off a circuit's best value its target is."),
  significance: z
    .number()
    .positive()
    .max(1)
    .default(0.05)
    .describe('The adjusted p-value at or below which a comparison has a winner.'),
});

export function planJudging({ metrics, circuits }: StudyDesign, given: object): Judging {
  const values = parseParameters(judgingSchema, given, 'study setting');
  const { metric = metrics[0], ...rest } = values as z.output<typeof judgingSchema>;
  if (!metrics.includes(metric)) {
    throw refusal(`the study's runs have no metric "${metric}". ${suggestion(metric, metrics)}`);
  }
  if (rest.targets && rest.targets.length !== circuits.length) {
    throw refusal(`${rest.targets.length} targets for ${circuits.length} circuits: give one each`);
  }
  return { metric, ...rest };
}
