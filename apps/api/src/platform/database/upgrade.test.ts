import { readdirSync, readFileSync } from 'node:fs';
import hawk from 'hawk';
import { expect, inject, it, onTestFinished } from 'vitest';
import { Bouncer } from '../../../test/bouncer.js';
import { createDatabase, query } from '../../../test/databases.js';
import { readRelease, RELEASES } from '../../../test/releases.js';
import { TestApi } from '../../../test/test-api.js';

const MIGRATIONS = new URL('../../../../../prisma/migrations/', import.meta.url);

async function restore({ tables: { _prisma_migrations: ledger, ...tables }, sequences }) {
  const url = await createDatabase(inject('postgresUrl'), { template: 'template0' });
  const json = (rows: unknown) => `$json$${JSON.stringify(rows)}$json$`;
  const names = ledger.map((row) => row.migration_name).sort();
  await query(
    url,
    [
      ...names.map((name) => readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8')),
      'SET session_replication_role = replica',
      `TRUNCATE ${Object.keys(tables).join()} CASCADE`,
      ...Object.entries(tables).map(
        ([table, rows]) =>
          `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, ${json(rows)})`,
      ),
      ...Object.entries(sequences).map(([name, value]) => `SELECT setval('${name}', ${value})`),
      `CREATE TABLE _prisma_migrations AS SELECT * FROM json_to_recordset(${json(ledger)})
         AS ledger (id text, checksum text, migration_name text, finished_at timestamptz, applied_steps_count int)`,
    ].join(';\n'),
  );
  return url;
}

/** The lines of a release's lists that were wrong, each with what a list that had it has now. */
const CORRECTED = {
  '0007.json': [
    // A report had brought this ban back. Only the first two policies list the report itself.
    { wrong: '192.0.2.11', right: (policy: number) => (policy < 2 ? '192.0.2.11\n' : '') },
    { wrong: '2001:0:4136:e378::/64', right: () => '2001:0:4136:e378:8000:63bf:3fff:fdd2\n' },
    // It was reported by its NAT64 address.
    { wrong: '203.0.113.4', right: (policy: number) => `203.0.113.4\n${policy < 2 ? '203.0.113.6\n' : ''}` },
  ],
};

async function open(file: string) {
  const release = readRelease(file);
  const admin = { token: release.replies[0].token };
  const api = new TestApi({ BOOTSTRAP_ADMIN_TOKEN: admin.token, UI_SERVICE_TOKEN: '' });
  onTestFinished(() => api.stop());
  api.databaseUrl = await restore(release);
  api.clock.time = release.time;
  await api.start();
  return { api, release, admin };
}

it.each(readdirSync(RELEASES))('opens the data of %s whole, and goes on from it', async (file) => {
  const { api, release, admin } = await open(file);
  for (const [policy, list] of release.replies.filter(({ path }) => path === 'blocklist').entries()) {
    for (const { wrong, right } of CORRECTED[file] ?? [])
      list.body = list.body.replace(`${wrong}\n`, right(policy));
  }
  for (const { path, token, body } of release.replies) {
    const reply = await api.request('GET', `/api/v1/${path}`, { token });
    expect({ path, body: reply.body ?? reply.text }).toMatchObject({ path, body });
  }
  const retry = await api.request('POST', '/api/v1/report', {
    token: release.reporterToken,
    headers: { 'idempotency-key': 'first' },
    body: { ip: '203.0.113.1', category: 'spam', count: 3, metadata: { line: 'é' } },
  });
  expect(retry.headers.get('idempotent-replayed')).toBe('true');
  const recomputed = await api.admin('POST', 'jobs/trigger/recompute-scores', undefined, admin);
  expect(recomputed.body.result).toMatchObject({ corrected: 0 });
});

it('keeps the policies, bouncers and Hawk secrets of 0007 working, and its ended bans ended', async () => {
  const { api, release, admin } = await open('0007.json');
  const get = async (path: string) => (await api.admin('GET', path, undefined, admin)).body;
  expect((await get('policies')).items.map((policy) => policy.max_listing_seconds)).toEqual([
    null,
    null,
    null,
    null,
  ]);
  // Five by its own address and one by its NAT64 address, eight hours ago.
  expect((await get('ips/203.0.113.1')).scores).toMatchObject([
    { score: expect.closeTo(6 * 2 ** (-8 / 48), 5), reporters: 2 },
  ]);

  const bouncer = Object.assign(new Bouncer(release.bouncer.token), { bans: new Set(release.bouncer.held) });
  expect((await bouncer.poll(api)).deleted).toContain('2001:0:4136:e378::/64');
  expect(bouncer.held).toEqual(expect.arrayContaining(['203.0.113.6', '2001:db8::1']));

  const path = '/compat/tigerblood/198.19.0.1';
  const credentials = { ...release.hawk, algorithm: 'sha256' };
  const { header } = hawk.client.header(api.url + path, 'GET', {
    credentials,
    timestamp: release.time / 1000,
  });
  expect((await api.request('GET', path, { headers: { authorization: header } })).body.IP).toBe(
    '198.19.0.0/24',
  );

  await api.admin(
    'POST',
    `reporters/${(await get('ips/192.0.2.10')).reporters[0].reporter_id}/retract`,
    undefined,
    admin,
  );
  expect(await get('ips/192.0.2.10')).toMatchObject({ status: 'unlisted', reputation: 100 });
});
