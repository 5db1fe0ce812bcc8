// Brings the generated tables in docs/ up to date: npm run docs
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { withFreshTables } from './reference/page.js';

for (const name of readdirSync('docs').filter((file) => file.endsWith('.md'))) {
  writeFileSync(`docs/${name}`, withFreshTables(readFileSync(`docs/${name}`, 'utf8')));
}
