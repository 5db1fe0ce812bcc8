import { readdirSync } from 'node:fs';
import { messageOf } from '../src/domain/errors.js';
import { machine } from './measure.js';

// `npm run bench -- SUITE [flags]` runs one module of `suites/`, which reads the flags itself.
const suites = readdirSync(new URL('suites', import.meta.url)).flatMap(
  (file) => /^(.*)\.js$/.exec(file)?.[1] ?? [],
);
const named = process.argv.length > 2 && !process.argv[2].startsWith('-');
const [suite] = named ? process.argv.splice(2, 1) : ['partition'];

try {
  if (!suites.includes(suite)) throw new Error(`The suites are: ${suites.join(', ')}`);
  console.log(`${suite}, on ${machine()}\n`);
  await import(`./suites/${suite}.js`);
} catch (thrown) {
  console.error(messageOf(thrown));
  process.exitCode = 1;
}
