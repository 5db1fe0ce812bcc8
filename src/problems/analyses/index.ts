import type { Analysis } from '../analysis.js';
import { activity } from './activity.js';
import { convergence } from './convergence.js';
import { shape } from './shape.js';
import { timing } from './timing.js';

export const ANALYSES: Readonly<Record<string, Analysis>> = {
  timing,
  activity,
  shape,
  convergence,
};
