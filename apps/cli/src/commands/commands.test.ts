/** Every command, through the built binary. The tests share one server, so each has addresses of its own. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient, unwrap, type IrdbClient } from '@irdb/client';
import { httpServer } from '@irdb/harness/fixtures';
import { Installation, IRDB_BINARY, type RunningIrdb } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { linesOf, pull, report } from '@irdb/harness/requests';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { operatorOf, withToken } from '../../test/operator.js';

const site = new Installation();
const { run, text, json } = operatorOf(site);
let irdb: RunningIrdb;
let admin: IrdbClient;

beforeAll(async () => {
  irdb = await site.start();
  admin = createClient({ url: irdb.url, token: irdb.credentials.adminToken });
});
afterAll(() => site.remove());

const listed = async () => linesOf((await pull(irdb)).body);
const detailOf = (ip: string) => unwrap(admin.GET('/api/v1/admin/ips/{ip}', { params: { path: { ip } } }));
const add = (collection: 'blocks' | 'allowlist', cidr: string, reason = 'test') =>
  unwrap(admin.POST(`/api/v1/admin/${collection}`, { body: { cidr, reason } }));
const refusal = (status: number, words: string) => ({
  status,
  stdout: '',
  stderr: expect.stringContaining(words),
});

describe.concurrent('addresses', () => {
  test('ban, reputation, reviewed and unban', async () => {
    expect(await run('ban 192.0.2.1')).toEqual({ status: 0, stdout: 'Banned 192.0.2.1.\n', stderr: '' });
    expect(await text('reputation 192.0.2.1')).toBe(
      'SUBJECT    REPUTATION  REVIEWED  STATUS\n192.0.2.1  0           true      listed',
    );
    expect(await json('reviewed 192.0.2.1 false')).toMatchObject({ reputation: 0, reviewed: false });
    expect(await run('unban 192.0.2.1')).toEqual({ status: 0, stdout: 'Unbanned 192.0.2.1.\n', stderr: '' });
    expect(await run('reviewed 192.0.2.1 true')).toMatchObject(refusal(1, '100'));
  });

  test('unban warns of what still lists an address, and ban of what spares it', async () => {
    await add('blocks', '192.0.2.8/30', 'botnet');
    expect((await run('unban 192.0.2.9')).stderr).toContain(
      'moderate: Listed, because 192.0.2.8/30 is blocked manually ("botnet").',
    );
    expect((await run('ban 10.0.0.1')).stderr).toMatch(/no policy lists 10.0.0.1.*private/s);
  });

  test('why gives a sentence for each policy, then the evidence', async () => {
    await text(
      'report 2001:db8:1::7 spam --count 3 --metadata {"port":25}',
      withToken(irdb.credentials.reporterToken),
    );

    const why = await text('why 2001:db8:1::7');

    expect(why).toMatch(
      /moderate: Listed until \S+Z, because 2001:db8:1::\/64 has reached the threshold for spam\./,
    );
    expect(why).toContain(
      'cautious: Not listed, because this policy needs a score of 2.5 for spam, from at least 2',
    );
    expect(why).toMatch(/spam +3\.00 +1 /);
    expect(why).toMatch(/2001:db8:1::7 +spam +3 +quickstart +counted +\{"port":25\}/);
  });

  test('report makes the reporter cli once, and outlives its removal', async () => {
    const path = join(site.dataDir, 'cli-reporter-token');
    expect(await text('report 192.0.2.20 spam')).toBe('Reported 192.0.2.20 for spam.');
    const token = readFileSync(path, 'utf8');
    expect(await run('report 192.0.2.20 spma')).toMatchObject(refusal(2, 'brute_force'));
    expect(readFileSync(path, 'utf8')).toBe(token);
    expect(statSync(path).mode & 0o777).toBe(0o600);

    await text('reporters remove cli');
    expect(await json('report 192.0.2.21 spam')).toMatchObject({ ip: '192.0.2.21' });
    expect((await detailOf('192.0.2.21')).reports).toMatchObject([{ reporter: 'cli' }]);
  });
});

describe.concurrent('entries', () => {
  test('block adds, changes only with --force, and removes exactly its prefix', async () => {
    expect(await text('block 198.51.100.1/28 --reason scan --expires 2099-01-01T02:00+02:00')).toBe(
      'Blocked 198.51.100.0/28 (normalised from 198.51.100.1/28) until 2099-01-01T00:00:00Z.',
    );
    expect(await listed()).toContain('198.51.100.0/28');
    expect(await run('block 198.51.100.0/28')).toMatchObject(refusal(1, '--force'));
    expect(await json('block 198.51.100.0/28 --force --expires never')).toMatchObject({
      reason: 'scan',
      expires_at: null,
    });
    expect(await run('block 198.51.100.5 --remove')).toMatchObject(refusal(1, '198.51.100.0/28'));
    await text('block 198.51.100.0/28 --remove');
    expect(await listed()).not.toContain('198.51.100.0/28');
  });

  test('allow takes an address off the list, for a duration, until it is removed', async () => {
    await report(irdb, '198.51.100.40');
    const entry = await json('allow 198.51.100.40 --expires 7d');
    expect(Math.round((Date.parse(entry.expires_at) - Date.parse(entry.created_at)) / 3_600_000)).toBe(168);
    expect(await listed()).not.toContain('198.51.100.40');
    await text('allow 198.51.100.40 --remove');
    expect(await listed()).toContain('198.51.100.40');
  });

  test('a very wide prefix needs --force', async () => {
    expect(await run('allow 0.0.0.0/0')).toMatchObject(refusal(2, '--force'));
    expect(await text('block 3000::/12 --force')).toBe('Blocked 3000::/12 with no expiry.');
  });

  test('import list reads a file in any encoding, shows progress and skipped lines, and has a dry run', async () => {
    const file = join(site.directory, 'list.txt');
    writeFileSync(file, '\ufeff203.0.113.1\r\n203.0.113.999\r\n203.0.113.2\r\n', 'utf16le');

    expect(await json(`import list ${file} --dry-run`)).toMatchObject({ imported: 2, dry_run: true });
    expect(await listed()).not.toContain('203.0.113.1');

    const { stdout, stderr } = await run(`import list ${file} --reason leak --expires 2099-01-01`);
    expect(stdout).toMatch(
      /^Imported 2 entries into the manual blocks; 0 were there already, 1 line skipped.*\n {2}2 +\S/s,
    );
    expect(stderr).toMatch(/Reading .*list.txt.*Importing 1 KiB/s);
    expect((await detailOf('203.0.113.2')).blocks).toMatchObject([
      { reason: 'leak', expires_at: '2099-01-01T00:00:00.000Z' },
    ]);
  });
});

test('exceptions shows every page of an allowlist imported from stdin, and its feeds', async () => {
  const addresses = Array.from({ length: 450 }, (_, at) => `2001:db8:a:${(at + 1).toString(16)}::1`);
  await text('import list - --allowlist', { input: addresses.join('\n') });
  const { href: url } = await httpServer((_, response) => response.end('198.18.0.0/24\n'));
  for (const target of ['allowlist', 'blocklist'] as const) {
    await unwrap(
      admin.POST('/api/v1/admin/feeds', { body: { name: `${target}-feed`, url, target, enabled: false } }),
    );
  }

  const shown = await text('exceptions');

  expect(shown.match(/^2001:db8:a:\S+/gm)?.sort()).toEqual(addresses.sort());
  expect(shown).toMatch(/allowlist-feed +0 +never +disabled/);
  expect(shown).not.toContain('blocklist-feed');
});

test('feeds refresh fails on a copy that is held back, until it is forced', async () => {
  const { href: url } = await httpServer((_, response) => response.end('192.0.2.9 has exceeded its quota'));
  await unwrap(admin.POST('/api/v1/admin/feeds', { body: { name: 'doubtful', url, enabled: false } }));

  expect(await run('feeds refresh doubtful')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/held back.*error message.*--force/),
  });
  expect(await text('feeds refresh doubtful --force')).toBe('Refreshed doubtful: 1 entry.');
  expect(await text('feeds list')).toMatch(/blocklist +doubtful +1 /);
});

// Not concurrent: it compares whole lists, which other tests change.
test('list prints what a firewall gets, with either kind of token', async () => {
  await Promise.all([report(irdb, '198.19.0.0'), report(irdb, '198.19.0.1')]);
  const consumer = withToken(irdb.credentials.consumerToken);
  expect((await run('list')).stdout).toBe((await pull(irdb)).body);
  expect((await run('list --family 4 --aggregate --format mikrotik', consumer)).stdout).toBe(
    (await pull(irdb, { family: '4', aggregate: true, format: 'mikrotik' })).body,
  );
  expect(await json('list --policy cautious')).toMatchObject({ policy: 'cautious' });
  expect(await run('list --policy strict', consumer)).toMatchObject(refusal(2, 'admin token'));
  expect(await run('list --policy lax')).toMatchObject(refusal(1, 'strict, moderate, cautious'));
});

describe.concurrent('output', () => {
  test("users' text can't control the terminal, and stays whole in JSON", async () => {
    const reason = 'a\x1b[2J\x9b\nb\u202e';
    await add('allowlist', '198.51.100.99', reason);
    const [shown, asJson] = await Promise.all([text('why 198.51.100.99'), text('why 198.51.100.99 --json')]);

    expect(shown).toContain(String.raw`a\u001b[2J\u009b\u000ab\u202e`);
    expect((shown + asJson).replaceAll('\n', '')).toMatch(/^[ -~]+$/);
    expect(JSON.parse(asJson).allowlist[0].reason).toBe(reason);
  });

  test('a closed pipe is no failure', async () => {
    const script = '{ "$0" "$1" tokens list; echo "status $?" >&2; } | true';
    const shell = new Program('sh', ['-c', script, process.execPath, IRDB_BINARY], {
      env: { DATA_DIR: site.dataDir },
    });
    await shell.exited;
    expect(shell.stderr).toBe('status 0\n');
  });
});

describe.concurrent('access', () => {
  test('a reporter is added with a token, changed, retracted and removed', async () => {
    const token = await text('reporters add web --trust 2');
    await text('report 192.0.2.30 scanner', withToken(token));
    expect(await text('reporters list')).toMatch(/^\d+ +web +2 /m);
    const { id } = await json('reporters set web --trust 0 --name www');
    expect(await json('reporters retract www --since 2h')).toEqual({ reports: 1, subjects: 1 });
    expect(await listed()).not.toContain('192.0.2.30');
    expect(await json(`reporters remove ${id}`)).toMatchObject({ name: 'www', trust: 0 });
    expect(await run('report 192.0.2.30 scanner', withToken(token))).toMatchObject(refusal(3, 'revoked'));
  });

  test("a reporter's ceiling is set, reached and lifted", async () => {
    const token = await text('reporters add small --max-new-subjects 1');
    await text('report 192.0.2.31 scanner', withToken(token));
    expect(await run('report 192.0.2.32 scanner', withToken(token))).toMatchObject(
      refusal(4, 'max_new_subjects_per_day'),
    );
    expect(await text('reporters list')).toMatch(/ small .* 1 of 1 \(limit reached: new_subjects\)/);
    expect(await json('reporters set small --max-new-subjects none')).toMatchObject({
      max_new_subjects_per_day: null,
      limit_reached: null,
    });
  });

  test('a consumer is added with a token, moved to another policy and removed', async () => {
    const { token, policy } = await json('consumers add edge');
    expect(policy).toBe('moderate');
    await text('consumers set edge --policy strict');
    expect(await json('list', withToken(token))).toMatchObject({ policy: 'strict' });
    expect(await text('consumers list')).toMatch(/^\d+ +edge +strict /m);
    await text('consumers remove edge');
    expect(await run('consumers remove edge')).toMatchObject(refusal(1, 'irdb consumers list'));
  });

  test('a token is made, changed and revoked, and is never shown again', async () => {
    const token = await text('tokens add --role viewer --description audit');
    expect(await run('ban 192.0.2.40', withToken(token))).toMatchObject(refusal(3, 'role'));
    expect(await text('tokens set audit --expires 2099-01-01')).toMatch(
      /admin +viewer +\w{4} +2099-01-01T00:00:00Z +audit/,
    );
    const mistaken = await run(`tokens revoke ${token}`);
    expect(mistaken).toMatchObject(refusal(2, 'id'));
    await text('tokens revoke audit');
    const all = await text('tokens list --revoked');
    expect(all).toMatch(/revoked +audit/);
    expect(all + mistaken.stderr).not.toContain(token);
  });

  test("a name that is also another's id is not guessed at", async () => {
    await unwrap(admin.POST('/api/v1/admin/reporters', { body: { name: '1' } }));
    expect(await run('reporters remove 1')).toMatchObject(refusal(2, '"quickstart" (id 1)'));
    expect(await json('tokens add --reporter quickstart')).toMatchObject({
      kind: 'reporter',
      reporter_id: 1,
    });
  });

  test('reset-admin creates a user, and restores one that was demoted and disabled', async () => {
    const secrets = JSON.parse(readFileSync(join(site.dataDir, 'secrets.json'), 'utf8'));
    const service = createClient({ url: irdb.url, token: secrets.service_token });
    const signIn = async (username: string, password: string) =>
      (await service.POST('/api/v1/auth/local', { body: { username, password } })).response.status;

    const created = await json('reset-admin --username spare --password-stdin', { input: 'correct horse\n' });
    expect(created).not.toHaveProperty('password');
    expect(await signIn('spare', 'correct horse')).toBe(200);

    const first = { params: { path: { id: 1 } } };
    await unwrap(
      admin.PATCH('/api/v1/admin/users/{id}', { ...first, body: { role: 'viewer', disabled: true } }),
    );
    expect(await signIn('admin', await text('reset-admin', withToken('irdb_adm_lost')))).toBe(200);
    expect(await unwrap(admin.GET('/api/v1/admin/users/{id}', first))).toMatchObject({ role: 'admin' });
  });
});

test.concurrent.each([
  ['bam 192.0.2.1', 'Did you mean ban?'],
  ['ban 192.0.2.256', 'Give an address'],
  ['block 192.0.2.50 --expires 2020-01-01', '--expires must be in the future'],
  ['report 192.0.2.50 spam --metadata []', 'Give a JSON object'],
  ['import list missing.txt', 'no such file'],
  ['reporters set quickstart', 'Nothing to change'],
])('`irdb %s` is a usage error', async (line, words) => {
  expect(await run(line)).toMatchObject(refusal(2, words));
});

describe('finding the server', () => {
  test('elsewhere, IRDB_URL and IRDB_TOKEN are enough, and the kind of token matters', async () => {
    const from = (IRDB_TOKEN: string) => ({
      env: { DATA_DIR: site.directory, IRDB_URL: `${irdb.url}/`, IRDB_TOKEN },
    });
    const { adminToken, reporterToken } = irdb.credentials;
    expect(await json('reputation 192.0.2.60', from(adminToken))).toMatchObject({ reputation: 100 });
    expect(await run('report 192.0.2.60 spam', from(adminToken))).toMatchObject(refusal(3, 'reporter token'));
    expect(await run('ban 192.0.2.60', from(reporterToken))).toMatchObject(refusal(3, 'is a reporter token'));
  });

  test('the local token goes to the local server, and to no other', async () => {
    let requests = 0;
    const other = await httpServer((_, response) => response.end(String(++requests)));
    const at = (IRDB_URL: string) => ({ env: { IRDB_URL } });

    expect(await run('reset-admin', at(other.href))).toMatchObject(refusal(3, 'Set IRDB_TOKEN'));
    expect(requests).toBe(0);
    expect((await run('reputation 192.0.2.60', at(irdb.url.replace('127.0.0.1', 'localhost')))).status).toBe(
      0,
    );
  });

  test('a web page, a reply that is cut short or an outage never passes for a list', async () => {
    const { origin } = await httpServer(({ url = '' }, response) => {
      if (url.startsWith('/page')) response.setHeader('Content-Type', 'text/html').end('<h1>Sign in</h1>');
      else if (url.startsWith('/cut')) response.write('192.0.2.1\n', () => response.destroy());
      else response.writeHead(503, { 'Retry-After': '5' }).end('{"error":"unavailable"}');
    });
    const list = (path: string) =>
      run('list', { env: { IRDB_URL: origin + path, IRDB_TOKEN: irdb.credentials.consumerToken } });

    expect(await Promise.all(['/page', '/cut', '/down'].map(list))).toMatchObject([
      refusal(4, 'a web page'),
      refusal(4, 'No answer'),
      refusal(4, 'Try again in 5 s'),
    ]);
  });
});

describe.concurrent('hosts', () => {
  test('add prints the line alone, and its code can be listed and withdrawn', async () => {
    const { stdout, stderr } = await run(
      'hosts add --uses 7 --expires 2d --host-url http://[2001:db8::1]:8081',
    );
    expect(stdout).toMatch(/^\(curl .* \| sh -s -- 'http:\/\/\[2001:db8::1\]:8081' irdb_hst_\w+\n$/);
    expect(stderr).toMatch(/up to 7 hosts.*warning: .*plain HTTP/s);

    const [, id] = /^(\d+) +0 of 7 .* enforce +moderate$/m.exec(await text('hosts codes list')) ?? [];
    expect(await text(`hosts codes withdraw ${id}`)).toBe(`Withdrew the code with id ${id}.`);
    const { items } = await unwrap(admin.GET('/api/v1/admin/host-codes'));
    expect(items.map((code) => String(code.id))).not.toContain(id);
  });

  test('list, show, set, and remove with its reports', async () => {
    const { code } = await json('hosts add --policy strict --observe');
    const joined = await unwrap(admin.POST('/api/v1/hosts/join', { body: { code, name: 'gateway' } }));
    const as = (token: string) => createClient({ url: irdb.url, token });
    const logs = [{ name: 'auth.log', parsed: 4, unparsed: 1, problem: 'Permission denied' }];
    const body = { mode: 'observe', logs, problems: ['The disk is full.'], observed: 3 } as const;
    await unwrap(as(joined.consumer_token).POST('/api/v1/hosts/heartbeat', { body }));
    const attack = { ip: '198.18.7.7', category: 'spam' };
    await unwrap(as(joined.reporter_token).POST('/api/v1/report', { body: attack }));

    expect(await text('hosts list --attention')).toMatch(/gateway +blind +observe +strict/);
    expect(await text('hosts show gateway')).toMatch(
      /3 packets observed.*auth.log +4 +1 +Permission denied.*The disk is full/s,
    );
    expect(await text('hosts set gateway --mode enforce --policy moderate')).toMatch(
      /enforce \(still observe\) +moderate/,
    );
    expect(await text('hosts remove gateway --retract')).toBe(
      'Removed the host gateway, and revoked its tokens.\nRetracted 1 report about 1 subject.',
    );
    expect(await listed()).not.toContain(attack.ip);
  });
});
