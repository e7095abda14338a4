import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { restoreInto, serve, takeBackup } from '../../../test/backups.js';
import { createBareDatabase, query } from '../../../test/databases.js';
import {
  EARLY_PULL,
  leaveEarlyData,
  pullAsBefore,
  upgrade,
  warningsOf,
} from '../../../test/early-release.js';
import { holdLock } from '../../../test/faults.js';
import { TAKE_WRITE_LOCK } from '../../state/change-feed/change-feed.js';
import { withJobLock } from '../jobs/job-lock.js';
import { Database } from './database.js';
import { migrate } from './migrate.js';

const bare = (clauses?: string) => createBareDatabase(inject('postgresUrl'), clauses);
const onPath = (url: string, path: string) =>
  `${url}?options=${encodeURIComponent(`-c search_path=${path}`)}`;

async function schemasWithTables(url: string) {
  const rows = await query(
    url,
    "SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname !~ '^(pg|information)_'",
  );
  return rows.map(({ schemaname }) => schemaname).sort();
}

it('keeps two installations in one database apart: data, locks and restores', async () => {
  const url = await bare();
  await query(url, 'CREATE SCHEMA b');
  const a = await serve(`${url}?schema=a`);
  const b = await serve(onPath(url, 'b,public'));
  expect(await schemasWithTables(url)).toEqual(['a', 'b']);
  expect(warningsOf(b)).toEqual([expect.stringContaining('separate installation')]);
  const [ofA, ofB] = [await a.consumer(), await b.consumer()];
  await a.create('blocks', { cidr: '192.0.2.1', reason: 'A' });

  const lock = await holdLock(url, `SET search_path = a; ${TAKE_WRITE_LOCK}`);
  await (await b.reporter()).report('192.0.2.2');
  await lock.release();
  expect([await ofA.list(), await ofB.list()]).toEqual([['192.0.2.1'], ['192.0.2.2']]);

  const database = new Database(a.databaseUrl);
  onTestFinished(() => database.close());
  const trigger = async (api) => (await api.admin('POST', 'jobs/trigger/recompute-scores')).status;
  const both = async () => [await trigger(a), await trigger(b)];
  expect(await withJobLock(database, 'recompute-scores', () => undefined, both)).toEqual([409, 200]);

  const { file } = await takeBackup(a.databaseUrl);
  await expect(restoreInto(b.databaseUrl, file, { force: true })).rejects.toThrow('server is using');
  await b.stop();
  await restoreInto(b.databaseUrl, file, { force: true });
  await b.start();
  expect((await b.request('GET', '/api/v1/blocklist', { token: ofA.token })).text).toBe('192.0.2.1\n');

  await expect(migrate(url)).rejects.toThrow(/public holds no data of IRDB, but a, b does.*\?schema=public/);
  expect(await schemasWithTables(url)).toEqual(['a', 'b']);
});

it("runs as a role that has only its own schema, beside another program's migrations", async () => {
  const url = new URL(await bare());
  const role = `owner_${url.pathname.slice(1)}`;
  await query(
    url.href,
    `CREATE USER ${role} PASSWORD 'secret'; CREATE SCHEMA AUTHORIZATION ${role};
     ALTER ROLE ${role} SET session_replication_role = origin;
     CREATE TABLE _prisma_migrations AS SELECT '2020_shop' AS migration_name, now() AS finished_at`,
  );
  Object.assign(url, { username: role, password: 'secret' });
  await expect(migrate(`${url.href}?schema=other`)).rejects.toThrow(
    'neither use nor create the schema "other"',
  );
  expect((await (await (await serve(url.href)).reporter()).report('192.0.2.1')).status).toBe(202);
});

it.each([
  ['?schema=a%22b', 'cannot use the schema'],
  [`?schema=${'a'.repeat(64)}`, 'cannot use the schema'],
  ['?options=-c%20search_path%3Dmissing', 'no schema that exists'],
])('refuses %s', async (search, message) => {
  await expect(migrate((await bare()) + search)).rejects.toThrow(message);
});

describe('data that an early release left in public', () => {
  it('is found under the ?schema= that it ignored, also after a restart and a restore', async () => {
    const url = await bare();
    await leaveEarlyData(url);
    const named = `${url}?schema=irdb`;
    const { file } = await takeBackup(named);
    const api = await upgrade(named);
    expect(warningsOf(api)).toContainEqual(expect.stringContaining('stays in the schema public'));
    await api.restart();
    expect(await pullAsBefore(api)).toBe(EARLY_PULL.body);
    await api.stop();
    await restoreInto(named, file, { force: true });
    expect(await pullAsBefore(await api.start())).toBe(EARLY_PULL.body);
    expect(await schemasWithTables(url)).toEqual(['public']);

    await migrate(`${url}?schema=second`);
    expect(await schemasWithTables(url)).toEqual(['public', 'second']);
  });

  it('is found behind the empty tables of a failed start, and is not left off the search path', async () => {
    const url = await bare();
    await leaveEarlyData(`${url}?schema=own`, { withRows: false });
    await leaveEarlyData(url);
    await expect(migrate(onPath(url, 'own'))).rejects.toThrow('own holds no data of IRDB, but public does');
    expect(await pullAsBefore(await upgrade(onPath(url, 'own,public')))).toBe(EARLY_PULL.body);
  });
});

describe('a database that is not UTF-8', () => {
  it.each(['LATIN1', 'SQL_ASCII'])('is refused, and stays empty: %s', async (encoding) => {
    const url = await bare(`TEMPLATE template0 ENCODING '${encoding}'`);
    await expect(serve(`${url}?schema=irdb`)).rejects.toThrow(new RegExp(`${encoding}.*CREATE DATABASE`));
    await expect(restoreInto(url, Buffer.alloc(0))).rejects.toThrow('needs UTF8');
    expect(await query(url, "SELECT FROM pg_namespace WHERE nspname = 'irdb'")).toEqual([]);
    expect(await schemasWithTables(url)).toEqual([]);
  });

  it.each(['WIN1252', 'SQL_ASCII'])('gives up its data by backup and restore: %s', async (encoding) => {
    const [from, to] = [await bare(`TEMPLATE template0 ENCODING '${encoding}'`), await bare()];
    await leaveEarlyData(from);
    await query(from, "UPDATE blocks SET reason = 'Café…'");
    await expect(migrate(from)).rejects.toThrow('`irdb backup`');
    await restoreInto(to, (await takeBackup(from)).file);
    expect(await pullAsBefore(await upgrade(to))).toBe(EARLY_PULL.body);
    expect(await query(to, 'SELECT DISTINCT reason FROM blocks')).toEqual([{ reason: 'Café…' }]);
  });
});
