import { availableParallelism, totalmem } from 'node:os';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../domain/limits.js';
import type { ServerConfig } from '../server/server.js';
import { hangTimeoutOption, integerIn, webAddress } from './flags.js';
import { limitsFrom } from './limit-flag.js';
import { locatePlugins, pluginOption } from './plugins.js';

const MEBIBYTE = 2 ** 20;
/** The rest is for the process itself, and for estimates that fall short. */
const SHARE_OF_MEMORY = 0.8;
/** Within the 30 s that container managers commonly wait before they kill. */
const CLUSTER_DRAIN_SECONDS = 20;

/** Every setting's value, under commander's name for its flag. */
interface Flags {
  readonly host: string;
  readonly port: number;
  readonly data: string;
  readonly database?: string;
  readonly workers: number;
  readonly memory: number;
  readonly drainTimeout?: number;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly limit?: Partial<Limits>;
  readonly keepDays?: number;
  readonly corsOrigin?: string[];
  readonly publicUrl?: string;
  readonly yosys?: string;
  readonly logLevel: string;
  readonly demo?: boolean;
}

type CommandName = 'serve' | 'worker' | 'token';

function origins(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((address) => webAddress(address.trim()).origin)];
}

function databaseUrl(text: string): string {
  if (/^postgres(ql)?:\/\//.test(text)) return text;
  throw new InvalidArgumentError('Expected a URL such as postgres://user@host/netkiln.');
}

/** Of the machine or, in a container with a limit, of that. */
function usableMebibytes(): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.floor((SHARE_OF_MEMORY * bytes) / MEBIBYTE);
}

/** The one table of settings: each with the commands that take it besides `serve`. */
const settings = (): Record<keyof Flags, readonly [Option, ...CommandName[]]> => ({
  host: [new Option('--host <address>', 'the address to listen on').default('127.0.0.1')],
  port: [
    new Option('--port <n>', 'the port; 0 takes a free one')
      .argParser(integerIn(0, 65_535))
      .default(4000),
  ],
  data: [
    new Option('--data <dir>', 'where the store is kept, without --database').default('.netkiln'),
    'token',
  ],
  database: [
    new Option('--database <url>', "a cluster's PostgreSQL database").argParser(databaseUrl),
    'worker',
    'token',
  ],
  workers: [
    new Option('--workers <n>', 'runs at once; others wait')
      .argParser(integerIn(0, 1024))
      .default(availableParallelism(), 'one for each core'),
    'worker',
  ],
  memory: [
    new Option('--memory <MiB>', 'in a cluster, take only runs that fit in this together')
      .argParser(integerIn(1, 2 ** 30))
      .default(usableMebibytes(), `${100 * SHARE_OF_MEMORY}% of the memory`),
    'worker',
  ],
  drainTimeout: [
    new Option(
      '--drain-timeout <seconds>',
      `on SIGTERM, let runs go on for this long (default: ${CLUSTER_DRAIN_SECONDS} in a cluster, else 0)`,
    ).argParser(integerIn(0, 1_000_000)),
    'worker',
  ],
  plugin: [pluginOption(), 'worker'],
  hangTimeout: [hangTimeoutOption(), 'worker'],
  limit: [
    new Option(
      '--limit <name=value>',
      `change a limit (repeatable): ${Object.keys(DEFAULT_LIMITS).join(', ')}`,
    ).argParser(limitsFrom),
    'worker',
  ],
  keepDays: [
    new Option(
      '--keep-days <n>',
      'delete runs that ended longer ago (default: keep them all)',
    ).argParser(integerIn(1, 100_000)),
  ],
  corsOrigin: [
    new Option('--cors-origin <url>', 'let pages from there call the API (repeatable)').argParser(
      origins,
    ),
  ],
  publicUrl: [
    new Option('--public-url <url>', 'the address that clients use, behind a proxy').argParser(
      (text) => webAddress(text).href,
    ),
  ],
  yosys: [
    new Option(
      '--yosys <command>',
      'synthesise RTL by this confined command, as a server with tokens or --public-url otherwise will not',
    ),
  ],
  logLevel: [
    new Option('--log-level <level>', 'JSON lines on standard error')
      .choices(['debug', 'info', 'warn', 'error', 'silent'])
      .default('info'),
    'worker',
  ],
  demo: [new Option('--demo', 'import a bundled example, partition it and print the result')],
});

/** Gives a command its settings, each as a flag and as a `NETKILN_` variable. */
export function addSettings(command: Command, name: CommandName): Command {
  for (const [option, ...others] of Object.values(settings())) {
    if (name !== 'serve' && !others.includes(name)) continue;
    command.addOption(option.env(`NETKILN_${option.name().toUpperCase().replaceAll('-', '_')}`));
  }
  return command;
}

export interface ServiceConfig extends ServerConfig {
  readonly logLevel: string;
  readonly demo: boolean;
}

/** What a command's flags and variables say. A setting that it does not take has its default. */
export async function configOf(command: Command): Promise<ServiceConfig> {
  const defaults = Object.entries(settings()).map(([key, [option]]): [string, unknown] => [
    key,
    option.defaultValue,
  ]);
  const flags = { ...Object.fromEntries(defaults), ...command.opts<Flags>() };
  const isFromEnvironment = (name: keyof Flags): boolean =>
    command.getOptionValueSource(name) === 'env';
  const named = isFromEnvironment('plugin')
    ? flags.plugin?.[0].split(path.delimiter).filter(Boolean)
    : flags.plugin;
  const declined =
    isFromEnvironment('demo') && /^(|0|false|no)$/i.test(process.env.NETKILN_DEMO ?? '');
  return {
    host: flags.host || '127.0.0.1',
    port: flags.port,
    data: path.resolve(flags.data),
    database: flags.database,
    workers: flags.workers,
    memoryBytes: flags.memory * MEBIBYTE,
    drainSeconds: flags.drainTimeout ?? (flags.database ? CLUSTER_DRAIN_SECONDS : 0),
    plugins: await locatePlugins(named),
    hangSeconds: flags.hangTimeout,
    corsOrigins: flags.corsOrigin ?? [],
    publicUrl: flags.publicUrl,
    yosys: flags.yosys?.trim() || undefined,
    limits: { ...DEFAULT_LIMITS, ...flags.limit },
    keepDays: flags.keepDays,
    logLevel: flags.logLevel,
    demo: flags.demo === true && !declined,
  };
}
