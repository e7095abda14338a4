import { join } from 'node:path';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { find, listAll } from '../connection/collections.js';
import { adminClient, clientFor, kindOf } from '../connection/connect.js';
import { isRefusal } from '../connection/refusal.js';
import { findTarget, type Target } from '../connection/target.js';
import { readIfPresent, writePrivately } from '../local/data-dir.js';
import { parseNumber, parseObject } from '../terminal/arguments.js';
import { printing, type Result } from '../terminal/output.js';

const LOCAL_REPORTER = {
  name: 'cli',
  description: "Reports made with `irdb report` on the server's machine",
};

/** Not in `secrets.json`: rewriting that could race with the server, or under sudo take the file from it. */
const TOKEN_FILE = 'cli-reporter-token';

type Report = Schemas['NewReport'];
type Receipt = Schemas['ReportReceipt'];

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description('report abuse')
    .argument('<ip>', 'an IPv4 or IPv6 address')
    .argument('<category>', 'such as brute_force, spam, scanner, web_attack or malware')
    .option('--count <number>', 'how many events this stands for', parseNumber)
    .option('--metadata <json>', 'evidence, as a JSON object', parseObject)
    .action(printing(report));
}

async function report(
  ip: string,
  category: string,
  options: Pick<Report, 'count' | 'metadata'>,
): Promise<Result> {
  const target = await findTarget();
  const body = { ip, category, ...options };
  const receipt = await (kindOf(target.token) === 'reporter'
    ? send(target, body)
    : sendLocally(target, body));
  return { json: receipt, lines: [`Reported ${receipt.ip} for ${category}.`] };
}

function send(target: Target, body: Report): Promise<Receipt> {
  return unwrap(clientFor(target).POST('/api/v1/report', { body }));
}

async function sendLocally(target: Target, body: Report): Promise<Receipt> {
  if (!target.local) {
    throw new CommandError(
      'unauthorized',
      'Reporting needs a reporter token (irdb_rep_…) in IRDB_TOKEN. `irdb reporters add NAME` makes one.',
    );
  }
  const admin = adminClient(target);
  try {
    return await sendAsLocalReporter(admin, target, join(target.local.dataDir, TOKEN_FILE), body);
  } catch (error) {
    if (!isRefusal(error, 400) || !error.body.details?.category) throw error;
    const slugs = (await listAll(admin, 'categories')).map(({ slug }) => slug);
    throw new CommandError(
      'usage',
      `"${body.category}" is not a known category. There are: ${slugs.join(', ')}.`,
    );
  }
}

async function sendAsLocalReporter(
  admin: IrdbClient,
  target: Target,
  path: string,
  body: Report,
): Promise<Receipt> {
  const refuseFile = (error: unknown): never => {
    throw new CommandError(
      'failed',
      `Cannot keep the reporter's token: ${(error as Error).message}. Delete ${path}.`,
    );
  };
  const kept = /irdb_rep_\w+/.exec((await readIfPresent(path).catch(refuseFile)) ?? '')?.[0];
  try {
    if (kept) return await send({ ...target, token: kept }, body);
  } catch (error) {
    // The token was revoked, or its reporter deleted. The report was not counted, so it can go again.
    if (!isRefusal(error, 401)) throw error;
  }
  const token = await issueLocalToken(admin);
  await writePrivately(path, `${token}\n`).catch(refuseFile);
  return send({ ...target, token }, body);
}

async function issueLocalToken(admin: IrdbClient): Promise<string> {
  const { id } = await unwrap(admin.POST('/api/v1/admin/reporters', { body: LOCAL_REPORTER })).catch(
    (error: unknown) => {
      if (isRefusal(error, 409)) return find(admin, 'reporters', LOCAL_REPORTER.name);
      throw error;
    },
  );
  const body = { kind: 'reporter', reporter_id: id, description: 'irdb report' } as const;
  return (await unwrap(admin.POST('/api/v1/admin/tokens', { body }))).token;
}
