import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import { Option, type Command } from 'commander';
import { byId, find, listAll } from '../connection/collections.js';
import { connectAsAdmin } from '../connection/connect.js';
import { expiresOption, expiryOf } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { formatTime, table } from '../terminal/text.js';
import { bindingTo, requireChange } from './owners.js';

type Token = Schemas['Token'];

interface TokenOptions {
  readonly reporter?: string;
  readonly consumer?: string;
  readonly role?: NonNullable<Token['role']>;
  readonly description?: string;
  readonly expires?: string;
}

export function addTokenCommands(program: Command): void {
  const group = program.command('tokens').description('manage tokens');

  group
    .command('list')
    .description('show all tokens, without their secrets')
    .option('--revoked', 'show revoked ones too')
    .action(printing(list));
  group
    .command('add')
    .description('make a token, and print it')
    .addOption(
      new Option('--reporter <reporter>', 'for the reporter with this name or id').conflicts('consumer'),
    )
    .addOption(new Option('--consumer <consumer>', 'for the consumer with this name or id'))
    .addOption(
      new Option('--role <role>', 'for the admin routes')
        .choices(['viewer', 'operator', 'admin'])
        .conflicts(['reporter', 'consumer']),
    )
    .option('--description <text>', 'a note, which also serves as its name')
    .addOption(expiresOption())
    .action(printing(add));
  group
    .command('set')
    .description('change a token')
    .argument('<token>', 'its id or description')
    .option('--description <text>', 'a new description')
    .addOption(expiresOption())
    .hook('preAction', requireChange)
    .action(printing(set));
  group
    .command('revoke')
    .alias('remove')
    .description('revoke a token, at once and for good')
    .argument('<token>', 'its id or description')
    .action(printing(revoke));
}

async function list({ revoked }: { revoked?: true }): Promise<Result> {
  const client = await connectAsAdmin();
  const tokens = await listAll(client, 'tokens', { include_revoked: revoked });
  return { json: tokens, lines: await tableOf(client, tokens) };
}

async function add(options: TokenOptions): Promise<Result> {
  const client = await connectAsAdmin();
  const body = { ...(await bindingOf(client, options)), ...fieldsOf(options) };
  const issued = await unwrap(client.POST('/api/v1/admin/tokens', { body }));
  return {
    json: issued,
    lines: [issued.token],
    notes: [`Made the ${issued.kind} token with id ${issued.id}. Save it: it is not shown again.`],
  };
}

async function set(nameOrId: string, options: TokenOptions): Promise<Result> {
  const client = await connectAsAdmin();
  const request = { ...byId(await findToken(client, nameOrId)), body: fieldsOf(options) };
  const token = await unwrap(client.PATCH('/api/v1/admin/tokens/{id}', request));
  return { json: token, lines: await tableOf(client, [token]) };
}

async function revoke(nameOrId: string): Promise<Result> {
  const client = await connectAsAdmin();
  const { id, kind, hint } = await findToken(client, nameOrId);
  await unwrap(client.DELETE('/api/v1/admin/tokens/{id}', byId({ id })));
  return { json: { id, kind, hint }, lines: [`Revoked the ${kind} token with id ${id}, ending in ${hint}.`] };
}

function findToken(client: IrdbClient, nameOrId: string): Promise<Token> {
  // An easy mistake, and "not found" would quote the secret.
  if (/^irdb_[a-z]{3}_[A-Z2-7]{32}$/.test(nameOrId)) {
    throw new CommandError(
      'usage',
      "Give the token's id, not the token. `irdb tokens list` shows how each one ends.",
    );
  }
  return find(client, 'tokens', nameOrId);
}

async function bindingOf(
  client: IrdbClient,
  { reporter, consumer, role }: TokenOptions,
): Promise<Schemas['NewToken']> {
  if (reporter) return bindingTo('reporter', (await find(client, 'reporters', reporter)).id);
  if (consumer) return bindingTo('consumer', (await find(client, 'consumers', consumer)).id);
  if (role) return { kind: 'admin', role };
  throw new CommandError('usage', 'Say what the token is for, with --reporter, --consumer or --role.');
}

function fieldsOf({ description, expires }: TokenOptions): Schemas['TokenPatch'] {
  return { description, expires_at: expiryOf(expires) };
}

async function tableOf(client: IrdbClient, tokens: readonly Token[]): Promise<string[]> {
  const [reporters, consumers] = await Promise.all([
    listAll(client, 'reporters'),
    listAll(client, 'consumers'),
  ]);
  const ownerOf = (token: Token): { name: string } | undefined =>
    reporters.find(({ id }) => id === token.reporter_id) ??
    consumers.find(({ id }) => id === token.consumer_id);
  return table(tokens, {
    id: (token) => token.id,
    kind: (token) => token.kind,
    for: (token) => ownerOf(token)?.name ?? token.role ?? '-',
    'ends in': (token) => token.hint,
    expires: (token) => (token.revoked_at ? 'revoked' : formatTime(token.expires_at)),
    description: (token) => token.description,
  });
}
