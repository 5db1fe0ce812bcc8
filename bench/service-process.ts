import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { NETKILN } from './measure.js';

interface LogLine {
  readonly time: number;
  readonly msg: string;
  readonly runId?: string;
}

/** `netkiln serve` on a free loopback port, or `netkiln worker`, for benchmarks and crash tests. */
export class ServiceProcess {
  private static readonly living = new Set<ChildProcess>();
  /** Sent with every request. */
  headers: Record<string, string> = {};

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

  /** The server of another copy of netkiln than this one. */
  static startFrom(bin: string, flags: readonly string[]): Promise<ServiceProcess> {
    return ServiceProcess.spawn(['serve', '--port', '0', ...flags], process.env, [bin]);
  }

  static startWorker(flags: readonly string[]): Promise<ServiceProcess> {
    return ServiceProcess.spawn(['worker', ...flags], process.env);
  }

  /** Of those that this process has started. */
  static killAll(): void {
    for (const child of ServiceProcess.living) child.kill('SIGKILL');
  }

  private static spawn(
    command: string[],
    env: NodeJS.ProcessEnv,
    [program, ...args] = NETKILN,
  ): Promise<ServiceProcess> {
    const child = spawn(program, [...args, ...command], { env });
    ServiceProcess.living.add(child.on('exit', () => ServiceProcess.living.delete(child)));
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
      headers: { ...this.headers, 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = (await response.json()) as { data: unknown; errors?: Error[] };
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  /** Calls a mutation that takes an input of `type`, and returns the id of what it made. */
  async create(field: string, type: string, input: object): Promise<string> {
    const query = `mutation ($input: ${type}!) { made: ${field}(input: $input) { id } }`;
    return ((await this.graphql(query, { input })) as { made: { id: string } }).made.id;
  }

  importCircuit(
    ...files: { name: string; content: string; encoding?: 'BASE64' }[]
  ): Promise<string> {
    return this.create('importCircuit', 'ImportCircuitInput', { files });
  }

  startRun(input: object): Promise<string> {
    return this.create('startRun', 'StartRunInput', input);
  }

  async get(route: string): Promise<string> {
    return (await fetch(this.url + route, { headers: this.headers })).text();
  }

  /** The whole lines of its log so far. */
  logged(): LogLine[] {
    const lines = this.printed.log.split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line) as LogLine);
  }

  /** Returns the exit status, which is null if the signal itself ended the process. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    if (this.child.kill(signal)) await once(this.child, 'close');
    return this.child.exitCode;
  }
}
