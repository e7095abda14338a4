/** Input past each stated limit, in its costliest shape, to programs whose heap is too small to take it whole. */
import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { httpServer } from '@irdb/harness/fixtures';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { pull, report } from '@irdb/harness/requests';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { detect, flagged, logins } from '../../apps/agent/test/agent.js';
import { authorization, grpcClient } from '../../apps/api/test/grpc.js';

const MIB = 1024 * 1024;
const REPORT = '"ip": "192.0.2.1", "category": "spam"';
const heapOf = (mib: number) => ({ NODE_OPTIONS: `--max-old-space-size=${mib}` });

/** As many of `item` as fit in a body. */
const most = (item: string) => `${item},`.repeat((4 * MIB - 200) / (item.length + 1)) + item;
const NESTED = '['.repeat(2 * MIB - 100) + ']'.repeat(2 * MIB - 100);
const KEYS = Array.from({ length: 400_000 }, (_, key) => `"k${key.toString(36)}":0`).join();
/** 4 GiB, as gzip members of 16 MiB. */
const BOMB = Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(16 * MIB, '192.0.2.1\n'))));

function* spaces(mib: number) {
  const piece = Buffer.alloc(MIB, ' ');
  for (let sent = 0; sent < mib; sent++) yield piece;
}

describe('the server', () => {
  const installation = new Installation();
  let irdb: RunningIrdb;
  let apiKey = '';
  let served = 0;

  /** A generator is sent in chunks, until the reply has come. */
  async function send(route: string, body: string | Buffer | Generator<Buffer> = '') {
    const [method, path = ''] = route.split(' ');
    const { adminToken, reporterToken } = irdb.credentials;
    const token = path.includes('/admin/') ? adminToken : reporterToken;
    const authorization = path.startsWith('/compat/') ? `APIKey ${apiKey}` : `Bearer ${token}`;
    const headers = { authorization, 'content-type': 'application/json' };
    const sending = request(irdb.url + path, { method, headers });
    if (typeof body === 'string' || Buffer.isBuffer(body)) sending.end(body);
    else Readable.from(body).pipe(sending);
    const [response] = await once(sending, 'response');
    const text = (await response.toArray()).join('');
    sending.destroy();
    return { status: response.statusCode, text };
  }

  const admin = async (path: string, body?: object) =>
    JSON.parse((await send(`POST /api/v1/admin/${path}`, JSON.stringify(body))).text);

  beforeAll(async () => {
    irdb = await installation.start({ env: { ...heapOf(192), GRPC_PORT: '0' } });
    const { id } = await admin('reporters', { name: 'compat' });
    apiKey = (await admin('compat-credentials', { scheme: 'api_key', name: 'compat', reporter_id: id }))
      .secret;
  });
  afterAll(() => installation.remove());

  afterEach(async () => {
    const ip = `203.0.113.${++served}`;
    await report(irdb, ip).catch((cause) => expect.fail(`${cause}\n${irdb.program.stderr.slice(-2000)}`));
    expect((await pull(irdb)).body).toContain(`${ip}\n`);
  });

  describe.each([
    'POST /api/v1/report',
    'POST /api/v1/admin/blocks',
    'PUT /compat/iprepd/violations/type/ip',
  ])('%s refuses a body', (route) => {
    test.each([
      ['with a length over 4 MiB', () => ' '.repeat(4 * MIB + 1), 413, '4 MiB'],
      ['in chunks', () => spaces(5), 413, '4 MiB'],
      ['with no end', () => spaces(Infinity), 413, '4 MiB'],
      ['of opening brackets', () => '['.repeat(4 * MIB), 400, '32 levels'],
      ['of lists in lists', () => NESTED, 400, '32 levels'],
    ])('%s', async (_, body, status, limit) => {
      expect(await send(route, body())).toEqual({ status, text: expect.stringContaining(limit) });
    });
  });

  test.each([
    ['POST /api/v1/report', '4 KiB', () => `{${REPORT}, "metadata": {"a": [${most('0')}]}}`],
    ['POST /api/v1/report', '10000', () => `{${REPORT}, "count": 10001}`],
    ['POST /api/v1/report', 'not a known field', () => `{${REPORT}, ${KEYS}}`],
    ['POST /api/v1/report/batch', '1000 reports', () => `{"reports": [${most('{}')}]}`],
    ['POST /api/v1/admin/reputations/import', '1000 items', () => `{"reputations": [${most('0')}]}`],
    ['POST /api/v1/admin/policies', '100 items', () => `{"name": "a", "feed_ids": [${most('0')}]}`],
    ['POST /api/v1/admin/policies', '10000 categories', () => `{"name": "a", "thresholds": {${KEYS}}}`],
    ['PUT /api/v1/admin/scoring-script', '64 KiB', () => `{"source": "${most('0')}"}`],
    ['POST /api/v1/admin/scoring-script/trial', '64 KiB', () => `{"ip": "::1", "source": "${most('0')}"}`],
    ['PUT /compat/iprepd/violations/type/ip', '1000 violations', () => `[${most('{}')}]`],
    ['PUT /compat/tigerblood/violations', '1000 entries', () => `[${most('{}')}]`],
    ['POST /api/v1/admin/blocks/import', '64 MiB', () => BOMB],
    ['POST /api/v1/admin/allowlist/import', '64 MiB', () => spaces(Infinity)],
  ])('%s names its limit: %s', async (route, limit, body) => {
    const status = expect.toBeOneOf([400, 413]);
    expect(await send(route, body())).toEqual({ status, text: expect.stringContaining(limit) });
  });

  test.each([
    ['a gzip bomb', {}, () => [BOMB]],
    ['a gzip bomb as its encoding', { 'content-encoding': 'gzip' }, () => [BOMB]],
    ['no end', {}, () => spaces(Infinity)],
  ])('gives up on a feed with %s', async (name, headers, content) => {
    const { href: url } = await httpServer((_, response) =>
      Readable.from(content()).pipe(response.writeHead(200, headers)),
    );
    const { id } = await admin('feeds', { name, url });
    expect((await admin(`feeds/${id}/refresh`)).last_error).toContain('64 MiB');
  });

  const grpc = async () => grpcClient(await irdb.program.printed('stdout', /^gRPC: +(\S+)$/m));
  const event = (metadata_json: string) => ({ ip: '192.0.2.1', category: 'spam', metadata_json });

  test.each([
    [String(4 * MIB), () => [event(' '.repeat(32 * MIB))]],
    ['32 levels', () => [event(NESTED)]],
    ['4 KiB', () => [event(`{"a": [${most('0')}]}`)]],
  ])('gRPC names its limit: %s', async (limit, events) => {
    const { call } = await grpc();
    const { details } = await call('Submit', { events: events() }, irdb.credentials.reporterToken);
    expect(details).toContain(limit);
  });

  test('gRPC names its limit to two million empty events', async () => {
    const { stub } = await grpc();
    const message = Buffer.alloc(4 * MIB, Uint8Array.of(0x0a, 0));
    const metadata = authorization(irdb.credentials.reporterToken);
    const refusal = await new Promise((resolve) =>
      stub.makeUnaryRequest(stub.Submit.path, Buffer.from, String, message, metadata, resolve),
    );
    expect(refusal).toMatchObject({ details: expect.stringContaining('1000 reports') });
  });
});

describe('the agent', () => {
  const line = Buffer.alloc(256 * MIB, 'a');

  test('names the limit of a line that never ends', async () => {
    const agent = detect([], { env: heapOf(32), input: line });
    expect(await agent.exited).toBe(1);
    expect(agent.stderr).toContain('a line over 64 KiB');
  });

  test('goes on after such a line', async () => {
    const input = Buffer.concat([line, Buffer.from(`\n${logins('203.0.113.7')}`)]);
    const agent = detect([], { env: heapOf(32), input });
    await agent.output();
    expect(flagged(agent)).toEqual(['203.0.113.7']);
    expect(agent.stderr).toContain('1 unparsed');
  });
});
