/** Every operation of the OpenAPI document, on one database, so that each also meets what the others stored. */
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { unescape } from 'node:querystring';
import { gunzipSync } from 'node:zlib';
import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { requestsFor, type RawRequest } from '../../../test/arbitrary-requests.js';
import { compatClient } from '../../../test/compat.js';
import { expectDocumented, openApi } from '../../../test/documented.js';
import { joinedHost } from '../../../test/hosts.js';
import { login } from '../../../test/log-processor.js';
import { ADMIN_TOKEN, DAY, SECOND, SERVICE_TOKEN, TestApi } from '../../../test/test-api.js';
import { createUser, PASSWORD } from '../../../test/users.js';

const CASES = { costly: 4, reading: 8, writing: 16 };
/** These hash a password or start a thread for each request. */
const COSTLY = /^(post|patch) .*\/(users|users\/{id}|local|refresh|(blocks|allowlist)\/import)$/;
const ORDER = ['post', 'put', 'patch', 'get', 'delete'];
const ADDRESSES = ['203.0.113.7', '203.0.113.8', '2001:db8::7'];
const EMAIL = 'someone@example.com';
const LIST = '198.51.100.0/28 ; a comment\n192.0.2.9\n2001:db8:1::/48\n';

const api = new TestApi({ TRUSTED_PROXIES: '127.0.0.1' });
const listServer = createServer((_request, response) => response.end(LIST));
let listUrl = '';
let reporterToken = '';
let hostCode = '';
let credentials: Record<string, Record<string, string>>;
/** What those credentials depend on, as `collection/id`. */
let spared: string[];

const document = await openApi();
const inlined = (_key, value) =>
  value?.$ref ? document.components.schemas[value.$ref.split('/').at(-1)] : value;
const operations = Object.entries(document.paths)
  .flatMap(([path, verbs]) => Object.entries(verbs).map(([verb, operation]) => [verb, path, operation]))
  .sort(([a], [b]) => ORDER.indexOf(a) - ORDER.indexOf(b));

beforeAll(async () => {
  await once(listServer.listen(0, '127.0.0.1'), 'listening');
  listUrl = `http://127.0.0.1:${listServer.address().port}/`;
  api.environment.GEOIP_DOWNLOAD_URL = listUrl;
  await api.start();
  // Should `confined` ever miss a URL, it is not stored, and so never fetched.
  await api.sql(`ALTER TABLE feeds ADD CHECK (url = '${listUrl}')`);

  const [reporter, consumer] = [await api.reporter({ name: 'known' }), await api.consumer({})];
  reporterToken = reporter.token;
  const compat = await compatClient(api, 'iprepd');
  const user = await createUser(api, { username: 'known' });
  const bearer = (token: string) => ({ authorization: `Bearer ${token}` });
  credentials = {
    anyone: {},
    reporter: bearer(reporter.token),
    consumer: bearer(consumer.token),
    service: bearer(SERVICE_TOKEN),
    bouncer: { 'x-api-key': consumer.token },
    'bouncer-or-log-processor': { 'x-api-key': consumer.token },
    ...Object.fromEntries(['viewer', 'operator', 'admin'].map((role) => [role, bearer(ADMIN_TOKEN)])),
    'compat-read': { authorization: compat.sign() },
    'compat-write': { authorization: compat.sign() },
  };
  spared = [`users/${user.id}`];
  for (const collection of ['tokens', 'reporters', 'consumers', 'compat-credentials'])
    spared.push(...(await idsOf(collection)).map((id) => `${collection}/${id}`));

  hostCode = (await api.create('host-codes', { uses: 10_000, expires_at: api.clock.in(300 * DAY) })).code;
  await reporter.batch(ADDRESSES.map((ip) => ({ ip, category: 'spam' })));
  await api.create('feeds', { name: 'exceptions', url: listUrl, target: 'allowlist' });
});

afterAll(async () => {
  await api.stop();
  listServer.close();
});

async function idsOf(collection: string): Promise<number[]> {
  return (await api.admin('GET', `${collection}?page_size=200`)).body.items.map(({ id }) => id);
}

/** What exists by now, and what a schema can't say, by the name of the field. */
async function knownValues(path: string, operation: string) {
  const ip = path.includes('tigerblood') ? ADDRESSES.slice(0, 2) : ADDRESSES;
  const known = {
    ...{ ip, ipv4: ip, value: ip, object: [...ip, EMAIL], subject: [...ip, EMAIL], email: [EMAIL] },
    ...{
      cidr: [...ip, '198.51.100.0/24', '2001:db8:2::/48'],
      range: ['203.0.113.0/24'],
      length: ['24', '32'],
    },
    ...{
      category: ['spam', 'brute_force'],
      violation: ['spam', 'brute_force'],
      q: ['203.0', 'a', '2001:db8::/32'],
    },
    ...{ startup: ['true', 'false'], contains: ['true', 'false'], scope: ['ip', 'range'], type: ['ban'] },
    ...{
      password: [PASSWORD],
      Prefer: ['wait=0'],
      file: [LIST, 'ip,note\n192.0.2.10,a\n', '["192.0.2.11"]'],
    },
    // The compatibility routes hide an allowlisted address, so the first one stays off the allowlist.
    ...(path.includes('/allowlist') && { cidr: [...ip.slice(1), '198.51.100.0/24'] }),
    ...(path.endsWith('/join') && { code: [hostCode], allow: ['192.0.2.12'] }),
    ...(path.endsWith('/local') && { username: ['known'] }),
    ...(path.endsWith('/login') && { machine_id: ['known'], password: [reporterToken] }),
    ...(path.endsWith('/alerts') && { stop_at: [api.clock.in(0)] }),
  };
  if (path.endsWith('/blocklist/changes')) {
    const pulled = await api.request('GET', '/api/v1/blocklist', { headers: credentials.consumer });
    known.since = [pulled.headers.get('etag')];
    await api.create('blocks', { cidr: '198.18.0.1', reason: 'a change since then' });
  }
  if (path.includes('/jobs/'))
    known.name = (await api.admin('GET', 'jobs')).body.items.map(({ name }) => name);
  const collections = {
    id: /([\w-]+)\/{id}/.exec(path)?.[1],
    reporter_id: 'reporters',
    consumer_id: 'consumers',
    policy_id: 'policies',
    feed_ids: 'feeds',
  };
  for (const [name, collection] of Object.entries(collections))
    if (collection && operation.includes(`"${name}"`)) known[name] = await idsOf(collection);
  return (name: string) => known[name];
}

/** A feed may name the local list only. A preset stands for a URL too. */
function confined(sent: RawRequest): RawRequest {
  let fields;
  try {
    fields = JSON.parse(new TextDecoder().decode(sent.body));
  } catch {
    return sent;
  }
  if (typeof fields?.url !== 'string' && typeof fields?.preset !== 'string') return sent;
  return { ...sent, body: Buffer.from(JSON.stringify({ ...fields, url: listUrl, preset: undefined })) };
}

function locksOut(verb: string, { url }: RawRequest): boolean {
  const [, collection, id = ''] = /\/admin\/([\w-]+)\/([^/?]+)\?/.exec(url) ?? [];
  return verb !== 'get' && spared.includes(`${collection}/${Number(unescape(id).split(';')[0])}`);
}

/** Not by `fetch`, which would tidy the URL and refuse some of the headers. */
async function send(method: string, { url, headers, body }: RawRequest, credential: object) {
  const sending = request(api.url, {
    method,
    path: url,
    headers: { ...headers, ...credential, 'content-length': body?.length ?? 0 },
    signal: AbortSignal.timeout(30 * SECOND),
  });
  const [response] = await once(sending.end(body), 'response');
  const bytes = Buffer.concat(await response.toArray());
  const text = String(response.headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes);
  const isJson = text !== '' && response.headers['content-type']?.includes('json');
  await expectDocumented(method, url, {
    status: response.statusCode,
    body: isJson ? JSON.parse(text) : undefined,
  });
  // 502 is the answer for a scoring script that fails.
  if (response.statusCode !== 502) expect(response.statusCode, text).toBeLessThan(500);
  return response.statusCode;
}

it.each(operations)(
  '%s %s succeeds, and answers anything else as documented',
  { timeout: seeded(60 * SECOND).numRuns },
  async (verb, path, operation) => {
    // A session would be over before the last operation.
    if (operation['x-access'] === 'log-processor') {
      const { token } = (await login(api, 'known', reporterToken)).body;
      credentials['log-processor'] = { authorization: `Bearer ${token}` };
    }
    // A host's token is a consumer's, and ends when the host leaves.
    const isForHosts = path.startsWith('/api/v1/hosts/') && operation['x-access'] === 'consumer';
    const credential = isForHosts
      ? { authorization: `Bearer ${(await joinedHost(api)).token}` }
      : credentials[operation['x-access']];
    expect(credential, `a credential for ${operation['x-access']}`).toBeDefined();
    const json = JSON.stringify(
      { parameters: operation.parameters, requestBody: operation.requestBody },
      inlined,
    );
    const { ordinary, unusual } = requestsFor(path, JSON.parse(json), await knownValues(path, json));
    const cases = (requests, count: number) =>
      fc
        .sample(requests, seeded(count))
        .filter((each) => !locksOut(verb, each))
        .map(confined);

    const statusOf = async (sent: RawRequest) => {
      api.clock.advance(SECOND);
      const from = api.logs.length;
      return send(verb.toUpperCase(), sent, credential).catch((error) => {
        const shown = JSON.stringify({ ...sent, body: sent.body?.toString() }).slice(0, 1000);
        const logged = api.logs.slice(from).filter((line) => line.includes('"level":"error"'));
        expect.soft(`${error.message} ${logged}`, shown).toBe('');
      });
    };

    const kind = COSTLY.test(`${verb} ${path}`) ? 'costly' : verb === 'get' ? 'reading' : 'writing';
    const statuses = [];
    // Most operations succeed within a few requests, so the rest of the 60 are only generated if they are needed.
    function* ordinaryCases() {
      const first = cases(ordinary, 8);
      yield* first;
      yield* cases(ordinary, 60).slice(first.length);
    }
    for (const sent of ordinaryCases()) {
      statuses.push(await statusOf(sent));
      if (statuses.filter((status) => status < 300).length === (verb === 'post' && kind !== 'costly' ? 3 : 1))
        break;
    }
    expect.soft(Math.min(...statuses), 'the best status of ordinary requests').toBeLessThan(300);
    for (const sent of cases(unusual, CASES[kind])) await statusOf(sent);
  },
);

it('has logged no error', () => {
  expect(api.logs.filter((line) => JSON.parse(line).level === 'error')).toEqual([]);
});
