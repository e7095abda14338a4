/** The built agent on the real systemd-journald and journalctl. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Program } from '@irdb/harness/program';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Envelopes } from '../../apps/agent/src/envelopes/envelopes.js';
import { isGenuine } from '../../apps/agent/src/parsers/senders.js';
import { readCheckpoint, writeCheckpoint } from '../../apps/agent/src/state/checkpoint.js';
import { flagged, logins } from '../../apps/agent/test/agent.js';
import { Journald, SYSLOG_SOCKET } from './journald.js';

const WAIT = { timeout: 20_000 };
const LOGGER = ['logger', '--socket', SYSLOG_SOCKET];
const AS_USER = ['setpriv', '--reuid=1000', '--regid=1000', '--clear-groups'];

let journald: Journald;
beforeEach(async () => {
  journald = await Journald.create();
});
afterEach(() => journald.remove());

function detect(args: string[], under: string[] = [], env = {}): Program {
  return journald.run([...under, process.execPath, journald.agent, 'detect', '--journal', ...args], { env });
}

async function follow(args: string[] = [], env = {}): Promise<Program> {
  const agent = detect(['--follow', '--state-dir', join(journald.directory, 'state'), ...args], [], env);
  await agent.printed('stderr', /^Following/m);
  return agent;
}

function log(lines: string): Promise<void> {
  return journald.write([...LOGGER, '--tag=nginx'], lines);
}

/** Returns whom the agent has flagged, once it has read all that was logged so far. */
async function flaggedBefore(agent: Program, last: string): Promise<string[]> {
  await log(logins(last));
  await agent.printed('stdout', new RegExp(`^${last} `, 'm'));
  return flagged(agent).filter((address) => address !== last);
}

/** The journalctl that follows. It is empty while there is none. */
function childOf({ pid }: Program): string {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ');
  return children.find((child) => ofProcess(child, 'cmdline').includes('--follow')) ?? '';
}

/** Empty for a process that has ended. */
function ofProcess(pid: string, file: string): string {
  try {
    return pid && readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

test('a batch run reads the journal with files, and not the lines of a local user or its own', async () => {
  await journald.start();
  const file = join(journald.directory, 'access.log');
  writeFileSync(file, logins('192.0.2.1', 7));
  await log(logins('192.0.2.1', 7));
  await journald.write(['systemd-cat', '--identifier=nginx'], logins('192.0.2.1', 7));
  await journald.write([...AS_USER, ...LOGGER, '--tag=nginx'], logins('192.0.2.2'));
  await journald.write(['systemd-cat', '--identifier=irdb-agent'], logins('192.0.2.3'));
  // The journal cuts a line after 48 KiB, and the JSON of bytes that are no text is four times as long.
  const forging = Buffer.concat([Buffer.alloc(48 * 1024, 0xff), Buffer.from(logins('192.0.2.4', 1))]);
  await journald.write(['systemd-cat', '--identifier=nginx'], Buffer.concat(Array(21).fill(forging)));

  const agent = detect([file]);
  await agent.output();
  expect(flagged(agent)).toEqual(['192.0.2.1']);
});

test("the real entry of a local user's `logger -t sshd` is refused, whether or not the process has ended", async () => {
  await journald.start();
  const line = 'Failed password for root from 192.0.2.1 port 22 ssh2\n';
  const logger = [...LOGGER, '-t', 'sshd'].join(' ');
  const untilLogged = 'until journalctl -q -t sshd | grep -q .; do :; done';
  await journald.write(['sh', '-c', `{ cat; ${untilLogged}; } | ${AS_USER.join(' ')} ${logger}`], line);
  // With the daemon held, the sender is gone before it is looked at.
  const held = (command: string) => ['sh', '-c', `kill -STOP $0; ${command}; kill -CONT $0`, journald.pid];
  await journald.write(held(`${AS_USER.join(' ')} ${logger}`), line);
  await journald.write([...AS_USER, 'systemd-cat', '-t', 'sshd'], line);
  await journald.write(['systemd-cat', '-t', 'sshd'], line);

  const entries = (await journald.journalctl('-t', 'sshd', '-o', 'json')).trimEnd().split('\n');
  const messages = entries.map((entry) => new Envelopes(Date.now).open(entry, 1));
  expect(messages.slice(0, 2).map(({ sender }) => sender.command)).toEqual(['logger', '']);
  expect(messages.map((message) => isGenuine(message, true))).toEqual([false, false, false, true]);
});

test.each(['SIGTERM', 'SIGKILL'] as const)(
  'no entry is lost or counted twice over %s and reboots',
  async (signal) => {
    await journald.start();
    await log(logins('192.0.2.99'));
    // No entry comes during the first run.
    await (await follow()).stop(signal);
    await log(logins('192.0.2.1', 10) + logins('192.0.2.2', 10));
    const second = await follow();
    expect(await flaggedBefore(second, '198.51.100.1')).toEqual([]);
    await second.stop(signal);

    // The flush gives every entry another cursor.
    await log(logins('192.0.2.1', 5) + logins('192.0.2.2', 5));
    await journald.journalctl('--flush');
    await journald.reboot();
    await journald.journalctl('--flush');
    // One entry lost would spare .1, and one counted twice would flag .2.
    await log(logins('192.0.2.1', 6) + logins('192.0.2.2', 5));
    const third = await follow();
    expect(await flaggedBefore(third, '198.51.100.2')).toEqual(['192.0.2.1']);
    expect(second.stderr + third.stderr).not.toContain('warning');
  },
);

test('after a vacuum it says so, and reads every entry that is left', async () => {
  await journald.start();
  await (await follow()).stop();
  await log('lost\n');
  await journald.journalctl('--rotate');
  await log(logins('192.0.2.1'));
  await journald.journalctl('--vacuum-size=1');

  const agent = await follow();
  expect(await flaggedBefore(agent, '198.51.100.1')).toEqual(['192.0.2.1']);
  expect(agent.stderr.match(/no longer has the last entry/g)).toHaveLength(1);
});

test('it does not wait for the time of a lost entry, when the clock has gone back over a reboot', async () => {
  await journald.start();
  await (await follow()).stop();
  await journald.reboot();
  const state = join(journald.directory, 'state');
  const checkpoint = (await readCheckpoint(state))!;
  const cursor = checkpoint.positions.journal!.cursor!.replace(';t=', ';t=1');
  await writeCheckpoint(state, {
    ...checkpoint,
    positions: { ...checkpoint.positions, journal: { cursor } },
  });

  const agent = await follow();
  await agent.printed('stderr', /no longer has the last entry/);
  expect(await flaggedBefore(agent, '198.51.100.1')).toEqual([]);
});

test('a line that Docker had begun before the start is not read from its middle', async () => {
  const send = (fields: string) => journald.write(['logger', '--journald'], `CONTAINER_ID=1\n${fields}`);
  await journald.start();
  await send('CONTAINER_PARTIAL_MESSAGE=true\nMESSAGE=192.0.2.9 - - [17/May/2025:10:00:00 +0000] "GET /');
  const agent = await follow();
  await send(`MESSAGE=${logins('192.0.2.1', 1)}`);
  await log(logins('192.0.2.1', 20));
  expect(await flaggedBefore(agent, '198.51.100.1')).toEqual([]);
});

test('journalctl has no token, is started again if it ends, and does not outlive the agent', async () => {
  await journald.start();
  await log(logins('192.0.2.1', 10) + logins('192.0.2.2', 10));
  const agent = await follow(['--from-start'], { IRDB_URL: 'http://127.0.0.1:9', IRDB_TOKEN: 'secret' });
  await expect.poll(() => childOf(agent), WAIT).not.toBe('');
  expect(ofProcess(childOf(agent), 'environ')).toMatch(/^PATH=[^\0]*\0LC_ALL=C\0$/);

  process.kill(Number(childOf(agent)), 'SIGKILL');
  await agent.printed('stderr', /journalctl ended with SIGKILL\. Starting it again in 1 s/);
  await journald.write([...LOGGER, '--size=1000000'], `${'x'.repeat(100_000)}\n`);
  await log(logins('192.0.2.1', 11) + logins('192.0.2.2', 10));
  expect(await flaggedBefore(agent, '198.51.100.1')).toEqual(['192.0.2.1']);

  await expect.poll(() => childOf(agent), WAIT).not.toBe('');
  const child = childOf(agent);
  await agent.stop('SIGKILL');
  await expect.poll(() => ofProcess(child, 'cmdline'), WAIT).toBe('');
});

test('without a journal it warns, and reads the one that comes', async () => {
  const agent = await follow();
  expect(agent.stderr).toContain("warning: The journal has none of the system's entries");
  await journald.start();
  await log(logins('192.0.2.1'));
  expect(await flaggedBefore(agent, '198.51.100.1')).toEqual(['192.0.2.1']);
  expect(await agent.stop()).toBe(0);
});

test('a user who sees only their own entries is told the group, and that group is enough', async () => {
  await journald.start();
  await journald.journalctl('--flush');
  await journald.write([...AS_USER, ...LOGGER], 'of the user\n');
  await log(logins('192.0.2.1'));
  // journald grants this through an ACL, which not every tmpfs has.
  await journald.run(['sh', '-c', 'chmod o+r /var/log/journal/*/user-1000.journal']).output();
  expect(await journald.run([...AS_USER, 'journalctl']).output()).toContain('of the user');

  const refused = detect([], AS_USER);
  const member = detect([], [...AS_USER.slice(0, -1), '--groups=systemd-journal']);
  expect(await refused.exited).toBe(1);
  expect(refused.stderr).toContain('Add it to the group systemd-journal');
  await member.output();
  expect(flagged(member)).toEqual(['192.0.2.1']);
});
