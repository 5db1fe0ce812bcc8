import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { NETKILN } from './measure.js';

/** `netkiln serve` as a child process on a free loopback port, for benchmarks and crash tests. */
export class ServiceProcess {
  private constructor(
    private readonly child: ChildProcess,
    readonly url: string,
    /** What it has printed so far. */
    readonly printed: { out: string; log: string },
  ) {}

  static start(flags: readonly string[], env = process.env): Promise<ServiceProcess> {
    const [program, ...args] = NETKILN;
    const child = spawn(program, [...args, 'serve', '--port', '0', ...flags], { env });
    const printed = { out: '', log: '' };
    child.stderr.on('data', (chunk: Buffer) => (printed.log += chunk.toString()));
    return new Promise((resolve, reject) => {
      child.on('close', (status) =>
        reject(new Error(`serve ended with ${String(status)}: ${printed.log}`)),
      );
      child.stdout.on('data', (chunk: Buffer) => {
        printed.out += chunk.toString();
        const url = /ready at (\S+)\/graphql/.exec(printed.out)?.[1];
        if (url !== undefined) resolve(new ServiceProcess(child, url, printed));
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
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  /** Returns the exit status, which is null if the signal itself ended the process. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    if (this.child.kill(signal)) await once(this.child, 'close');
    return this.child.exitCode;
  }
}
