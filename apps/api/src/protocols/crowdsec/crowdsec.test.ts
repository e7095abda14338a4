import { describe, expect, it, vi } from 'vitest';
import { STREAM } from '../../../test/bouncer.js';
import { allow, block, decide } from '../../../test/subjects.js';
import { HOUR, useTestApi } from '../../../test/test-api.js';
import { LiveQuery } from './live-query.js';

const api = useTestApi({ API_RATE_LIMIT_PER_SECOND: '5' });
const LIVE = '/compat/crowdsec/v1/decisions';
const METRICS = '/compat/crowdsec/v1/usage-metrics';

const call = (key: string, path: string, method = 'GET', headers = {}, body = undefined) =>
  api.request(method, path, { headers: { 'x-api-key': key, ...headers }, body });

describe('the CrowdSec routes', () => {
  it('refuse a bad key as CrowdSec does', async () => {
    for (const key of ['', 'nonsense', (await api.reporter()).token]) {
      for (const [path, method] of [[STREAM], [LIVE], [METRICS, 'POST']]) {
        expect(await call(key, path, method)).toMatchObject({
          status: 403,
          text: '{"message":"access forbidden"}',
        });
      }
    }
  });

  it('give decisions every field, and the same id when they are deleted', async () => {
    const { token, id } = await api.consumer();
    const { report } = await api.reporter();
    for (const ip of ['192.0.2.0', '192.0.2.1', '2001:db8::1']) await report(ip);
    const { body } = await call(token, `${STREAM}?startup=true&scopes=ip,range&unknown=1`);
    const common = { duration: '87600h0m0s', origin: 'irdb', scenario: 'irdb/blocklist', type: 'ban' };
    expect(body).toEqual({
      new: [
        { ...common, id: expect.any(Number), scope: 'Ip', value: '192.0.2.0' },
        { ...common, id: expect.any(Number), scope: 'Ip', value: '192.0.2.1' },
        { ...common, id: expect.any(Number), scope: 'Ip', value: '2001:db8::1' },
        { ...common, id: expect.any(Number), scope: 'Range', value: '2001:db8::/64' },
      ],
      deleted: [],
    });
    expect(new Set(body.new.map((each) => each.id).filter(Number.isSafeInteger)).size).toBe(4);
    expect((await call(token, STREAM)).body).toEqual(body);

    await decide(api, 'unban', '2001:db8::/64');
    await call(token, STREAM, 'HEAD');
    const deleted = [body.new[3], body.new[2]].map((each) => ({ ...each, duration: '0s' }));
    expect((await call(token, STREAM)).body).toEqual({ new: [], deleted });
    expect((await call(token, `${STREAM}?startup=true`)).body).toEqual({
      new: body.new.slice(0, 2),
      deleted,
    });
    expect((await api.admin('GET', `consumers/${id}`)).body.last_pull_at).toBe(api.clock.in(0));
  });

  it('look up entries, with the time that they have left', async () => {
    const { token } = await api.consumer();
    await block(api, '198.51.100.0/30', { expires_at: api.clock.in(4 * HOUR - 2000) });
    await allow(api, '198.51.100.0');
    const values = async (search: string) =>
      (await call(token, `${LIVE}?${search}`)).body?.map(({ value }) => value);

    expect((await call(token, `${LIVE}?ip=198.51.100.3`)).body).toMatchObject([
      { value: '198.51.100.2/31', scope: 'Range', duration: '3h59m58s' },
    ]);
    expect(await call(token, `${LIVE}?ip=198.51.100.0`)).toMatchObject({ status: 200, text: 'null' });
    expect(await values('ip=::ffff:198.51.100.1&type=ban')).toEqual(['198.51.100.1']);
    expect(await values('range=198.51.100.2/31')).toEqual(['198.51.100.2/31']);
    expect(await values('range=198.51.100.0/24&contains=false')).toEqual(['198.51.100.1', '198.51.100.2/31']);
    expect(await values('scope=ip&value=198.51.100.1')).toEqual(['198.51.100.1']);
    expect(await values('')).toContain('198.51.100.2/31');
    for (const search of [
      'range=198.51.100.0/24',
      'value=198.51.100.2',
      'scope=Country&value=FR',
      'type=captcha',
    ]) {
      expect(await values(search), search).toBeUndefined();
    }
    expect((await call(token, `${LIVE}?ip=nonsense`)).status).toBe(400);
    expect((await call(token, LIVE, 'HEAD')).status).toBe(200);
  });

  it('finish a reply whose policy is deleted while it is being sent', async () => {
    const { token, id, policyId } = await api.consumer({});
    await block(api, '203.0.113.9');
    const answer = vi.spyOn(LiveQuery.prototype, 'answer');
    await call(token, `${LIVE}?ip=203.0.113.9`);
    const [[liveQuery], [asked]] = [answer.mock.contexts, answer.mock.calls];
    answer.mockRestore();

    const unsent = liveQuery.answer(...asked);
    await api.admin('DELETE', `consumers/${id}`);
    expect((await api.admin('DELETE', `policies/${policyId}`)).status).toBe(204);
    expect(JSON.parse([...unsent].join(''))).toMatchObject([{ value: '203.0.113.9', duration: '0h0m1s' }]);
  });

  it('take usage metrics, and never answer 429 or 304', async () => {
    const { token } = await api.consumer();
    for (let n = 0; n < 12; n++) {
      expect((await call(token, METRICS, 'POST', {}, { remediation_components: [] })).status).toBe(201);
      for (const path of [STREAM, LIVE]) {
        expect((await call(token, path, 'GET', { 'if-none-match': '*' })).status).toBe(200);
      }
    }
  });
});
