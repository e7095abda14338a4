import { mkdtemp, readFile, rm } from 'node:fs/promises';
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
  // The tests open thousands of connections, and each would derive its key in 4,096 rounds.
  const { password } = new URL(postgres.url);
  await query(postgres.url, `SET scram_iterations = 1; ALTER ROLE CURRENT_USER PASSWORD '${password}'`);
  // Autovacuum would visit each of the hundreds of databases that finished tests leave behind, once a minute.
  await query(postgres.url, 'ALTER SYSTEM SET autovacuum = off');
  await query(postgres.url, 'SELECT pg_reload_conf()');
  await migrate(await createDatabase(postgres.url, { name: TEMPLATE, template: 'template0' }));
  project.provide('postgresUrl', postgres.url);
  return async () => {
    // A clean stop would spend half a minute flushing databases that are about to be deleted. SIGQUIT skips that.
    const pid = Number.parseInt(await readFile(join(directory, 'cluster/postmaster.pid'), 'utf8'));
    const stopped = postgres.stop();
    process.kill(pid, 'SIGQUIT');
    await stopped;
    await rm(directory, { recursive: true });
  };
}
