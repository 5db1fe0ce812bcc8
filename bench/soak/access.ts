import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { allOf, type Finding } from './parts.js';

const JEST = ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js', '--json'];

/** The test that tries every operation and route as each kind of caller, on both stores. */
export function access(): Promise<Finding[]> {
  const { stdout } = spawnSync(process.execPath, [...JEST, 'test/server/access-table'], {
    cwd: fileURLToPath(new URL('../../..', import.meta.url)),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const result = JSON.parse(stdout) as { numPassedTests: number; numTotalTests: number };
  const total = Math.max(1, result.numTotalTests);
  return Promise.resolve([allOf('cases of the table that pass', result.numPassedTests, total)]);
}
