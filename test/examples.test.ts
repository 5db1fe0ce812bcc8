import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root } from './support/requirements.js';

test('the example circuits are what the generator writes', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-examples-'));
  try {
    execFileSync(process.execPath, [path.join(root, 'build/scripts/write-examples.js'), folder]);
    const names = readdirSync(folder);
    const isStale = (name: string) =>
      !readFileSync(path.join(folder, name)).equals(
        readFileSync(path.join(root, 'examples', name)),
      );
    expect(names).toContain('soc.hgr');
    expect(names.filter(isStale)).toEqual([]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
