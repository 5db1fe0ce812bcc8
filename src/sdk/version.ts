import { readFileSync } from 'node:fs';

const manifest = readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');

/** The version of netkiln, and so of its built-in plugins. */
export const { version: VERSION } = JSON.parse(manifest) as { version: string };
