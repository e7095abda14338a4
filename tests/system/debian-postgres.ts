import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@irdb/harness/free-port';
import { Program } from '@irdb/harness/program';

const VERSIONS = '/usr/lib/postgresql';

export interface ExternalPostgres {
  readonly major: number;
  /** An empty database, for an owner who is no superuser. */
  readonly url: string;
  /** The command that runs a program as the server's user. */
  readonly asServer: readonly string[];
  sql(text: string): Promise<string>;
  stop(): Promise<void>;
}

/** Runs the oldest PostgreSQL that Debian's `postgresql` package has installed, on loopback, and never as root. */
export async function startDebianPostgres(): Promise<ExternalPostgres> {
  const major = Math.min(...readdirSync(VERSIONS).map(Number));
  const directory = mkdtempSync(join(tmpdir(), 'irdb-external-'));
  const password = randomBytes(16).toString('hex');
  const [cluster, passwordFile] = [join(directory, 'cluster'), join(directory, 'password')];
  writeFileSync(passwordFile, password);

  const drop: string[] = [];
  if (process.geteuid?.() === 0) {
    const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']));
    for (const path of [directory, passwordFile]) chownSync(path, id('-u'), id('-g'));
    drop.push(`--reuid=${id('-u')}`, `--regid=${id('-g')}`, '--clear-groups');
  }
  const port = String(await freePort());
  const env = {
    HOME: directory,
    PGHOST: '127.0.0.1',
    PGPORT: port,
    PGUSER: 'postgres',
    PGPASSWORD: password,
  };
  const run = (name: string, args: string[], input?: string): Program =>
    new Program('setpriv', [...drop, join(VERSIONS, String(major), 'bin', name), ...args], {
      cwd: '/',
      env,
      input,
    });
  const psql = (database: string, text: string): Promise<string> =>
    run('psql', ['-XAtq', '-v', 'ON_ERROR_STOP=1', database], text).output();

  const access = ['-U', 'postgres', '-A', 'scram-sha-256', '--pwfile', passwordFile];
  await run('initdb', ['-D', cluster, '-E', 'UTF8', '--locale=C', '--no-sync', ...access]).output();
  const server = run('postgres', ['-D', cluster, '-h', '127.0.0.1', '-k', '']);
  await server.printed('stderr', /ready to accept connections/);
  await psql('postgres', `CREATE USER irdb PASSWORD '${password}'; CREATE DATABASE irdb OWNER irdb;`);
  return {
    major,
    url: `postgresql://irdb:${password}@127.0.0.1:${port}/irdb`,
    asServer: ['setpriv', ...drop],
    sql: (text) => psql('irdb', text),
    stop: async () => {
      await server.stop('SIGINT');
      rmSync(directory, { recursive: true });
    },
  };
}
