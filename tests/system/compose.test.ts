/** No Docker engine is needed: the file is resolved by docker-compose, and its commands are run directly. */
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCredentials } from '@irdb/harness/credentials';
import { freePort } from '@irdb/harness/free-port';
import { IRDB_BINARY } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { pull, report } from '@irdb/harness/requests';
import { startPostgres } from '@irdb/postgres';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { REPOSITORY } from '../../scripts/command.js';
import { readImage } from './dockerfile.js';

const HOLDERS = {
  POSTGRES_PASSWORD: ['api', 'postgres'],
  REDIS_PASSWORD: ['api', 'redis'],
  ENCRYPTION_KEY: ['api'],
  AUTH_SECRET: ['console'],
  INTERNAL_JOB_TOKEN: ['api', 'scheduler'],
  UI_SERVICE_TOKEN: ['api', 'console'],
  BOOTSTRAP_ADMIN_TOKEN: ['api'],
  LOCAL_ADMIN_PASSWORD: ['api'],
};

// A copy, so that a developer's own .env is neither read nor touched.
const directory = mkdtempSync(join(tmpdir(), 'irdb-compose-'));
const envFile = join(directory, '.env');
const generate = (file: string) => new Program('sh', ['scripts/generate-secrets.sh', file]);
const config = (env = {}, ...args: string[]) =>
  new Program('docker-compose', [...args, 'config'], { cwd: directory, env });
const readEnv = (file: string): Record<string, string> =>
  Object.fromEntries([...readFileSync(file, 'utf8').matchAll(/^(\w+)=(.*)$/gm)].map((m) => m.slice(1)));

let secrets: Record<string, string>;
let services;
let networks;

beforeAll(async () => {
  copyFileSync(join(REPOSITORY, 'docker-compose.yml'), join(directory, 'docker-compose.yml'));
  await generate(envFile).output();
  secrets = readEnv(envFile);
  ({ services, networks } = parse(await config().output()));
});
afterAll(() => rmSync(directory, { recursive: true, force: true }));

const servicesWhere = (test: (service) => unknown) =>
  Object.keys(services)
    .filter((name) => test(services[name]))
    .sort();

describe('the secrets', () => {
  it('are private, all different, and never overwritten', async () => {
    const again = generate(envFile);
    expect(await again.exited).toBe(1);
    expect(again.stderr).toContain('exists');
    expect(readEnv(envFile)).toEqual(secrets);
    expect(statSync(envFile).mode & 0o777).toBe(0o600);

    await generate(join(directory, 'other')).output();
    const others = readEnv(join(directory, 'other'));
    const all = Object.keys(HOLDERS).flatMap((name) => [secrets[name].slice(-32), others[name].slice(-32)]);
    expect(new Set(all).size).toBe(all.length);
  });

  it('have no default', async () => {
    writeFileSync(join(directory, 'empty'), '');
    const without = config({}, '--env-file', 'empty');
    expect(await without.exited).toBe(1);
    expect(without.stderr).toContain('run scripts/generate-secrets.sh');

    const text = readFileSync(join(directory, 'docker-compose.yml'), 'utf8');
    const optional = [...text.matchAll(/\$\{(\w+)\b(?!:\?)/g)].map(([, name]) => name);
    expect(new Set(optional)).toEqual(new Set(['IRDB_NETWORK', 'IRDB_SITE', 'IRDB_TLS']));
  });

  it.each(Object.entries(HOLDERS))('give %s only to %j, and on no command line', (name, holders) => {
    expect(servicesWhere((service) => JSON.stringify(service).includes(secrets[name]))).toEqual(holders);
    expect(servicesWhere(({ environment, ...rest }) => JSON.stringify(rest).includes(secrets[name]))).toEqual(
      [],
    );
  });
});

describe('the network', () => {
  it('is published by Caddy alone, and keeps the stores to the API', () => {
    expect(servicesWhere((service) => service.ports)).toEqual(['caddy']);
    expect(servicesWhere((service) => 'data' in service.networks)).toEqual(['api', 'postgres', 'redis']);
    expect(networks.data.internal).toBe(true);
  });

  it("trusts only Caddy's address, which is never handed out", () => {
    expect(networks.front.ipam.config).toEqual([{ subnet: '172.29.83.0/24', ip_range: '172.29.83.128/25' }]);
    expect(services.caddy.networks.front.ipv4_address).toBe('172.29.83.2');
    expect(services.api.environment.TRUSTED_PROXIES).toBe('172.29.83.2');
    expect(services.console.environment.TRUSTED_PROXIES).toBe('172.29.83.2');
  });

  it("leads from the Caddyfile to the images' ports", async () => {
    const env = services.caddy.environment;
    const adapted = await new Program('caddy', ['adapt', '--config', 'Caddyfile'], { env }).output();
    expect(adapted).toContain(`"name":"api","port":"${readImage('api').env.API_PORT}"`);
    expect(adapted).toContain(`"dial":"console:${readImage('console').env.UI_PORT}"`);
  });
});

it('goes from a report to a list and the console, with the commands of the images', async () => {
  // On this network, Caddy's address is 127.0.0.2.
  const { services } = parse((await config({ IRDB_NETWORK: '127.0.0' }).output()).replaceAll('$$', '$'));
  const postgres = await startDatabase(services.postgres.environment);
  const [redis, api, ui] = await Promise.all([freePort(), freePort(), freePort()]);
  const ports = { 'postgres:5432': postgres, 'redis:6379': redis, 'api:8081': api };
  const local = (text: string) =>
    text.replace(/\b\w+:\d+/g, (host) => (ports[host] ? `127.0.0.1:${ports[host]}` : host));

  const [shell, flag, script] = services.redis.command;
  const onLoopback = script.replace('redis-server -', `$& --bind 127.0.0.1 --port ${redis}`);
  const redisEnv = { env: services.redis.environment, cwd: directory };
  await start(shell, [flag, onLoopback], redisEnv).printed('stdout', /Ready to accept/);
  const ping = ['-c', services.redis.healthcheck.test[1].replace('redis-cli', `$& -p ${redis}`)];
  expect(await new Program('sh', ping, redisEnv).exited).toBe(0);
  expect(await new Program('sh', ping).exited).toBe(1);

  const parts = ['api', 'console', 'scheduler'].map((name) => {
    const image = readImage(services[name].build.target);
    expect(image).toMatchObject({ user: '1000:1000', entrypoint: ['irdb'] });
    const given = Object.entries<string>({ ...image.env, ...services[name].environment });
    const env = {
      ...Object.fromEntries(given.map(([key, value]) => [key, local(value)])),
      ...{ PATH: process.env.PATH, BIND_HOST: '127.0.0.1', DATA_DIR: join(directory, name) },
      ...{ API_PORT: `${api}`, UI_PORT: `${ui}` },
    };
    return {
      start: () => start(process.execPath, [IRDB_BINARY, ...image.cmd], { env }),
      check: () => new Program(image.healthcheck[0], image.healthcheck.slice(1), { env }).exited,
    };
  });
  const health = () => Promise.all(parts.map((part) => part.check()));
  expect(await health()).toEqual([1, 1, 1]);

  const programs = parts.map((part) => part.start());
  const url = await programs[0].printed('stdout', /^IRDB is ready at (\S+)\n/m);
  await programs[2].printed('stderr', /scheduler started/);
  await expect.poll(health, { timeout: 120_000, interval: 500 }).toEqual([0, 0, 0]);
  const banner = programs[0].stdout;
  for (const name of Object.keys(HOLDERS)) expect(banner + programs[0].stderr).not.toContain(secrets[name]);

  const irdb = { url, credentials: readCredentials(banner.replaceAll('(from ', '(')) };
  await report(irdb, '203.0.113.42');
  expect((await pull(irdb)).body).toBe('203.0.113.42\n');
  const cookie = await signIn(`http://127.0.0.1:${ui}`, secrets.LOCAL_ADMIN_PASSWORD);
  const page = await fetch(`http://127.0.0.1:${ui}/addresses`, { headers: { cookie }, redirect: 'manual' });
  expect(await page.text()).toContain('203.0.113.42');

  const headers = { authorization: `Bearer ${secrets.BOOTSTRAP_ADMIN_TOKEN}` };
  expect(await (await fetch(`${url}/metrics`, { headers })).text()).toContain('\nirdb_redis_up 1\n');
  const token = services.scheduler.environment.INTERNAL_JOB_TOKEN;
  expect(await callJob(url, token, '127.0.0.128')).toBe(200);
  expect(await callJob(url, token, services.caddy.networks.front.ipv4_address)).toBe(404);

  // Next ends its clean stop with 128 plus the signal's number.
  expect(await Promise.all(programs.map((program) => program.stop()))).toEqual([0, 143, 0]);
});

function start(...args: ConstructorParameters<typeof Program>) {
  const program = new Program(...args);
  onTestFinished(async () => void (await program.stop()));
  return program;
}

/** Sets up what PostgreSQL's image would from these variables, and returns the port. */
async function startDatabase({ POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB }) {
  const postgres = await startPostgres({ directory: join(directory, 'postgres') });
  onTestFinished(() => postgres.stop());
  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query(`CREATE DATABASE ${POSTGRES_DB}`);
  await client.query(`ALTER ROLE ${POSTGRES_USER} PASSWORD '${POSTGRES_PASSWORD}'`);
  await client.end();
  return new URL(postgres.url).port;
}

async function signIn(consoleUrl: string, password: string) {
  const cookiesOf = ({ headers }: Response) => headers.getSetCookie().map((each) => each.split(';')[0]);
  const offer = await fetch(`${consoleUrl}/api/auth/csrf`);
  const reply = await fetch(`${consoleUrl}/api/auth/callback/credentials`, {
    method: 'POST',
    headers: { cookie: cookiesOf(offer).join('; ') },
    body: new URLSearchParams({ ...(await offer.json()), username: 'admin', password }),
    redirect: 'manual',
  });
  return cookiesOf(reply).join('; ');
}

/** Always names an outside client, which counts only if the caller is the trusted proxy. */
async function callJob(url: string, token: string, localAddress: string) {
  const headers = { authorization: `Bearer ${token}`, 'x-forwarded-for': '198.51.100.7' };
  const call = request(`${url}/internal/jobs/prune-audit`, { method: 'POST', headers, localAddress });
  const [reply] = await once(call.end(), 'response');
  return reply.resume().statusCode;
}
