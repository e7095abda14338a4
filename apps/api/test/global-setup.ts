import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPostgres } from '@irdb/postgres';
import { migrate } from '../src/platform/database/migrate.js';
import { createDatabase, HOSTILE, query, TEMPLATE } from './databases.js';

/**
 * One real PostgreSQL for the whole run, with a migrated template that each test API clones. Its settings, locale and
 * schema are as unusual as an operator could make them, so every test also shows that none of them changes a result.
 */
export default async function setup(project) {
  const directory = await mkdtemp(join(tmpdir(), 'irdb-test-'));
  const postgres = await startPostgres({ directory });
  const settings = Object.entries(HOSTILE).map(([name, value]) => `ALTER ROLE ALL SET ${name} = '${value}'`);
  await query(postgres.url, settings.join(';'));
  await migrate(await createDatabase(postgres.url, { name: TEMPLATE, template: 'template0' }));
  project.provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.stop();
    await rm(directory, { recursive: true });
  };
}
