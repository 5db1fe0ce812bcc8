import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../support/requirements.js';

export const TINY_LIBRARY = readFileSync(path.join(root, 'bench/fuzz/samples/tiny.lib'), 'utf8');

export { OSU035 } from '../../bench/sign-off.js';
