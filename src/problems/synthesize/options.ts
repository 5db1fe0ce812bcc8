import { z } from 'zod';
import { dontUseOption, portOptions } from '../timing-options.js';

export const synthesisOptions = z.object({ ...portOptions, ...dontUseOption });

export type SynthesisOptions = z.output<typeof synthesisOptions>;
