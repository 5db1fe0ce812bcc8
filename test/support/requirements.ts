import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');

/** A path inside the folder of benchmarks and judges that lies beside the repository. */
export const shared = (...parts: string[]) => path.join(root, '../shared', ...parts);

/** Where a program is, or '' if it is not installed. */
export const programPath = (program: string) =>
  String(spawnSync('sh', ['-c', `command -v ${program}`]).stdout).trim();

/**
 * `describe`, for tests that need something from outside: 'shared', an absolute path or the name
 * of a program. Where one is missing they skip with the reason, except in CI, where they fail.
 */
export function describeWith(needs: string[], name: string, body: () => void) {
  const missing = needs.filter((need) => {
    if (need === 'shared') return !existsSync(shared('judge'));
    return path.isAbsolute(need) ? !existsSync(need) : !programPath(need);
  });
  if (missing.length === 0) return describe(name, body);

  const reason = `"${name}" needs ${missing.join(' and ').replace(/^shared/, '../shared')}`;
  if (process.env.CI) throw new Error(reason);
  process.stderr.write(`Skipped: ${reason}\n`);
  return describe(name, () => test.skip(reason, () => {}));
}
