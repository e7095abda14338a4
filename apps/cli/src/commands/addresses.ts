import { unwrap } from '@irdb/client';
import { Argument, type Command } from 'commander';
import { connectAsAdmin } from '../connection/connect.js';
import { prefixArgument } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';
import { table } from '../terminal/text.js';
import { noteOnNetwork, warnIfListed, warnIfUnlisted } from './describe-verdicts.js';
import { byIp, detailOf, type IpDetail } from './ip-detail.js';

export function addAddressCommands(program: Command): void {
  program
    .command('ban')
    .description('set the reputation to 0, which lists it until it recovers')
    .addArgument(prefixArgument('ip'))
    .action(printing(ban));
  program
    .command('unban')
    .description('restore the reputation, and clear scores and its own block')
    .addArgument(prefixArgument('ip'))
    .action(printing(unban));
  program
    .command('reputation')
    .description('show the reputation, from 100 (clean) to 0')
    .addArgument(prefixArgument('ip'))
    .action(printing(async (ip: string) => reputationOf(await detailOf(await connectAsAdmin(), ip))));
  program
    .command('reviewed')
    .description("mark a reputation below 100 as a person's verdict, or not")
    .addArgument(prefixArgument('ip'))
    .addArgument(new Argument('<reviewed>').choices(['true', 'false']))
    .action(printing(review));
}

async function ban(ip: string): Promise<Result> {
  const client = await connectAsAdmin();
  const detail = await unwrap(client.POST('/api/v1/admin/ips/{ip}/ban', byIp(ip)));
  return { json: detail, lines: [`Banned ${detail.subject}.`], notes: warnIfUnlisted(detail) };
}

async function unban(ip: string): Promise<Result> {
  const client = await connectAsAdmin();
  const detail = await unwrap(client.POST('/api/v1/admin/ips/{ip}/unban', byIp(ip)));
  return {
    json: detail,
    lines: [`Unbanned ${detail.subject}.`],
    notes: [...warnIfListed(detail), ...noteOnNetwork(detail)],
  };
}

async function review(ip: string, flag: string): Promise<Result> {
  const client = await connectAsAdmin();
  const body = { reviewed: flag === 'true' };
  return reputationOf(await unwrap(client.POST('/api/v1/admin/ips/{ip}/reviewed', { ...byIp(ip), body })));
}

function reputationOf({ ip, subject, reputation, reviewed, status }: IpDetail): Result {
  const json = { ip, subject, reputation, reviewed, status };
  const lines = table([json], {
    subject: () => subject,
    reputation: () => reputation,
    reviewed: () => String(reviewed),
    status: () => status,
  });
  return { json, lines };
}
