import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root } from './requirements.js';

/** Two triangles joined by one net, so that the best bisection cuts 1. */
export const TRIANGLES = '7 6\n1 2\n2 3\n1 3\n3 4\n4 5\n5 6\n4 6\n';

export const FAULTY_PLUGIN = path.join(root, 'test/support/plugins/faulty.mjs');

export const example = (name: string) => path.join(root, 'examples', name);

/** A folder that is removed after the tests of the enclosing block. */
export function scratch() {
  const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const file = (name: string, content?: string | Uint8Array) => {
    if (content !== undefined) writeFileSync(path.join(folder, name), content);
    return path.join(folder, name);
  };
  return { folder, file };
}
