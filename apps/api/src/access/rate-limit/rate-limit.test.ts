import { expect, it } from 'vitest';
import { manyReports } from '../../../test/subjects.js';
import { SECOND, SERVICE_TOKEN, useTestApi } from '../../../test/test-api.js';

const api = useTestApi({ API_RATE_LIMIT_PER_SECOND: '1' });

it('has one bucket for a token across its routes, in which a batch counts once', async () => {
  const { report, batch } = await api.reporter();
  expect((await batch(manyReports(10))).status).toBe(202);
  expect((await report('192.0.2.1')).status).toBe(202);
  const refused = await report('192.0.2.2');
  expect([refused.status, refused.body, refused.headers.get('retry-after')]).toEqual([
    429,
    { error: 'rate_limited' },
    '1',
  ]);
  expect((await api.admin('GET', 'ips/192.0.2.2')).body.reports).toEqual([]);
  api.clock.advance(SECOND);
  expect((await report('192.0.2.2')).status).toBe(202);
});

it("leaves the same consumer's other token alone", async () => {
  const { id, pull, check } = await api.consumer();
  const { token } = await api.create('tokens', { kind: 'consumer', consumer_id: id });
  await pull();
  await check('192.0.2.1');
  expect((await pull()).status).toBe(429);
  expect((await api.request('GET', '/api/v1/blocklist', { token })).status).toBe(200);
});

it('limits only the public routes', async () => {
  for (let round = 0; round < 4; round++) {
    expect((await api.admin('GET', 'me')).status).toBe(200);
    expect((await api.request('GET', '/api/v1/auth/users/1', { token: SERVICE_TOKEN })).status).toBe(200);
    expect((await api.request('GET', '/healthz')).status).toBe(200);
  }
});
