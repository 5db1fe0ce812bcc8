import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
/** It only names the socket's file, in a folder of the cluster's own: nothing listens on TCP. */
const PORT = 54_321;

/** Debian keeps PostgreSQL's server programs off the PATH. */
export function postgresProgram(name: string): string {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).map(Number) : [];
  const file = path.join(DEBIAN_VERSIONS, String(Math.max(...versions)), 'bin', name);
  return existsSync(file) ? file : name;
}

/** PostgreSQL refuses to run as root. */
function account(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** A throw-away PostgreSQL cluster as a child process, for benchmarks and tests. */
export class PostgresProcess {
  private child: ChildProcess | undefined;
  private databases = 0;

  private constructor(
    private readonly folder: string,
    private readonly options: { cwd: string; uid?: number; gid?: number },
  ) {}

  static async create(): Promise<PostgresProcess> {
    const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-postgres-'));
    const user = account();
    if (user) chownSync(folder, user.uid, user.gid);
    const options = { cwd: folder, ...user };
    const flags = ['--auth=trust', '--username=netkiln', '--encoding=UTF8', '--no-sync'];
    await promisify(execFile)(postgresProgram('initdb'), ['-D', 'data', ...flags], options);
    const postgres = new PostgresProcess(folder, options);
    await postgres.start();
    return postgres;
  }

  /** Resolves once it takes connections. */
  start(): Promise<void> {
    const flags = [
      '-D',
      'data',
      '-k',
      this.folder,
      '-p',
      String(PORT),
      '-h',
      '',
      '--lc-messages=C',
    ];
    const child = (this.child = spawn(postgresProgram('postgres'), flags, this.options));
    let log = '';
    return new Promise((resolve, reject) => {
      child.on('close', () => reject(new Error(`postgres ended: ${log}`)));
      child.stderr.on('data', (chunk: Buffer) => {
        log = log.slice(-2000) + chunk.toString();
        if (log.includes('ready to accept connections')) resolve();
      });
    });
  }

  /** Stops as in a crash: with no checkpoint, and no goodbye to clients. */
  async stop(): Promise<void> {
    if (this.child?.kill('SIGQUIT')) await once(this.child, 'close');
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The URL of a new, empty database. */
  async createDatabase(): Promise<string> {
    const name = `store${++this.databases}`;
    await query(this.urlOf('postgres'), `create database ${name}`);
    return this.urlOf(name);
  }

  private urlOf(database: string): string {
    return `postgres://netkiln@${encodeURIComponent(this.folder)}:${PORT}/${database}`;
  }
}

/** The rows of one statement, on a connection of its own. */
export async function query<Row extends object>(url: string, text: string): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(text)).rows;
  } finally {
    await client.end();
  }
}
