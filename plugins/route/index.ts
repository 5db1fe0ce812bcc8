import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { maxOverflow, overflow, vias, wirelength } from './costs.js';
import { gameTheory } from './game-theory.js';
import { negotiated } from './negotiated.js';
import { stoce } from './stoce.js';

export default definePlugin({
  name: 'netkiln/route',
  version: VERSION,
  algorithms: [negotiated, stoce, gameTheory],
  costModels: [overflow, maxOverflow, wirelength, vias],
});
