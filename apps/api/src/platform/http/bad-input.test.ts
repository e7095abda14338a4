import { connect } from 'node:net';
import { describe, expect, it } from 'vitest';
import { openApi } from '../../../test/documented.js';
import { ADMIN_TOKEN, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const MIB = 1024 * 1024;
const invalid = (details: object) => ({ error: 'validation_failed', details });
const withMetadata = (json: string) => `{"ip": "192.0.2.1", "category": "spam", "metadata": ${json}}`;
const nested = (levels: number) => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`;

async function post(body: unknown, headers = {}) {
  const { token } = await api.reporter();
  return api.request('POST', '/api/v1/report', { token, body, headers });
}

/** Sends what `fetch` would refuse to. */
async function sendRaw(lines: string[], body = '') {
  const socket = connect(Number(new URL(api.url).port), '127.0.0.1');
  socket.write([...lines, 'Connection: close', '', body].join('\r\n'));
  const [head, json] = (await socket.toArray()).join('').split('\r\n\r\n');
  return [Number(head.split(' ')[1]), JSON.parse(json)];
}

describe('a body', () => {
  it.each([
    ['broken', '{"ip": ', { body: expect.stringContaining('is not valid JSON') }],
    ['missing', undefined, { body: 'is required' }],
    ['empty', '', { body: 'is required' }],
    ['null', 'null', { body: 'must be an object' }],
    ['a list', '[]', { body: 'must be an object' }],
    ['not UTF-8', Uint8Array.of(0x22, 0xff, 0x22), { body: 'is not valid UTF-8' }],
    [
      'holding a NUL',
      withMetadata('{"a": ["\\u0000"]}'),
      { 'metadata.a.0': 'must not contain a NUL character' },
    ],
    [
      'holding a NUL in a key',
      withMetadata('{"\\u0000": 1}'),
      { metadata: 'has a key that must not contain a NUL character' },
    ],
    [
      'holding a lone surrogate',
      withMetadata('{"a": "\\ud800"}'),
      { 'metadata.a': 'must not contain a lone surrogate' },
    ],
    ['holding too large a number', withMetadata('{"a": 1e999}'), { 'metadata.a': 'is too large a number' }],
    ['33 levels deep', withMetadata(nested(32)), { 'metadata.a.a.a': 'is nested more than 32 levels deep' }],
    ['100,000 levels deep', nested(100_000), { 'a.a.a.a': 'is nested more than 32 levels deep' }],
    ['400,000 levels deep', nested(400_000), { body: 'is nested more than 32 levels deep' }],
  ])('that is %s gets 400', async (_, body, details) => {
    const reply = await post(body);
    expect([reply.status, reply.body]).toEqual([400, invalid(details)]);
  });

  it('may be 32 levels deep, and 4 MiB long', async () => {
    expect((await post(withMetadata(nested(31)).padEnd(4 * MIB))).status).toBe(202);
  });

  it('may have any number of brackets in its text', async () => {
    const body = withMetadata(JSON.stringify({ a: '\\', b: `"${'[{'.repeat(40)}` }));
    expect((await post(body.padEnd(4 * MIB))).status).toBe(202);
  });

  it('past 4 MiB gets 413, with or without a declared length', async () => {
    const refusal = [
      413,
      { error: 'payload_too_large', message: 'The body is larger than 4 MiB.', limit_bytes: 4 * MIB },
    ];
    const body = withMetadata('{}').padEnd(4 * MIB + 1);
    const declared = await post(body);
    expect([declared.status, declared.body]).toEqual(refusal);

    const chunked = await fetch(`${api.url}/api/v1/admin/blocks`, {
      method: 'POST',
      headers: { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' },
      body: new Blob([body]).stream(),
      duplex: 'half',
    });
    expect([chunked.status, await chunked.json()]).toEqual(refusal);
  });

  it.each(['application/x-www-form-urlencoded', 'text/plain', 'nonsense', ''])(
    'of type "%s" gets 415',
    async (type) => {
      const reply = await post(withMetadata('{}'), { 'content-type': type });
      expect(reply).toMatchObject({ status: 415, body: { error: 'unsupported_media_type' } });
    },
  );

  it('is not looked at before the token', async () => {
    expect((await api.request('POST', '/api/v1/report', { body: '{' })).status).toBe(401);
  });
});

describe('a URL', () => {
  it.each([
    ['GET', '/nowhere'],
    ['POST', '/api/v2/report'],
    ['GET', '/api/v1/report'],
    ['PUT', '/healthz'],
  ])('with no route, %s %s, gets 404', async (method, path) => {
    const reply = await api.request(method, path, { body: method === 'GET' ? undefined : '{' });
    expect([reply.status, reply.body]).toEqual([404, { error: 'not_found' }]);
  });

  it.each([
    ['ips/%zz', { url: 'is not a valid URL' }],
    ['ips/%ed%a0%80', { url: 'is not a valid URL' }],
    ['ips/%00', { ip: 'must not contain a NUL character' }],
    [`ips/${'1'.repeat(8000)}`, { ip: 'must be a valid IPv4 or IPv6 address or CIDR' }],
    ['blocks?q=%00', { q: 'must not contain a NUL character' }],
    ['blocks?page=1&page=2', { page: expect.stringContaining('must be a whole number') }],
    ['blocks?page=99999999999999999999', { page: expect.stringContaining('must be a whole number') }],
  ])('that is malformed gets 400 (%#)', async (path, details) => {
    const reply = await api.admin('GET', path);
    expect([reply.status, reply.body]).toEqual([400, invalid(details)]);
  });

  it('with an id past the integer range gets 400 on every admin route', async () => {
    const paths = Object.entries((await openApi()).paths).filter(([path]) => /admin.*{id}/.test(path));
    expect(paths.length).toBeGreaterThan(5);
    for (const [path, operations] of paths) {
      for (const verb of Object.keys(operations)) {
        const options = { token: ADMIN_TOKEN, body: operations[verb].requestBody ? {} : undefined };
        const { body } = await api.request(verb.toUpperCase(), path.replace('{id}', '2147483648'), options);
        expect(body, `${verb} ${path}`).toEqual(
          invalid({ id: 'must be a whole number from 1 to 2147483647' }),
        );
      }
    }
  });
});

describe('the envelope also holds', () => {
  const health = 'GET /healthz HTTP/1.1';

  it.each([
    ['what is not HTTP', ['hello'], 400, invalid({ request: 'is not valid HTTP' })],
    [
      'oversize headers',
      [health, 'Host: x', `Cookie: ${'x'.repeat(20_000)}`],
      431,
      { error: 'request_header_fields_too_large' },
    ],
    ['a missing Host', [health], 400, invalid({ Host: 'is required' })],
    ['an unknown expectation', [health, 'Host: x', 'Expect: miracles'], 417, { error: 'expectation_failed' }],
    ['an unusual method', ['PROPFIND /healthz HTTP/1.1', 'Host: x'], 404, { error: 'not_found' }],
  ])('for %s', async (_, lines, status, body) => {
    expect(await sendRaw(lines)).toEqual([status, body]);
  });

  it('for a broken chunk', async () => {
    const head = [
      'POST /api/v1/admin/blocks HTTP/1.1',
      'Host: x',
      `Authorization: Bearer ${ADMIN_TOKEN}`,
      'Transfer-Encoding: chunked',
    ];
    expect(await sendRaw(head, '1\r\n{\r\nzz\r\n')).toEqual([400, invalid({ request: 'is not valid HTTP' })]);
  });

  it('but HTTP/1.0, which health checkers speak, needs no Host', async () => {
    expect(await sendRaw(['GET /healthz HTTP/1.0'])).toEqual([200, { status: 'ok' }]);
  });
});

it('logs none of this as an error', () => {
  expect(api.logs.filter((line) => JSON.parse(line).level === 'error')).toEqual([]);
});
