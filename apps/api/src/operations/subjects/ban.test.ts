import { expect, it } from 'vitest';
import { compatClient } from '../../../test/compat.js';
import { decide } from '../../../test/subjects.js';
import { HOUR, startTestApi } from '../../../test/test-api.js';

const IP = '203.0.113.7';

it('lets no report prolong a ban or bring it back', async () => {
  const api = await startTestApi();
  const [{ report }, cautious] = [await api.reporter({ trust: 0.01 }), await api.consumer('cautious')];
  await decide(api, 'ban', IP);
  const end = api.clock.in(51 * HOUR);
  api.clock.advance(40 * HOUR);
  await report(IP, { count: 2 });
  expect(await cautious.check(IP)).toMatchObject({ reason: 'reputation', reputation: 20, expires_at: end });

  api.clock.advance(20 * HOUR);
  await report(IP);
  await api.restart();
  expect(await cautious.list()).toEqual([]);
  expect((await api.admin('GET', `ips/${IP}`)).body).toMatchObject({
    status: 'unlisted',
    reputation: 30,
    reviewed: true,
    reviewed_reputation: 60,
  });

  await api.admin('POST', `ips/${IP}/reviewed`, { reviewed: true });
  expect(await cautious.check(IP)).toMatchObject({ listed: true, expires_at: api.clock.in(21 * HOUR) });
});

it('does not let violations take a reviewed reputation that was harmless onto a list', async () => {
  const api = await startTestApi();
  const [client, { list }] = [await compatClient(api, 'iprepd'), await api.consumer('cautious')];
  await client.put(`/type/ip/${IP}`, { reputation: 55, reviewed: true });
  await client.put(`/violations/type/ip/${IP}`, { violation: 'spam', suppress_recovery: 86_400 });
  expect((await client.get(`/type/ip/${IP}`)).body).toMatchObject({ reputation: 45, reviewed: true });
  expect(await list()).toEqual([]);
});
