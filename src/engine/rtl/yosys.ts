import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { NetkilnError } from '../../domain/errors.js';
import { limitExceeded, type Limits } from '../../domain/limits.js';

const MAX_LOG_LENGTH = 2 ** 18;
/** What a shell exits with when it finds no such program, or cannot start it. */
const NOT_FOUND = [126, 127];
const OUT_OF_MEMORY =
  /bad_alloc|out of memory|cannot allocate memory|failed to map segment|cannot map zero-fill/i;

export type SynthesisLimits = Pick<
  Limits,
  'synthesisSeconds' | 'synthesisMemoryBytes' | 'textBytes'
>;

/** How Yosys is to be run. */
export interface Yosys {
  /** A shell's command line, to which our arguments are added. Without one, the `yosys` on the PATH. */
  readonly command?: string;
  readonly limits: SynthesisLimits;
  readonly cancel?: AbortSignal;
}

export class YosysMissing extends NetkilnError {
  constructor(command: string | undefined) {
    const install =
      'install it with "apt install yosys", "brew install yosys" or "conda install -c conda-forge yosys"';
    super(
      'UNSUPPORTED',
      command === undefined
        ? `there is no yosys on the PATH: ${install}`
        : 'the command that the server has for Yosys cannot be started',
    );
  }
}

/** The limit on processor time ends a Yosys whose netkiln has died. */
function shellLine({ command = 'yosys', limits }: Yosys): string {
  const program = command.replace(/^\s*(?=\.\.?\/)/, () => '"$OLDPWD"/');
  return [
    `ulimit -d ${Math.ceil(limits.synthesisMemoryBytes / 1024)} 2>/dev/null`,
    `ulimit -t ${2 * limits.synthesisSeconds} 2>/dev/null`,
    'ulimit -c 0',
    'cd "$TMPDIR" || exit',
    `${program} "$@"`,
  ].join('; ');
}

/** Runs a script in `folder`, without holding the event loop. Returns whether it came to its end. */
export async function runYosys(
  yosys: Yosys,
  folder: string,
  script: string,
): Promise<{ succeeded: boolean; log: string }> {
  const { command, limits, cancel } = yosys;
  const interrupted = new NetkilnError('INTERRUPTED', 'synthesis was interrupted');
  if (cancel?.aborted) throw interrupted;
  const own = Object.entries(process.env).filter(([name]) => !/^(NETKILN_|PG)/.test(name));
  const env = { ...Object.fromEntries(own), TMPDIR: path.resolve(folder) };
  const flags = ['-q', '-s', script];
  const hasShell = process.platform !== 'win32';
  const stdio = ['ignore', 'pipe', 'pipe'] as ['ignore', 'pipe', 'pipe'];
  // In a group of its own, so that ABC ends with it.
  const child = hasShell
    ? spawn('/bin/sh', ['-c', shellLine(yosys), 'yosys', ...flags], { env, stdio, detached: true })
    : spawn(command ?? 'yosys', flags, { env, stdio, cwd: folder });

  let [opening, ending] = ['', ''];
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      if (opening.length < MAX_LOG_LENGTH) opening += text;
      else ending = (ending + text).slice(-MAX_LOG_LENGTH);
    });
  }
  let stopped: NetkilnError | undefined;
  const stop = (reason: NetkilnError): void => {
    stopped = reason;
    try {
      if (child.pid) process.kill(hasShell ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
    // What an operator's command has started elsewhere may still hold them open.
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  };
  const onCancel = (): void => stop(interrupted);
  const timer = setTimeout(
    () => stop(limitExceeded(limits, 'synthesisSeconds')),
    Math.min(1000 * limits.synthesisSeconds, 2 ** 31 - 1),
  );
  cancel?.addEventListener('abort', onCancel);
  try {
    const [status] = (await once(child, 'close').catch(() => NOT_FOUND)) as [number | null];
    const log = opening + ending;
    if (stopped) throw stopped;
    if (status !== 0 && OUT_OF_MEMORY.test(log))
      throw limitExceeded(limits, 'synthesisMemoryBytes');
    if (NOT_FOUND.includes(status ?? 0)) throw new YosysMissing(command);
    return { succeeded: status === 0, log };
  } finally {
    clearTimeout(timer);
    cancel?.removeEventListener('abort', onCancel);
  }
}
