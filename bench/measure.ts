import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

export const NETKILN = [process.execPath, path.join(root, 'dist/src/cli/main.js')];

/** A path in the folder of benchmarks and judges that lies beside the repository. */
export function shared(...parts: string[]): string {
  const place = path.join(root, '../shared', ...parts);
  if (existsSync(place)) return place;
  throw new Error(`This benchmark needs ${place}`);
}

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The text of each file by its name. The first names the design. */
export type Files = Record<string, string>;

/** Writes files to a scratch folder, and returns their paths. */
export function saved(files: Files): string[] {
  const folder = scratchFolder();
  return Object.entries(files).map(([name, text]) => {
    writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  });
}

export interface Usage {
  readonly status: number;
  readonly output: string;
  /** User and system time of the whole process, all threads included. */
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly peakMegabytes: number;
}

/** Node cannot see a child's resource usage. The judges need Python anyway, and it can. */
const METER = `
import json, os, subprocess, sys, tempfile, time
out, err = tempfile.TemporaryFile(), tempfile.TemporaryFile()
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=out, stderr=err)
_, status, usage = os.wait4(child.pid, 0)
seconds = time.perf_counter() - start
out.seek(0), err.seek(0)
print(json.dumps({
    "status": os.waitstatus_to_exitcode(status),
    "output": (out.read() or err.read()).decode(errors="replace"),
    "cpuSeconds": usage.ru_utime + usage.ru_stime,
    "wallSeconds": seconds,
    "peakMegabytes": usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
}))`;

function python(args: readonly string[]): unknown {
  const { stdout, stderr } = spawnSync('python3', args, { encoding: 'utf8', maxBuffer: Infinity });
  if (!stdout) throw new Error(`python3 gave no result: ${stderr}`);
  return JSON.parse(stdout);
}

export function measure(command: readonly string[]): Usage {
  return python(['-c', METER, ...command]) as Usage;
}

export interface MeasuredRun extends Usage {
  readonly legal: boolean;
  readonly metrics: Readonly<Record<string, number>>;
}

/** `netkiln run`, with what it says of its own solution. */
export function measureRun(problem: string, ...args: string[]): MeasuredRun {
  const usage = measure([...NETKILN, 'run', problem, ...args, '--json']);
  if (![0, 1].includes(usage.status)) throw new Error(usage.output);
  return { ...usage, ...(JSON.parse(usage.output) as Pick<MeasuredRun, 'legal' | 'metrics'>) };
}

/** The verdict of one of the judges, which share no code with netkiln. */
export function judge(name: string, args: readonly string[]): { readonly legal: boolean } {
  return python([shared('judge', `${name}.py`), ...args]) as { legal: boolean };
}

export function machine(): string {
  return `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
}
