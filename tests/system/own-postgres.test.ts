/** Debian's PostgreSQL as operators run it: behind PgBouncer, and with TLS from a private CA. */
import { chmodSync, chownSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bearer } from '@irdb/harness/credentials';
import { installation, scratchDirectory } from '@irdb/harness/fixtures';
import { freePort } from '@irdb/harness/free-port';
import { Program } from '@irdb/harness/program';
import { pull, report } from '@irdb/harness/requests';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startDebianPostgres, type ExternalPostgres } from './debian-postgres.js';

let postgres: ExternalPostgres;

beforeAll(async () => {
  postgres = await startDebianPostgres();
  await postgres.sql(
    "ALTER ROLE irdb SET TimeZone = 'Europe/Berlin'; ALTER ROLE irdb SET DateStyle = 'SQL, DMY'",
  );
});
afterAll(() => postgres.stop());

/** Returns the URL of a PgBouncer whose pool has three idle connections. */
async function startPgBouncer(settings: string) {
  const url = new URL(postgres.url);
  const [directory, port] = [scratchDirectory(), await freePort()];
  chmodSync(directory, 0o755);
  writeFileSync(join(directory, 'users'), `"irdb" "${url.password}"\n`);
  writeFileSync(
    join(directory, 'pgbouncer.ini'),
    `[databases]\nirdb = host=127.0.0.1 port=${url.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\n` +
      `unix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\ndefault_pool_size = 25\n${settings}\n`,
  );
  const pooler = new Program('pgbouncer', ['pgbouncer.ini'], { cwd: directory, under: postgres.asServer });
  onTestFinished(async () => void (await pooler.stop('SIGKILL')));
  await pooler.printed('stderr', /process up/);
  url.port = String(port);
  const clients = await Promise.all([1, 2, 3].map(() => new pg.Client(url.href).connect()));
  await Promise.all(
    clients.map((client) => client.query('SELECT pg_sleep(0.1)').finally(() => client.end())),
  );
  return url.href;
}

async function refusal(DATABASE_URL: string) {
  const site = installation();
  const program = site.launch({ env: { DATABASE_URL } });
  expect(await program.exited).toBe(1);
  expect(existsSync(site.dataDir)).toBe(false);
  expect(program.stderr).not.toContain(new URL(DATABASE_URL).password);
  return program.stderr;
}

test.each([
  'pool_mode = transaction',
  'pool_mode = transaction\nserver_round_robin = 1',
  'pool_mode = statement',
])('PgBouncer with %j is refused, and neither its sessions nor the database change', async (settings) => {
  const url = await startPgBouncer(settings);
  expect(await refusal(`${url}?schema=refused`)).toMatch(
    /transaction or statement mode.*pool_mode = session/,
  );
  expect(await postgres.sql("SELECT count(*) FROM pg_namespace WHERE nspname = 'refused'")).toBe('0\n');
  const client = await new pg.Client(url).connect();
  const { rows } = await client.query('SHOW extra_float_digits').finally(() => client.end());
  expect(rows).toEqual([{ extra_float_digits: '1' }]);
});

test('PgBouncer in session mode carries a server, its jobs, a backup and a restore', async () => {
  const env = { DATABASE_URL: `${await startPgBouncer('pool_mode = session')}?schema=pooled` };
  const site = installation();
  const run = (...args: string[]) => site.command(args, { env });
  const file = join(site.directory, 'pooled.irdb');
  const irdb = await site.start({ env });
  await report(irdb, '203.0.113.1');
  const job = await fetch(`${irdb.url}/api/v1/admin/jobs/trigger/recompute-scores`, {
    method: 'POST',
    headers: bearer(irdb.credentials.adminToken),
  });
  expect(job.status).toBe(200);
  await run('backup', file).output();
  await report(irdb, '203.0.113.2');
  await expect(run('restore', '--force', file).output()).rejects.toThrow('server is using');
  await irdb.program.stop();
  await run('restore', '--force', file).output();
  expect((await pull(await site.start({ env }))).body).toBe('203.0.113.1\n');
});

test('a certificate is verified, and each failure names what to put in the URL', async () => {
  const directory = scratchDirectory();
  const issue = (name: string, ...more: string[]) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${name}.key`];
    const args = ['req', '-x509', ...key, '-subj', `/CN=${name}`, '-out', `${name}.pem`, ...more];
    return new Program('openssl', args, { cwd: directory }).output();
  };
  await Promise.all([issue('ca'), issue('stranger')]);
  await issue('localhost', '-CA', 'ca.pem', '-CAkey', 'ca.key', '-addext', 'subjectAltName=DNS:localhost');

  const cluster = (await postgres.sql('SHOW data_directory')).trim();
  const { uid, gid } = statSync(cluster);
  for (const [from, to] of Object.entries({ 'localhost.pem': 'server.crt', 'localhost.key': 'server.key' })) {
    writeFileSync(join(cluster, to), readFileSync(join(directory, from)), { mode: 0o600 });
    chownSync(join(cluster, to), uid, gid);
  }
  writeFileSync(join(cluster, 'pg_hba.conf'), 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
  await postgres.sql('ALTER SYSTEM SET ssl = on; SELECT pg_reload_conf()');
  await vi.waitFor(async () => expect(await postgres.sql('SHOW ssl')).toBe('on\n'), { timeout: 30_000 });

  const byAddress = `${postgres.url}?schema=secure`;
  const byName = byAddress.replace('127.0.0.1', 'localhost');
  const root = (name: string) => `sslrootcert=${join(directory, `${name}.pem`)}`;
  const advice = /sslmode=verify-full&sslrootcert=/;
  expect(await refusal(byName)).toMatch(advice);
  expect(await refusal(`${byName}&sslmode=require`)).toMatch(advice);
  expect(await refusal(`${byName}&sslmode=verify-full&${root('stranger')}`)).toMatch(advice);
  expect(await refusal(`${byName}&${root('missing')}`)).toMatch(/missing\.pem.*sslrootcert.*can read/);
  expect(await refusal(`${byAddress}&sslmode=verify-full&${root('ca')}`)).toMatch(/host name.*verify-ca/);

  const site = installation();
  const irdb = await site.start({ env: { DATABASE_URL: `${byName}&sslmode=verify-full&${root('ca')}` } });
  await report(irdb, '203.0.113.1');
  expect((await pull(irdb)).body).toBe('203.0.113.1\n');
  const env = { DATABASE_URL: `${byAddress}&uselibpqcompat=true&sslmode=verify-ca&${root('ca')}` };
  expect(await site.command(['backup', join(site.directory, 'a.irdb')], { env }).output()).toContain(
    '1 report',
  );
});
