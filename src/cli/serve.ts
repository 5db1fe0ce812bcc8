import { availableParallelism } from 'node:os';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_LIMITS } from '../domain/limits.js';
import type { ServerConfig } from '../server/server.js';
import { hangTimeoutOption, integerIn } from './flags.js';
import { locatePlugins, pluginOption } from './plugins.js';

interface ServeFlags {
  readonly host: string;
  readonly port: number;
  readonly data: string;
  readonly workers: number;
  readonly plugin?: string[];
  readonly hangTimeout: number;
  readonly corsOrigin?: string[];
  readonly publicUrl?: string;
  readonly logLevel: string;
  readonly demo?: boolean;
}

function webAddress(text: string): URL {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError('Expected an address such as http://localhost:5173.');
}

function origins(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((address) => webAddress(address.trim()).origin)];
}

export function addServeCommand(program: Command): void {
  const options = [
    new Option('--host <address>', 'the address to listen on').default('127.0.0.1'),
    new Option('--port <n>', 'the port; 0 takes a free one')
      .argParser(integerIn(0, 65_535))
      .default(4000),
    new Option('--data <dir>', 'where circuits and runs are kept').default('.netkiln'),
    new Option('--workers <n>', 'runs at once; others wait')
      .argParser(integerIn(0, 1024))
      .default(availableParallelism(), 'one for each core'),
    pluginOption(),
    hangTimeoutOption(),
    new Option('--cors-origin <url>', 'let pages from there call the API (repeatable)').argParser(
      origins,
    ),
    new Option('--public-url <url>', 'the address that clients use, behind a proxy').argParser(
      (text) => webAddress(text).href,
    ),
    new Option('--log-level <level>', 'JSON lines on standard error')
      .choices(['debug', 'info', 'warn', 'error', 'silent'])
      .default('info'),
    new Option('--demo', 'import a bundled example, partition it and print the result'),
  ];
  const command = program.command('serve').description('Start the GraphQL service.');
  for (const option of options) {
    command.addOption(option.env(`NETKILN_${option.name().toUpperCase().replaceAll('-', '_')}`));
  }
  command.action(async (flags: ServeFlags) => {
    const isFromEnvironment = (name: string): boolean =>
      command.getOptionValueSource(name) === 'env';
    const named = isFromEnvironment('plugin')
      ? flags.plugin?.[0].split(path.delimiter).filter(Boolean)
      : flags.plugin;
    const declined =
      isFromEnvironment('demo') && /^(|0|false|no)$/i.test(process.env.NETKILN_DEMO ?? '');
    const config: ServerConfig = {
      host: flags.host || '127.0.0.1',
      port: flags.port,
      dataFolder: path.resolve(flags.data),
      workers: flags.workers,
      plugins: await locatePlugins(named),
      hangSeconds: flags.hangTimeout,
      corsOrigins: flags.corsOrigin ?? [],
      publicUrl: flags.publicUrl,
      limits: DEFAULT_LIMITS,
    };
    // Only this command loads Apollo and the database.
    const { serve } = await import('./service.js');
    await serve(config, { logLevel: flags.logLevel, demo: flags.demo === true && !declined });
  });
}
