/** What reporters and consumers have in common: each has a name and owns tokens. */
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { byId, find } from '../connection/collections.js';
import { connectAsAdmin } from '../connection/connect.js';
import { printing, type Result } from '../terminal/output.js';
import { formatTime } from '../terminal/text.js';

type OwnerKind = 'reporter' | 'consumer';

export function bindingTo(kind: OwnerKind, id: number): Schemas['NewToken'] {
  return kind === 'reporter' ? { kind, reporter_id: id } : { kind, consumer_id: id };
}

export function formatActivity(lastAt: string | null, isQuiet: boolean): string {
  return formatTime(lastAt) + (isQuiet ? ' (quiet)' : '');
}

/** Stdout gets the token alone, so that `$(irdb reporters add web)` is the token. */
export async function issueFirstToken(
  client: IrdbClient,
  kind: OwnerKind,
  owner: { id: number; name: string },
): Promise<Result> {
  const { id, token } = await unwrap(
    client.POST('/api/v1/admin/tokens', { body: bindingTo(kind, owner.id) }),
  );
  return {
    json: { ...owner, token_id: id, token },
    lines: [token],
    notes: [`Added the ${kind} ${owner.name}. Save its token: it is not shown again.`],
  };
}

export function addRemoveCommand(group: Command, kind: OwnerKind, notes: readonly string[] = []): void {
  const remove = async (nameOrId: string): Promise<Result> => {
    const client = await connectAsAdmin();
    const owner = await find(client, `${kind}s`, nameOrId);
    await unwrap(client.DELETE(`/api/v1/admin/${kind}s/{id}`, byId(owner)));
    return { json: owner, lines: [`Removed the ${kind} ${owner.name} and its tokens.`], notes };
  };
  group
    .command('remove')
    .description(`remove a ${kind} and its tokens`)
    .argument(`<${kind}>`, 'its name or id')
    .action(printing(remove));
}

/** A hook for a `set` command, which would otherwise succeed at doing nothing. */
export function requireChange(command: Command): void {
  if (Object.keys(command.opts()).length > 0) return;
  const flags = command.options.map(({ long }) => long).join(', ');
  throw new CommandError('usage', `Nothing to change. Give one or more of ${flags}.`);
}
