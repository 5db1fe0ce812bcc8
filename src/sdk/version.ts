import { createRequire } from 'node:module';

/** The version of netkiln, and so of its built-in plugins. */
export const { version: VERSION } = createRequire(import.meta.url)('netkiln/package.json') as {
  version: string;
};
