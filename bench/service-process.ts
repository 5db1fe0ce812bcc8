import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { NETKILN } from './measure.js';

/** `netkiln serve` on a free loopback port, or `netkiln worker`, for benchmarks and crash tests. */
export class ServiceProcess {
  private constructor(
    readonly child: ChildProcess,
    /** Empty for a worker. */
    readonly url: string,
    /** What it has printed so far. */
    readonly printed: { out: string; log: string },
  ) {}

  static start(flags: readonly string[], env = process.env): Promise<ServiceProcess> {
    return ServiceProcess.spawn(['serve', '--port', '0', ...flags], env);
  }

  static startWorker(flags: readonly string[]): Promise<ServiceProcess> {
    return ServiceProcess.spawn(['worker', ...flags], process.env);
  }

  private static spawn(command: string[], env: NodeJS.ProcessEnv): Promise<ServiceProcess> {
    const [program, ...args] = NETKILN;
    const child = spawn(program, [...args, ...command], { env });
    const printed = { out: '', log: '' };
    child.stderr.on('data', (chunk: Buffer) => (printed.log += chunk.toString()));
    return new Promise((resolve, reject) => {
      child.on('close', (status) =>
        reject(new Error(`${command[0]} ended with ${String(status)}: ${printed.log}`)),
      );
      child.stdout.on('data', (chunk: Buffer) => {
        printed.out += chunk.toString();
        const ready = /is ready(?: at (\S+)\/graphql)?\n/.exec(printed.out);
        if (ready) resolve(new ServiceProcess(child, ready.at(1) ?? '', printed));
      });
    });
  }

  /** The data of an operation, which must succeed. */
  async graphql(query: string, variables?: object): Promise<unknown> {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = (await response.json()) as { data: unknown; errors?: Error[] };
    if (errors) throw new Error(errors[0].message, { cause: errors[0] });
    return data;
  }

  /** Returns the exit status, which is null if the signal itself ended the process. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    if (this.child.kill(signal)) await once(this.child, 'close');
    return this.child.exitCode;
  }
}
