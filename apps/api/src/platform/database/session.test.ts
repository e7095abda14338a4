import { readFileSync } from 'node:fs';
import pg from 'pg';
import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { restoreInto, serve } from '../../../test/backups.js';
import { createBareDatabase, createDatabase, HOSTILE, query } from '../../../test/databases.js';
import { EARLY_BACKUP, leaveEarlyData, upgrade, warningsOf } from '../../../test/early-release.js';
import { HOUR, startTestApi } from '../../../test/test-api.js';
import { withSession } from '../../server/backup/session.js';
import { Database } from './database.js';

const bare = () => createBareDatabase(inject('postgresUrl'));
const inZone = (url: string, zone: string) =>
  `${url}${url.includes('?') ? '&' : '?'}options=${encodeURIComponent(`-c TimeZone=${zone}`)}`;

it('pins every kind of connection, on a server whose defaults are all hostile', async () => {
  const url = await createDatabase(inject('postgresUrl'));
  const columns = Object.keys(HOSTILE).map((name) => `current_setting('${name}') AS "${name}"`);
  const text = `SELECT ${columns.join()}`;
  const read = async (client) => (await client.query(text)).rows[0];
  const unpinned = await new pg.Client(url).connect();
  // The driver asks for UTF-8 at login.
  expect(await read(unpinned).finally(() => unpinned.end())).toEqual({ ...HOSTILE, client_encoding: 'UTF8' });

  const pinned = {
    ...(await query(url, text))[0],
    TimeZone: 'UTC',
    DateStyle: 'ISO, YMD',
    extra_float_digits: '3',
    // No statement of IRDB's depends on these.
    backslash_quote: 'off',
    quote_all_identifiers: 'on',
    default_transaction_deferrable: 'on',
  };
  const database = new Database(url);
  onTestFinished(() => database.close());
  expect(await database.prisma.$queryRawUnsafe(text)).toEqual([pinned]);
  expect(await withSession({ databaseUrl: url }, read)).toEqual(pinned);
  expect(await database.withConnection(read)).toEqual({ ...pinned, lock_timeout: '15s' });
  expect(await database.withIngestConnection(read)).toEqual({ ...pinned, lock_timeout: '15s' });
});

it("also sets what is right already, since a reload of the server's files would change it", async () => {
  const source = (client) => client.query("SELECT source FROM pg_settings WHERE name = 'TimeZone'");
  const { rows } = await withSession({ databaseUrl: inZone(await bare(), 'UTC') }, source);
  expect(rows).toEqual([{ source: 'session' }]);
});

it.each(['Europe/Berlin', 'America/New_York'])('ends blocks and tokens on time in %s', async (zone) => {
  const api = await serve(inZone(await createDatabase(inject('postgresUrl')), zone));
  const consumer = await api.consumer();
  const expires_at = api.clock.in(HOUR / 2);
  await api.create('blocks', { cidr: '192.0.2.1', reason: 'Brief', expires_at });
  const { token } = await api.create('tokens', { kind: 'admin', role: 'admin', expires_at });
  const state = async () => [
    await consumer.list(),
    (await api.admin('GET', 'me', undefined, { token })).status,
  ];
  api.clock.advance(HOUR / 2 - 1);
  expect(await state()).toEqual([['192.0.2.1'], 200]);
  api.clock.advance(1);
  expect(await state()).toEqual([[], 401]);
});

it('searches in either case, whatever the locale', async () => {
  const api = await startTestApi();
  await api.create('blocks', { cidr: '192.0.2.1', reason: 'ILLICIT École, Straße, ΟΔΟΣ 100%' });
  await api.create('blocks', { cidr: '192.0.2.2', reason: 'Other' });
  for (const q of ['illicit', 'éCOLE', 'STRAßE', 'οδος', '0%']) {
    const { body } = await api.admin('GET', `blocks?q=${encodeURIComponent(q)}`);
    expect([q, body.items.map(({ cidr }) => cidr)]).toEqual([q, [expect.stringContaining('192.0.2.1')]]);
  }
});

describe('times that an early release shifted', () => {
  it.each([
    ['Europe/London', [expect.stringMatching(/time zone is Europe\/London.*docs\/guides\/upgrading\.md/)]],
    ['Etc/UTC', []],
  ])('are warned of once, or not at all, in %s', async (zone, warnings) => {
    const url = inZone(await bare(), zone);
    await leaveEarlyData(url);
    const replicas = await Promise.all([upgrade(url), upgrade(url)]);
    await replicas[0].restart();
    expect(replicas.flatMap(warningsOf)).toEqual(warnings);
  });

  it('are warned of by the restore of its backup, and not by a new database', async () => {
    const { notes } = await restoreInto(await bare(), EARLY_BACKUP);
    expect(notes).toEqual([expect.stringContaining('time zone was not UTC')]);
    expect(warningsOf(await serve(await bare()))).toEqual([]);
  });

  it("are put right by the manual's statements", async () => {
    const manual = readFileSync(new URL('../../../../../docs/guides/upgrading.md', import.meta.url), 'utf8');
    const [, repair] = /```sql\n(.*?)```/s.exec(manual);
    const url = await createDatabase(inject('postgresUrl'));
    // A time without an offset is what those releases sent.
    const noon = "'2030-07-01 12:00:00'";
    await query(
      url,
      `SET TimeZone = 'Europe/Berlin';
       INSERT INTO blocks (prefix, reason, expires_at) VALUES ('', '', ${noon});
       INSERT INTO allowlist (prefix, reason, expires_at) VALUES ('', '', ${noon});
       INSERT INTO tokens (kind, hash, hint, expires_at) VALUES ('service', '', '', ${noon})`,
    );
    await query(url, repair);
    const times = ['blocks', 'allowlist', 'tokens']
      .map((table) => `SELECT expires_at FROM ${table}`)
      .join(' UNION ');
    expect(await query(url, times)).toEqual([{ expires_at: new Date('2030-07-01T12:00:00Z') }]);
  });
});
