import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { networkInterfaces } from 'node:os';
import { join as joinPath } from 'node:path';
import { comparePrefixes, formatAddress, parseAddress, SPECIAL_USE } from '@irdb/addresses';
import { CommandError, note } from '@irdb/terminal';
import { configText, describeLogs } from '../../discovery/config-text.js';
import { discover } from '../../discovery/discover.js';
import { journalHas } from '../../discovery/journal.js';
import { readCredentials, writeCredentials } from '../../host/credentials.js';
import type { HostFiles } from '../../host/files.js';
import { writeWhole } from '../../host/write-whole.js';
import { codeOf, reasonOf } from '../../system-error.js';
import type { Invitation } from './invitation.js';
import { areAccepted, leave, tradeCode } from './server.js';
import { addressToAllow } from './ssh-session.js';

const MAX_ADDRESSES = 8;

/** Gives the host its tokens and a config, unless it has them. If it gets no tokens, it leaves nothing behind. */
export async function join(invitation: Invitation, files: HostFiles): Promise<void> {
  const { url } = invitation;
  const earlier = readCredentials(files.credentials);
  if (earlier && new URL(earlier.url).href !== new URL(url).href) {
    throw new CommandError(
      'usage',
      `This host has joined ${earlier.url}. If that IRDB has only moved, change "url" in ${files.credentials}. To join another, run \`irdb-agent uninstall\` first, or delete that file.`,
    );
  }
  if (earlier && (await areAccepted(earlier))) {
    note(`This host has already joined ${url} as ${earlier.name}, and keeps its tokens.`);
    if (invitation.allowSsh) note("Only a new host can allowlist an address. Add yours in IRDB's console.");
  } else {
    if (earlier) note("IRDB no longer takes this host's tokens, so it has to join anew.");
    await enrol(invitation, files);
    // If only its reporter's token was revoked, the old host would stay in IRDB for ever, as a silent one.
    if (earlier) await leave(earlier).catch(() => undefined);
  }
  await writeConfig(files.config);
}

async function enrol({ url, code, name, allowSsh }: Invitation, files: HostFiles): Promise<void> {
  if (code === undefined) {
    throw new CommandError(
      'usage',
      'Joining needs a code. Get one with "Add host" in the console, or with `irdb hosts add`.',
    );
  }
  const created: string[] = [];
  try {
    await prepare(files.configDir, 0o755, created);
    await prepare(files.stateDir, 0o700, created);
    const allow = await addressToAllow(allowSsh);
    const credentials = await tradeCode(url, { code, name, addresses: publicAddresses(), allow });
    await writing(files.credentials, writeCredentials(files.credentials, credentials));
    note(`Joined ${url} as ${credentials.name}.`);
    if (allow) note(`Allowlisted ${allow}.`);
  } catch (error) {
    for (const directory of created) await rm(directory, { recursive: true, force: true });
    throw error;
  }
}

/** Makes a directory and writes to it, so that no code is spent on tokens that cannot be stored. */
async function prepare(directory: string, mode: number, created: string[]): Promise<void> {
  const topmost = await writing(directory, mkdir(directory, { recursive: true, mode }));
  if (topmost !== undefined) created.push(topmost);
  const trial = joinPath(directory, `.trial-${process.pid}`);
  await writing(
    directory,
    writeFile(trial, 'trial').finally(() => rm(trial, { force: true })),
  );
}

async function writeConfig(path: string): Promise<void> {
  if (existsSync(path)) {
    note(`${path} stays as it is.`);
    return;
  }
  const discovery = await discover('/', journalHas);
  await writing(path, writeWhole(path, configText(discovery), 0o644));
  const lines = describeLogs(discovery);
  note(lines.length > 0 ? `Wrote ${path}, with these logs:` : `Wrote ${path}.`);
  for (const line of lines) note(`  ${line}`);
  if (!discovery.journal && !discovery.findings.some(({ name }) => name === 'SSH')) {
    note(`warning: Found neither a journal nor a log of SSH. If this host has one, name it in ${path}.`);
  }
}

/** IPv4 first, since a host can have many temporary IPv6 addresses. */
function publicAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses = []) => addresses.flatMap(({ address }) => parseAddress(address) ?? []))
    .filter((address) => !SPECIAL_USE.covers(address))
    .sort(comparePrefixes)
    .map(formatAddress)
    .filter((address, at, all) => address !== all[at - 1])
    .slice(0, MAX_ADDRESSES);
}

function writing<T>(path: string, write: Promise<T>): Promise<T> {
  return write.catch((error: unknown) => {
    const advice = codeOf(error) === 'EACCES' ? ' Run this as root.' : '';
    throw new CommandError('failed', `Cannot write to ${path}: ${reasonOf(error)}.${advice}`);
  });
}
