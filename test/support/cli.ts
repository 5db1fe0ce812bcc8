import { spawn } from 'node:child_process';
import path from 'node:path';
import { root } from './requirements.js';

export function startCli(args: string[], cwd = root) {
  const child = spawn(process.execPath, [path.join(root, 'dist/src/cli/main.js'), ...args], {
    cwd,
  });
  const printed = { out: '', err: '' };
  child.stdout.on('data', (chunk) => (printed.out += chunk));
  child.stderr.on('data', (chunk) => (printed.err += chunk));
  const ended = new Promise<{ status: number | null; out: string; err: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...printed })),
  );
  return { child, ended };
}

/** Runs `netkiln` to its end. */
export const cli = (...args: string[]) => startCli(args).ended;

/** Runs `netkiln ... --json`, and gives the object with the exit status added. */
export async function cliJson(...args: string[]) {
  const { status, out } = await cli(...args, '--json');
  return { ...JSON.parse(out), status };
}
