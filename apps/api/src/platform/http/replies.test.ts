import { sendWholeThenRead } from '@irdb/harness/send-whole';
import { describe, expect, it } from 'vitest';
import { ADMIN_TOKEN, SERVICE_TOKEN, useTestApi } from '../../../test/test-api.js';

const api = useTestApi({ IPREPD_PORT: '0' });

const UNKEPT = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

describe('a refusal reaches a client that closes, and is still sending', () => {
  const admin = `Authorization: Bearer ${ADMIN_TOKEN}`;
  const oversize = `X-Padding: ${'a'.repeat(20_000)}`;

  it.each([
    [413, 'POST /api/v1/admin/blocks', { headers: [admin] }],
    [413, 'POST /api/v1/admin/blocks', { headers: [admin], isChunked: true }],
    [401, 'POST /api/v1/report', {}],
    [404, 'POST /nowhere', {}],
    [400, 'POST /%zz', {}],
    [417, 'POST /api/v1/report', { headers: ['Expect: more'] }],
    [431, 'POST /api/v1/report', { headers: [oversize] }],
  ])('with %i for %s (%#)', async (status, request, options) => {
    expect(await sendWholeThenRead(api.url, request, options)).toMatchObject({ status, headers: UNKEPT });
  });

  it.each([
    [401, []],
    [431, [oversize]],
  ])('with %i on a compatibility port', async (status, headers) => {
    const reply = await sendWholeThenRead(api.running.listeners[0].url, 'PUT /violations/type/ip', {
      headers,
    });
    expect(reply).toMatchObject({ status, headers: UNKEPT });
  });
});

describe('a cache', () => {
  it.each([
    ['GET', '/api/v1/admin/users', ADMIN_TOKEN, 200],
    ['GET', '/api/v1/admin/users', '', 401],
    ['GET', '/api/v1/admin/users/999', ADMIN_TOKEN, 404],
    ['GET', '/api/v1/admin/ips/export', ADMIN_TOKEN, 200],
    ['GET', '/api/v1/admin/policies/1/list', ADMIN_TOKEN, 200],
    ['GET', '/api/v1/auth/users/1', SERVICE_TOKEN, 200],
    ['GET', '/metrics', ADMIN_TOKEN, 200],
    ['POST', '/internal/jobs/prune-audit', '', 401],
  ])('may not keep %s %s (%#)', async (method, path, token, status) => {
    const reply = await api.request(method, path, { token });
    expect([reply.status, Object.fromEntries(reply.headers)]).toMatchObject([status, UNKEPT]);
  });

  it.each([{}, { prefer: 'wait=0' }])('may keep a pull, if it asks again (%j)', async (headers) => {
    const reply = await (await api.consumer()).pull('', headers);
    expect(Object.fromEntries(reply.headers)).toMatchObject({
      ...UNKEPT,
      'cache-control': 'private, no-cache',
    });
  });
});
