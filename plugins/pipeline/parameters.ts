import { z } from '../../src/sdk/index.js';

export const budget = z
  .int()
  .min(1)
  .default(900)
  .describe('This, over the number of nodes, is how often the search is repeated.');
