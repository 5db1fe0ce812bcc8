import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { servedOn } from '../support/api.js';
import { root } from '../support/requirements.js';
import { sqliteStore } from '../support/stores.js';

// Version 0.1.0 made this store and these answers, from designs that are read differently today.
const unpack = (name) => gunzipSync(readFileSync(path.join(root, 'test/released-designs', name)));
const runs = JSON.parse(unpack('runs.json.gz').toString());
const store = sqliteStore();
writeFileSync(path.join(store.folder, 'netkiln.sqlite'), unpack('netkiln.sqlite.gz'));
const server = servedOn(store, '--workers', '0');

/** A file without its layout, and without the version of DEF that it declares. */
const wordsOf = (text) => text.replace(/^VERSION 5\.\d ;/m, '').match(/\S+/g);

test.each(runs)('$title keeps its metrics and its downloads', async ({ id, ...then }) => {
  const { solution } = await server.run(id, 'solution { metrics { id value } }');
  expect(solution.metrics).toEqual(then.metrics);
  for (const [route, text] of Object.entries(then.downloads)) {
    const response = await fetch(server.url + route);
    expect([route, wordsOf(await response.text())]).toEqual([route, wordsOf(text)]);
  }
});
