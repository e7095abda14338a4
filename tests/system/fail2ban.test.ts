/** From a log line to a refused connection, through Debian's fail2ban and nftables and the shipped examples. */
import { existsSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { FAMILIES, Network, type Client } from '@irdb/harness/network';
import { Program } from '@irdb/harness/program';
import { linesOf, pull } from '@irdb/harness/requests';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Fail2ban } from './fail2ban-server.js';
import { gatewayTo, reportsOf } from './stored-reports.js';

const installation = new Installation();
let irdb: RunningIrdb;
let network: Network;
let url: string;
let fail2ban: Fail2ban;
let attacker: Client;
let visitor: Client;

function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 100 });
}

function firstReportOf(ip: string) {
  return eventually(async () => {
    const reports = await reportsOf(irdb, ip);
    expect(reports).toHaveLength(1);
    return reports[0]!;
  });
}

function logged(text: string): Promise<void> {
  return eventually(() => expect(fail2ban.log).toContain(text));
}

beforeAll(async () => {
  network = await Network.create();
  [irdb, attacker, visitor] = await Promise.all([
    installation.start(),
    network.addClient(),
    network.addClient(),
    network.serve(),
  ]);
  url = await network.server.relay(irdb.url);

  fail2ban = new Fail2ban(network.server, join(installation.directory, 'fail2ban'));
  fail2ban.setJail('mail', 'category=spam, matches=false');
  fail2ban.setJail('bad-category', 'category=no_such_thing');
  fail2ban.setJail('bad-option', 'match=false');
  fail2ban.reportTo(url, irdb.credentials.reporterToken);
  const firewall = network.server.run('examples/consumers/irdb-nftables.sh', ['--loop'], {
    env: {
      IRDB_URL: url,
      IRDB_TOKEN: irdb.credentials.consumerToken,
      IRDB_STATE_DIR: join(installation.directory, 'consumers'),
    },
  });
  await Promise.all([fail2ban.start(), firewall.printed('stdout', /Loaded 0 entries/)]);
});

afterAll(async () => {
  await network.remove();
  await installation.remove();
});

test('failed logins become a report, a list entry and a refused connection, until an unban', async () => {
  const canConnect = (client: Client) => Promise.all(FAMILIES.map((family) => client.canConnect(family)));
  await eventually(async () => expect(await canConnect(attacker)).toEqual([true, true]));

  fail2ban.failLogins('sshd', visitor.addresses[4], 'alice', 1);
  for (const family of FAMILIES) fail2ban.failLogins('sshd', attacker.addresses[family]);

  for (const family of FAMILIES) {
    expect(await firstReportOf(attacker.addresses[family])).toMatchObject({
      category: 'brute_force',
      count: 1,
      metadata: { source: 'fail2ban', jail: 'sshd', failures: 5 },
    });
  }
  await eventually(async () => expect(await canConnect(attacker)).toEqual([false, false]));
  expect(linesOf((await pull(irdb)).body)).toEqual([attacker.addresses[4], attacker.subnet]);
  await eventually(async () => expect(await canConnect(visitor)).toEqual([true, true]));

  await Promise.all(
    FAMILIES.map((family) => installation.command(['unban', attacker.addresses[family]]).output()),
  );
  await eventually(async () => expect(await canConnect(attacker)).toEqual([true, true]));
});

test('hostile log text arrives as text, and runs nothing', async () => {
  const canary = join(installation.directory, 'canary');
  const texts = [
    `$(touch ${canary}) \`touch ${canary}\` '; touch ${canary}; ' "; touch ${canary}; "`,
    '"},"ip":"203.0.113.250","x":{" \\ \\" \\n \\u0000 \\',
    '<ip> <matches> <F-USER> <br> %(known/action)s %s %n 100% {0} $IRDB_TOKEN',
    'tab\t bell\x07 escape\x1b[2J delete\x7f return\r separator\u2028 é 😀',
  ];
  const cases: [sent: string | Buffer, stored: string][] = [
    ...texts.map((text): [string, string] => [text, text]),
    ['nul\0byte', 'nul\ufffdbyte'],
    [Buffer.from([0x61, 0xff, 0x62, 0xc3, 0x63]), 'a\ufffdb\ufffdc'],
  ];
  for (const [index, [sent]] of cases.entries()) fail2ban.failLogins('sshd', `203.0.113.${index + 1}`, sent);
  fail2ban.failLogins('sshd', '203.0.113.9', '\x01'.repeat(5000));

  for (const [index, [, stored]] of cases.entries()) {
    const { metadata } = await firstReportOf(`203.0.113.${index + 1}`);
    expect(metadata?.matches).toEqual(Array(5).fill(expect.stringContaining(`user ${stored} from `)));
  }
  const { metadata } = await firstReportOf('203.0.113.9');
  expect(metadata?.matches).toEqual([expect.stringContaining('\x01'.repeat(400))]);
  expect(existsSync(canary)).toBe(false);
  expect(await reportsOf(irdb, '203.0.113.250')).toEqual([]);
});

test('a jail has its own category, can keep its lines to itself, and changes with a reload', async () => {
  fail2ban.failLogins('mail', '203.0.113.20', 'hunter2');
  const { category, metadata } = await firstReportOf('203.0.113.20');
  expect([category, metadata]).toEqual(['spam', { source: 'fail2ban', jail: 'mail', failures: 5 }]);

  fail2ban.setJail('mail', 'category=scanner');
  await fail2ban.client('reload');
  await fail2ban.client('set', 'mail', 'banip', '203.0.113.21');
  expect(await firstReportOf('203.0.113.21')).toMatchObject({ category: 'scanner' });
});

test('a mistake in a jail is named in the log, and its local bans go on', async () => {
  fail2ban.failLogins('bad-category', '203.0.113.30');
  fail2ban.failLogins('bad-option', '203.0.113.31');
  await logged('the report of 203.0.113.30 was refused: 400');
  await logged('irdb.py has no option match');
  await eventually(() =>
    expect(['203.0.113.30', '203.0.113.31'].every((ip) => fail2ban.hasBanned(ip))).toBe(true),
  );
  expect(await reportsOf(irdb, '203.0.113.31')).toEqual([]);
});

test('local bans do not wait for a silent IRDB, and a report whose reply was lost counts once', async () => {
  const held: ServerResponse[] = [];
  const gateway = gatewayTo(irdb, (response) => held.push(response));
  const port = await network.server.listen((socket) => gateway.emit('connection', socket));
  fail2ban.reportTo(`http://127.0.0.1:${port}`, irdb.credentials.reporterToken);

  fail2ban.failLogins('sshd', '203.0.113.40');
  await eventually(() => expect(held).toHaveLength(1));
  fail2ban.failLogins('sshd', '203.0.113.41');
  await eventually(() => expect(fail2ban.hasBanned('203.0.113.41')).toBe(true));
  expect(await reportsOf(irdb, '203.0.113.41')).toEqual([]);
  expect(await new Program('ps', ['-eww', '-o', 'args']).output()).not.toContain(
    irdb.credentials.reporterToken,
  );

  fail2ban.reportTo(url, irdb.credentials.reporterToken);
  for (const response of held) response.destroy();
  await firstReportOf('203.0.113.41');
  expect(fail2ban.log).toContain("can't report 203.0.113.40, trying again");
  expect(await reportsOf(irdb, '203.0.113.40')).toHaveLength(1);
});

test('a restart does not report the restored bans again', async () => {
  fail2ban.failLogins('sshd', '203.0.113.50');
  await firstReportOf('203.0.113.50');
  await fail2ban.stop();
  await fail2ban.start();
  await logged('Restore Ban 203.0.113.50');

  // A jail's reports are sent in order, so a second one of the first address would be there before this.
  fail2ban.failLogins('sshd', '203.0.113.51');
  await firstReportOf('203.0.113.51');
  expect(await reportsOf(irdb, '203.0.113.50')).toHaveLength(1);
});

test('the token is neither in the debug log nor in a dump of the configuration', async () => {
  for (const text of [fail2ban.log, await fail2ban.client('--dump-pretty')]) {
    expect(text).toContain('irdb.py');
    expect(text).not.toContain(irdb.credentials.reporterToken);
  }
});
