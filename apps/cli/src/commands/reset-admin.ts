import { randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { unwrap } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { byId, listAll } from '../connection/collections.js';
import { adminClient } from '../connection/connect.js';
import { findTarget } from '../connection/target.js';
import { printing, type Result } from '../terminal/output.js';

export function addResetAdminCommand(program: Command): void {
  program
    .command('reset-admin')
    .description('recover a lost login: print a new admin password')
    .option('--username <name>', 'the local user, who is created or enabled if need be', 'admin')
    .option('--password-stdin', 'read the password from stdin instead')
    .action(printing(resetAdmin));
}

async function resetAdmin({
  username,
  passwordStdin,
}: {
  username: string;
  passwordStdin?: true;
}): Promise<Result> {
  const target = await findTarget();
  // Whoever needs this may well have a dead token in IRDB_TOKEN.
  const client = adminClient({ ...target, token: target.local?.adminToken ?? target.token });
  const generated = passwordStdin ? undefined : randomBytes(16).toString('hex');
  const password = generated ?? (await text(process.stdin)).replace(/\r?\n$/, '');

  const before = (await listAll(client, 'users')).find((user) => user.username === username);
  if (before?.source === 'oidc') {
    throw new CommandError(
      'failed',
      `"${username}" is a user of the OIDC provider. Choose another --username.`,
    );
  }
  const fields = { password, role: 'admin' } as const;
  const user = await unwrap(
    before
      ? client.PATCH('/api/v1/admin/users/{id}', { ...byId(before), body: { ...fields, disabled: false } })
      : client.POST('/api/v1/admin/users', { body: { ...fields, username } }),
  );
  const advice = generated ? ' Save the password: it is not shown again.' : '';
  return {
    json: { ...user, password: generated },
    lines: generated ? [generated] : [],
    notes: [`${before ? 'Reset' : 'Created'} the admin user ${user.username}.${advice}`],
  };
}
