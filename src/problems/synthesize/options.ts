import { z } from 'zod';
import { portOptions } from '../timing-options.js';

export const synthesisOptions = z.object(portOptions);

export type SynthesisOptions = z.output<typeof synthesisOptions>;
