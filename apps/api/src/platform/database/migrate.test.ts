import { expect, inject, it } from 'vitest';
import { createDatabase, query } from '../../../test/databases.js';
import { holdLock, proxyTo } from '../../../test/faults.js';
import { StartupError } from '../settings/startup-error.js';
import { migrate } from './migrate.js';

const migrated = () => createDatabase(inject('postgresUrl'));
const empty = () => createDatabase(inject('postgresUrl'), { template: 'template0' });

it('applies each migration once when replicas start together', async () => {
  const url = await empty();
  const applied = (await Promise.all([migrate(url), migrate(url)])).flat();
  const ledger = await query(url, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  expect(applied).toContain('0001_schema');
  expect(applied).toEqual(ledger.map((row) => row.migration_name));
});

it('refuses a newer schema', async () => {
  const url = await migrated();
  await query(
    url,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '9999_future', now())`,
  );
  await expect(migrate(url)).rejects.toThrow(/newer IRDB.*9999_future/);
});

it('leaves the database as it was if a migration fails', async () => {
  const url = await empty();
  await query(url, 'CREATE TABLE users ()');
  await expect(migrate(url)).rejects.toThrow(/is unchanged.*"users" already exists/);
  expect(await query(url, `SELECT tablename FROM pg_tables WHERE schemaname = current_schema()`)).toEqual([
    { tablename: 'users' },
  ]);
});

it('explains a connection that is lost, or never made', async () => {
  const url = await migrated();
  const proxy = await proxyTo(url);
  const lock = await holdLock(url, 'LOCK _prisma_migrations');
  const migrating = migrate(proxy.url);
  await lock.waitedForBy(1);
  proxy.cut();
  await expect(migrating).rejects.toThrow(StartupError);
  await expect(migrate(proxy.url)).rejects.toThrow('Cannot connect to the database of DATABASE_URL');
});
