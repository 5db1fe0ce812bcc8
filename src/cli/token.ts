import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { NetkilnError } from '../domain/errors.js';
import { ROLES, type Role } from '../storage/tables.js';
import type { TokenRecord, TokenStore } from '../storage/token-store.js';
import { addSettings, configOf } from './service-settings.js';
import { print, table } from './text.js';

interface Flags {
  readonly role: Role;
  readonly json?: boolean;
}

function userName(text: string): string {
  if (/^[\p{L}\p{N}][\p{L}\p{N}._@+-]{0,63}$/u.test(text)) return text;
  throw new InvalidArgumentError('Expected up to 64 letters, digits and . _ @ + -.');
}

const note = (text: string): boolean => process.stderr.write(`${text}\n`);

export function addTokenCommand(program: Command): void {
  const group = program.command('token').description('Manage who may use a server.');
  const add = (name: string, description: string): Command =>
    addSettings(group.command(name).description(description), 'token').option(
      '--json',
      'print the result as JSON',
    );

  add('create', 'Print a new token. It is shown only now.')
    .argument('<user>', 'whose it is; a user may have several', userName)
    .addOption(new Option('--role <role>', 'what it allows').choices(ROLES).default('write'))
    .action((user: string, { role, json }: Flags, command: Command) =>
      withTokens(command, async (tokens, place) => {
        const { secret, ...record } = await tokens.create(user, role);
        note(`Made token ${record.id} for ${user}, with the role ${role}, in ${place}.`);
        print(json ? JSON.stringify({ ...record, token: secret }) : secret);
      }),
    );

  add('list', 'List the tokens in force.').action(({ json }: Flags, command: Command) =>
    withTokens(command, async (tokens) => show(await tokens.all(), json)),
  );

  add('revoke', 'Revoke tokens, on running servers too.')
    .argument('<id-or-user>', "a token's id, or a user for all of theirs")
    .action((name: string, { json }: Flags, command: Command) =>
      withTokens(command, async (tokens, place) => {
        const all = await tokens.all();
        const byId = all.filter(({ id }) => id === name);
        const named = byId.length > 0 ? byId : all.filter(({ user }) => user === name);
        if (named.length === 0) {
          throw new NetkilnError('NOT_FOUND', `there is no token or user "${name}" in ${place}`);
        }
        for (const { id } of named) await tokens.revoke(id);
        show(named, json);
        if (named.length === all.length) {
          note('No token is left. Running servers admit nobody; a new one on loopback admits all.');
        }
      }),
    );
}

function show(tokens: readonly TokenRecord[], json = false): void {
  const rows = tokens.map(({ id, user, role, createdAt }) => [
    id,
    user,
    role,
    createdAt.toISOString(),
  ]);
  print(json ? JSON.stringify(tokens) : table([['id', 'user', 'role', 'created'], ...rows], ''));
}

async function withTokens(
  command: Command,
  use: (tokens: TokenStore, place: string) => Promise<void>,
): Promise<void> {
  const location = await configOf(command);
  if (
    command.name() !== 'create' &&
    location.database === undefined &&
    !existsSync(location.data)
  ) {
    throw new NetkilnError('NOT_FOUND', `there is no data folder ${location.data}`);
  }
  const { Database, describeLocation } = await import('../storage/database.js');
  const { TokenStore } = await import('../storage/token-store.js');
  const database = await Database.open(location, 'visitor');
  try {
    await use(new TokenStore(database), describeLocation(location));
  } finally {
    await database.destroy();
  }
}
