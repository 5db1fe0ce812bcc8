import { referenceTable } from './tables.js';

const BLOCK = /<!-- generated: (.+?) -->\n[^]*?<!-- end -->/g;

/** A page with a fresh table between each `<!-- generated: NAME -->` and its `<!-- end -->`. */
export function withFreshTables(page: string): string {
  return page.replace(
    BLOCK,
    (_, name: string) =>
      `<!-- generated: ${name} -->\n<!-- prettier-ignore -->\n${referenceTable(name)}\n\n<!-- end -->`,
  );
}
