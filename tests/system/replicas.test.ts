import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { bearer } from '@irdb/harness/credentials';
import { httpServer, scratchDirectory } from '@irdb/harness/fixtures';
import { freePort } from '@irdb/harness/free-port';
import { Program } from '@irdb/harness/program';
import { Replicas } from '@irdb/harness/replicas';
import { LIST_FORMATS } from '@irdb/lists';
import fc from 'fast-check';
import hawk from 'hawk';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { TAKE_FROM_BUCKET } from '../../apps/api/src/access/rate-limit/bucket-script.js';
import { TokenBuckets } from '../../apps/api/src/access/rate-limit/token-buckets.js';
import { Caddy } from './caddy.js';

const RATE = 10;
const BURST = 2 * RATE;
const JOB_TOKEN = 'the token of the scheduler';
const LIST = '/api/v1/blocklist';

/** Plays the console, and under /readyz a replica that never gets ready. */
const standIn = createServer(({ url, headers }, response) => {
  if (url === '/readyz' || url.startsWith('/api/v1/')) response.writeHead(503).end();
  else response.end(`console ${url} ${headers['x-forwarded-proto']} ${headers['x-forwarded-for']}`);
});
let replicas, a, b, caddy, caddyByDns;

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });
const adminHeaders = () => ({ ...bearer(a.credentials.adminToken), 'content-type': 'application/json' });

async function admin({ url }, method, path, body?) {
  const options = { method, headers: adminHeaders(), body: JSON.stringify(body) };
  const reply = await fetch(`${url}/api/v1/admin/${path}`, options);
  const text = await reply.text();
  expect(reply.ok, text).toBe(true);
  return text && JSON.parse(text);
}

/** Makes it on one replica. The other has caught up once it has written something itself. */
async function create(collection, body) {
  const created = await admin(a, 'POST', collection, body);
  await admin(b, 'POST', 'tokens', { kind: 'admin', role: 'viewer' });
  return created;
}

const consumerToken = () => create('tokens', { kind: 'consumer', consumer_id: 1 });

async function statusOf({ url }, path, options) {
  const reply = await fetch(url + path, options);
  await reply.arrayBuffer();
  return reply.status;
}

/** How many requests a new token gets through on one replica, after it has used up its burst on the other. */
async function admittedOnSecond(path = `${LIST}/check/192.0.2.1`, method = 'GET') {
  const headers = bearer((await consumerToken()).token);
  const burst = (replica) =>
    Promise.all(Array.from({ length: BURST }, () => statusOf(replica, path, { method, headers })));
  expect(new Set(await burst(a))).toEqual(new Set([200]));
  const statuses = await burst(b);
  expect(statuses.filter((status) => status !== 200 && status !== 429)).toEqual([]);
  return statuses.filter((status) => status === 200).length;
}

const redisIsUp = (value) =>
  eventually(async () => {
    for (const { url } of [a, b]) {
      const reply = await fetch(`${url}/metrics`, { headers: adminHeaders() });
      expect(await reply.text()).toContain(`\nirdb_redis_up ${Number(value)}\n`);
    }
  });

function connectToRedis() {
  const redis = new Redis(replicas.redis.url);
  onTestFinished(() => redis.disconnect());
  return redis;
}

beforeAll(async () => {
  replicas = await Replicas.create();
  const env = { API_RATE_LIMIT_PER_SECOND: String(RATE), INTERNAL_JOB_TOKEN: JOB_TOKEN };
  [a, b] = await replicas.start(env, env);
  await once(standIn.listen(0, '127.0.0.1'), 'listening');
  const [other, dead] = [`127.0.0.1:${standIn.address().port}`, `127.0.0.1:${await freePort()}`];
  caddy = await Caddy.start(replicas.directory, {
    IRDB_API_UPSTREAMS: [dead, new URL(a.url).host, other, new URL(b.url).host].join(' '),
    // All of a test's requests come from one address, and should meet every upstream.
    IRDB_API_BALANCE: 'round_robin',
    IRDB_CONSOLE_UPSTREAM: other,
  });
  caddyByDns = await Caddy.start(replicas.directory, {
    IRDB_API_DISCOVERY: 'dns',
    IRDB_API_NAME: 'localhost',
    IRDB_API_PORT: new URL(a.url).port,
    IRDB_CONSOLE_UPSTREAM: other,
  });
});

afterAll(async () => {
  await Promise.all([caddy, caddyByDns].map((each) => each?.program.stop('SIGKILL')));
  standIn.close().closeAllConnections();
  await replicas?.remove();
});

describe('two replicas that started together, before Redis', () => {
  it('made one set of credentials, and no token for a data directory', async () => {
    expect([a, b].filter(({ program }) => program.stdout.includes('first start'))).toHaveLength(1);
    const tokens = JSON.stringify(await admin(b, 'GET', 'tokens'));
    expect(tokens).toContain('BOOTSTRAP_ADMIN_TOKEN');
    expect(tokens).not.toMatch(/The irdb command|The console/);
  });

  it('limit on their own, say so once, and take Redis up when it comes', async () => {
    await redisIsUp(false);
    expect(await admittedOnSecond()).toBe(BURST);
    for (const { program } of [a, b]) expect(program.stderr.match(/cannot use Redis/g)).toHaveLength(1);
    await replicas.redis.start();
    await redisIsUp(true);
  });
});

describe('every replica', () => {
  it.each([
    ['a hot route', 'GET'],
    ['the guard', 'HEAD'],
  ])("draws on a token's one bucket, through %s", async (_way, method) => {
    await eventually(async () => expect(await admittedOnSecond(LIST, method)).toBeLessThan(BURST));
  });

  it('refuses a token that the other has revoked', async () => {
    const { id, token } = await consumerToken();
    expect(await statusOf(b, LIST, { headers: bearer(token) })).toBe(200);
    await admin(a, 'DELETE', `tokens/${id}`);
    await eventually(async () => expect(await statusOf(b, LIST, { headers: bearer(token) })).toBe(401));
  });

  it('has the same lists and ETags in every form, also where max_entries cuts through ties', async () => {
    const whole = await create('policies', { name: 'whole', threshold: 0.1 });
    const cut = await create('policies', { name: 'cut', threshold: 0.1, max_entries: 50 });
    const forms = [whole, cut].flatMap(({ id }) =>
      LIST_FORMATS.flatMap((format) =>
        ['', '&aggregate=true', '&family=6'].map(
          (more) => `/api/v1/admin/policies/${id}/list?format=${format}${more}`,
        ),
      ),
    );
    const listsOf = ({ url }, paths = forms) =>
      Promise.all(
        paths.map(async (path) => {
          const reply = await fetch(url + path, { headers: adminHeaders() });
          const body = (await reply.text()).replace(/"generated_at":"[^"]+"/, '');
          const [etag, entries] = ['etag', 'x-blocklist-entries'].map((name) => reply.headers.get(name));
          return { path, status: reply.status, etag, entries: Number(entries), body };
        }),
      );

    // Each learns of the same addresses in another order, and renders at other moments.
    for (const [round, replica] of [a, b, a, b].entries()) {
      const reports = Array.from({ length: 100 }, (_, at) => {
        const host = (at * 37 + round * 60) % 200;
        const ip = host % 5 === 0 ? `2a00:1:${host}::1` : `45.1.2.${host}`;
        return { ip, category: round < 2 ? 'brute_force' : 'spam' };
      });
      const headers = { ...adminHeaders(), ...bearer(a.credentials.reporterToken) };
      const options = { method: 'POST', headers, body: JSON.stringify({ reports }) };
      expect(await statusOf(replica, '/api/v1/report/batch', options)).toBe(202);
      await listsOf(
        replica,
        forms.filter((path) => path.endsWith('json')),
      );
    }
    await eventually(async () => expect(await listsOf(a)).toEqual(await listsOf(b)));
    const lists = await listsOf(a);
    expect(lists.filter(({ status, etag }) => status !== 200 || !etag)).toEqual([]);
    expect(lists[0].entries).toBeGreaterThan(100);
    expect(lists[forms.length / 2].entries).toBe(50);
  });

  it("goes on with a bouncer's stream where the other left it", async () => {
    const headers = { 'x-api-key': (await consumerToken()).token };
    const poll = async ({ url }, query = '') => {
      const reply = await fetch(`${url}/compat/crowdsec/v1/decisions/stream${query}`, { headers });
      expect(reply.status).toBe(200);
      const delta = await reply.json();
      return [delta.new, delta.deleted].map((decisions) => (decisions ?? []).map(({ value }) => value));
    };
    await create('blocks', { cidr: '45.2.0.1', reason: 'A test' });
    expect((await poll(a, '?startup=true'))[0]).toContain('45.2.0.1');
    await eventually(async () => expect(await poll(a)).toEqual([[], []]));
    await admin(a, 'POST', 'ips/45.2.0.2/ban', {});
    await eventually(async () => expect(await poll(b)).toEqual([['45.2.0.2'], []]));
    await admin(b, 'POST', 'ips/45.2.0.2/unban', {});
    await eventually(async () => expect(await poll(a)).toEqual([[], ['45.2.0.2']]));
  });

  it('takes a Hawk request that the other has not had, through the proxy too', async () => {
    const { secret } = await create('compat-credentials', {
      scheme: 'hawk',
      name: 'accounts',
      reporter_id: 1,
    });
    const path = '/compat/iprepd/violations';
    const credentials = { id: 'accounts', key: secret, algorithm: 'sha256' };
    const signed = () => ({
      authorization: hawk.client.header(caddy.url + path, 'GET', { credentials }).header,
    });
    await eventually(async () => {
      const headers = { ...signed(), 'x-forwarded-host': new URL(caddy.url).host };
      expect([await statusOf(a, path, { headers }), await statusOf(b, path, { headers })]).toEqual([
        200, 401,
      ]);
      const forged = { ...signed(), 'x-forwarded-prefix': '/forged' };
      expect((await caddy.send(path, { headers: forged })).status).toBe(200);
    });
  });

  it('leaves a job alone while the other runs it', async () => {
    const [asked, released] = [new EventTarget(), new EventTarget()];
    const source = await httpServer((_request, response) => {
      released.addEventListener('go', () => response.end('45.3.0.1\n'));
      asked.dispatchEvent(new Event('go'));
    });
    await create('feeds', { name: 'slow', url: source.href });
    const run = (replica) =>
      statusOf(replica, '/internal/jobs/refresh-feeds', { method: 'POST', headers: bearer(JOB_TOKEN) });
    const first = run(a);
    await once(asked, 'go');
    expect(await run(b)).toBe(409);
    released.dispatchEvent(new Event('go'));
    expect([await first, await run(b)]).toEqual([200, 200]);
  });
});

describe('Redis', () => {
  it('keeps a bucket exactly as a replica does', async () => {
    const redis = connectToRedis();
    const step = fc.oneof(fc.constant(0), fc.integer({ min: -50, max: 400 }), fc.constant(5000));
    let serial = 0;
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 7 }),
      fc.array(step, { minLength: 100, maxLength: 200 }).map((steps) => steps.flatMap((ms) => [ms, 0, 0])),
      async (limit, steps) => {
        let now = 1_800_000_000_000;
        const [own, key] = [new TokenBuckets({ now: () => now }), `model:${++serial}`];
        const [expected, pipeline] = [[], redis.pipeline()];
        for (const ms of steps) {
          now += ms;
          expected.push([null, Number(own.take(key, 1000, limit))]);
          pipeline.eval(TAKE_FROM_BUCKET, 1, key, 1000, limit, now);
        }
        expect(await pipeline.exec()).toEqual(expected);
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 15 });
  });

  it("holds only keys that expire, under the installation's own prefix", async () => {
    const redis = connectToRedis();
    const keys = (await redis.keys('*')).filter((key) => !key.startsWith('model:'));
    expect([...new Set(keys.map((key) => key.split(':', 2).join(':')))]).toEqual([
      expect.stringMatching(/^irdb:[\da-f]{16}$/),
    ]);
    expect(await Promise.all(keys.map((key) => redis.pttl(key)))).not.toContain(-1);
  });

  const signal = (name) => () => process.kill(replicas.redis.program.pid, name);
  it.each([
    ['hangs', signal('SIGSTOP'), signal('SIGCONT')],
    ['is killed', () => replicas.redis.kill(), () => replicas.redis.start()],
  ])('is done without while it %s, and used again afterwards', async (_fault, begin, end) => {
    await begin();
    try {
      expect(await admittedOnSecond()).toBe(BURST);
      await redisIsUp(false);
      const headers = bearer((await consumerToken()).token);
      await eventually(async () => {
        const flood = Array.from({ length: BURST }, () => statusOf(a, LIST, { headers }));
        expect(await Promise.all(flood)).toContain(429);
      });
    } finally {
      await end();
    }
    await redisIsUp(true);
    await eventually(async () => expect(await admittedOnSecond()).toBeLessThan(BURST));
    expect(a.program.stderr + a.program.stdout).not.toContain(replicas.redis.password);
  });
});

describe('Caddy', () => {
  it.each([
    ['a list, past a dead and a starting one', () => caddy],
    ['a DNS name', () => caddyByDns],
  ])('finds the replicas by %s', async (_way, proxy) => {
    const { token } = await create('tokens', { kind: 'reporter', reporter_id: 1 });
    const body = JSON.stringify({ ip: '45.4.0.1', category: 'spam' });
    const report = { method: 'POST', headers: { ...adminHeaders(), ...bearer(token) }, body };
    for (let turn = 0; turn < 8; turn++)
      expect((await proxy().send('/api/v1/report', report)).status).toBe(202);
  });

  it('divides the paths between the API and the console', async () => {
    for (const path of [
      '/healthz',
      '/readyz',
      '/metrics',
      '/api/docs',
      '/api/docs/rapidoc.js',
      '/api/v1/admin/me',
    ]) {
      const { status, body } = await caddy.send(path, { method: 'GET', headers: adminHeaders() });
      expect([path, status, body.toString('utf8', 0, 8)]).toEqual([
        path,
        200,
        expect.not.stringMatching(/^console /),
      ]);
    }
    for (const path of ['/', '/api/auth/callback/oidc', '/api/upload/blocks', '/addresses/45.1.2.0%2F24']) {
      const { body } = await caddy.send(path, { headers: { 'x-forwarded-for': '198.51.100.1' } });
      expect(String(body)).toBe(`console ${path} https 127.0.0.1`);
    }
  });

  it.each([
    '/internal/jobs/prune-audit',
    '/INTERNAL/jobs/prune-audit',
    '//internal//jobs/prune-audit',
    '/%69nternal/jobs/prune-audit',
    '/internal%2Fjobs/prune-audit',
    '/./internal/jobs/prune-audit',
    '/api/v1/../../internal/jobs/prune-audit',
    '/compat/%2e%2e/internal/jobs/prune-audit',
    '/internal/jobs/..%2F..%2Fhealthz',
    '/internal',
  ])('answers %s with 404 itself', async (path) => {
    const { status, body } = await caddy.send(path, { method: 'POST', headers: bearer(JOB_TOKEN) });
    expect([status, String(body)]).toEqual([404, '']);
  });

  it('holds a pull until the list changes', async () => {
    const headers = bearer((await consumerToken()).token);
    const { etag } = (await caddy.send(LIST, { headers })).headers;
    const waiting = caddy.send(LIST, { headers: { ...headers, 'if-none-match': etag, prefer: 'wait=60' } });
    const brief = await caddy.send(LIST, {
      headers: { ...headers, 'if-none-match': etag, prefer: 'wait=1' },
    });
    expect([brief.status, brief.headers['preference-applied']]).toEqual([304, 'wait=1']);
    await admin(a, 'POST', 'ips/45.5.0.1/ban', {});
    expect(String((await waiting).body)).toContain('45.5.0.1\n');
  });

  it('passes on a large import', async () => {
    const body = `${`# ${'-'.repeat(1000)}\n`.repeat(12_000)}45.6.0.1\n`;
    const headers = bearer(a.credentials.adminToken);
    expect((await caddy.send('/api/v1/admin/blocks/import', { method: 'POST', headers, body })).status).toBe(
      200,
    );
    const list = await caddy.send(LIST, { headers: bearer((await consumerToken()).token) });
    expect(String(list.body)).toContain('45.6.0.1\n');
  });

  it('compresses, and keeps ETags working', async () => {
    const headers = { ...bearer((await consumerToken()).token), 'accept-encoding': 'zstd, gzip' };
    const list = await caddy.send(LIST, { headers });
    expect(String(gunzipSync(list.body))).toContain('45.2.0.1\n');
    for (let turn = 0; turn < 2; turn++) {
      const again = await caddy.send(LIST, { headers: { ...headers, 'if-none-match': list.headers.etag } });
      expect(again.status).toBe(304);
    }
    const audit = await caddy.send('/api/v1/admin/audit', { headers: { ...headers, ...adminHeaders() } });
    expect([audit.status, audit.headers['content-encoding']]).toEqual([200, 'gzip']);
  });

  it('serves irdb-pull.sh', async () => {
    const directory = scratchDirectory();
    const wrapper = `. "$here/irdb-pull.sh"
      holds() { [ -e "$loaded" ] && [ "$(digest_of "$loaded")" = "$1" ]; }
      load() { cp "$1" "$loaded"; }
      main test`;
    const env = {
      here: 'examples/consumers',
      loaded: join(directory, 'loaded'),
      IRDB_URL: caddy.url,
      IRDB_TOKEN: (await consumerToken()).token,
      IRDB_STATE_DIR: directory,
      CURL_CA_BUNDLE: caddy.rootCertificate,
    };
    const pull = () => new Program('sh', ['-c', wrapper], { env }).output();
    expect(await pull()).toMatch(/^Loaded \d+ entries/);
    expect(readFileSync(env.loaded, 'utf8')).toContain('45.2.0.1\n');
    expect(await pull()).toBe('The list has not changed.\n');
  });
});
