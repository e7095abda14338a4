import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import {
  GUARDS_METADATA,
  INTERCEPTORS_METADATA,
  PIPES_METADATA,
  EXCEPTION_FILTERS_METADATA,
} from '@nestjs/common/constants.js';
import { ApplicationConfig, NestFactory } from '@nestjs/core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ADMIN_TOKEN, SECOND, startTestApi, TestApi, useTestApi } from '../../../test/test-api.js';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { AccessGuard } from '../../access/authentication/access.guard.js';
import { BlocklistController } from '../../delivery/blocklist/blocklist.controller.js';
import { ReportController } from '../../intake/reports/report.controller.js';
import { RequestObserver } from '../../operations/metrics/request-observer.js';
import { HotRoutes } from './hot-routes.js';

const REPORT = '/api/v1/report';
const PULL = '/api/v1/blocklist';
const CHECK = '/api/v1/blocklist/check';
const IP = '203.0.113.7';

const api = useTestApi();
/** The same server without the hot routes, on the same database and clock, so that Nest answers everything. */
const nestOnly = new TestApi();
const tokens = { admin: ADMIN_TOKEN, unknown: 'irdb_unknown', none: undefined };

beforeAll(async () => {
  const reporter = await api.reporter();
  Object.assign(tokens, { reporter: reporter.token, consumer: (await api.consumer()).token });
  await reporter.batch([IP, '2001:db8::1'].map((ip) => ({ ip, category: 'spam' })));
  await reporter.report('192.0.2.1', {}, { 'idempotency-key': 'used' });

  const attach = vi.spyOn(HotRoutes.prototype, 'attach').mockImplementation(() => undefined);
  await Object.assign(nestOnly, { clock: api.clock, databaseUrl: api.databaseUrl }).start();
  attach.mockRestore();
});
afterAll(() => nestOnly.stop());

/** Sends a request, and returns all that the client and the server's records get to know of it. */
async function exchange({ url }, path, { as, headers = {}, body = undefined }) {
  const spies = {
    guard: vi.spyOn(AccessGuard.prototype, 'canActivate'),
    observed: vi.spyOn(RequestObserver.prototype, 'finished'),
    pulls: vi.spyOn(PullTracker.prototype, 'note'),
  };
  try {
    const sent = request(url + path, {
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        ...(tokens[as] && { authorization: `Bearer ${tokens[as]}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    }).end(typeof body === 'object' ? JSON.stringify(body) : body);
    const [response] = await once(sent, 'response');
    const bytes = await buffer(response);
    await expect.poll(() => spies.observed.mock.calls.length).toBe(1);
    const [, method, route, status, , caller] = spies.observed.mock.calls[0];
    const { date, ...replyHeaders } = response.headers;
    return {
      wentThroughNest: spies.guard.mock.calls.length > 0,
      status: response.statusCode,
      headers: replyHeaders,
      body: bytes.toString('latin1'),
      observed: { method, route, status, caller },
      pulls: spies.pulls.mock.calls,
    };
  } finally {
    for (const spy of Object.values(spies)) spy.mockRestore();
  }
}

async function expectSameReplies(status, path, options, [hotApi, nestApi] = [api, nestOnly]) {
  const [hot, nest] = [await exchange(hotApi, path, options), await exchange(nestApi, path, options)];
  expect(hot).toMatchObject({ wentThroughNest: false, status });
  expect(nest).toEqual({ ...hot, wentThroughNest: true });
  return hot;
}

const reportOf = (fields = {}, headers = {}) => ({
  as: 'reporter',
  headers,
  body: { ip: '192.0.2.1', category: 'brute_force', ...fields },
});

describe('a hot route and its controller give the same reply', () => {
  const consumer = (headers = {}) => ({ as: 'consumer', headers });

  it.each([
    ['a repeated report', 202, REPORT, reportOf({}, { 'idempotency-key': 'used' })],
    ['a key used for another report', 409, REPORT, reportOf({ count: 2 }, { 'idempotency-key': 'used' })],
    ['a key that is too long', 400, REPORT, reportOf({}, { 'idempotency-key': 'k'.repeat(1000) })],
    ['a bad address', 400, REPORT, reportOf({ ip: 'example.org' })],
    ['an unknown category', 400, REPORT, reportOf({ category: 'nothing' })],
    ['a body that is no JSON', 400, REPORT, { as: 'reporter', body: '{' }],
    ['an empty body', 400, REPORT, { as: 'reporter', body: '' }],
    ['a body that is too large', 413, REPORT, { as: 'reporter', body: ' '.repeat(4 * 2 ** 20 + 1) }],
    ['a listed address', 200, `${CHECK}/${IP}`, consumer()],
    ['an IPv6 address', 200, `${CHECK}/2001:DB8::2`, consumer()],
    ['an unlisted address', 200, `${CHECK}/198.51.100.1`, consumer()],
    ['half an address', 400, `${CHECK}/198.51`, consumer()],
    ['a pull', 200, PULL, consumer()],
    ['a compressed pull', 200, PULL, consumer({ 'accept-encoding': 'gzip' })],
    ['a pull of one family', 200, `${PULL}?family=6&aggregate=true`, consumer()],
    ['a pull as JSON', 200, `${PULL}?format=json`, consumer()],
    ['a pull for MikroTik', 200, `${PULL}?format=mikrotik&unknown=1`, consumer()],
    ['an unknown format', 400, `${PULL}?format=xml`, consumer()],
    ['two formats', 400, `${PULL}?format=text&format=json`, consumer()],
  ])('to %s', (_, status, path, options) => expectSameReplies(status, path, options));

  it('to a new report, but for its id', async () => {
    const [hot, nest] = [
      await exchange(api, REPORT, reportOf()),
      await exchange(nestOnly, REPORT, reportOf()),
    ];
    expect(hot).toMatchObject({ wentThroughNest: false, status: 202 });
    const receipt = JSON.parse(hot.body);
    const body = JSON.stringify({ ...receipt, report_id: receipt.report_id + 1 });
    expect(nest).toEqual({ ...hot, wentThroughNest: true, body });
  });

  it('to a pull of a list that has not changed', async () => {
    const { headers } = await exchange(api, PULL, consumer());
    await expectSameReplies(304, PULL, consumer({ 'if-none-match': headers.etag }));
  });

  it('to Basic authentication', async () => {
    const headers = { authorization: `Basic ${btoa(`firewall:${tokens.consumer}`)}` };
    await expectSameReplies(200, PULL, { as: 'none', headers });
    await expectSameReplies(401, REPORT, { ...reportOf({}, headers), as: 'none' });
  });

  it.each(['none', 'unknown', 'admin', 'the other kind'])('to the token "%s"', async (kind) => {
    const as = (other) => (kind in tokens ? kind : other);
    await expectSameReplies(401, REPORT, { ...reportOf(), as: as('consumer') });
    await expectSameReplies(401, `${CHECK}/${IP}`, { as: as('reporter') });
    await expectSameReplies(401, PULL, { as: as('reporter') });
  });
});

it('takes from one bucket on both ways, and refuses alike', async () => {
  const limited = await startTestApi({ API_RATE_LIMIT_PER_SECOND: '1' });
  const headers = { authorization: `Bearer ${(await limited.consumer()).token}` };
  const hot = () => exchange(limited, PULL, { as: 'none', headers });
  const nest = () => exchange(limited, PULL, { as: 'none', headers: { ...headers, prefer: 'wait=0' } });

  expect([(await hot()).status, (await nest()).status]).toEqual([200, 200]);
  const refused = await hot();
  expect(refused).toMatchObject({ wentThroughNest: false, status: 429 });
  expect(await nest()).toEqual({ ...refused, wentThroughNest: true });
  limited.clock.advance(SECOND);
  expect([(await nest()).status, (await hot()).status]).toEqual([200, 429]);
});

// If this fails, give `HotRoutes` the new step as well, with a case above. Only then add the step here.
it("knows every step of Nest's way", async () => {
  const create = vi.spyOn(NestFactory, 'create');
  onTestFinished(() => create.mockRestore());
  await startTestApi();
  const config = (await create.mock.results[0].value).get(ApplicationConfig);
  const global = [
    ...config.getGlobalGuards(),
    ...config.getGlobalInterceptors(),
    ...config.getGlobalPipes(),
    ...config.getGlobalFilters(),
  ];
  expect(global.map((step) => step.constructor.name)).toEqual([
    'AccessGuard',
    'RateLimitGuard',
    'ValidationPipe',
    'ErrorFilter',
  ]);

  const { report } = ReportController.prototype;
  const { checkAddress, pullBlocklist } = BlocklistController.prototype;
  const own = [ReportController, report, BlocklistController, checkAddress, pullBlocklist].flatMap((target) =>
    Reflect.getMetadataKeys(target).filter(
      (key) =>
        [GUARDS_METADATA, INTERCEPTORS_METADATA, PIPES_METADATA, EXCEPTION_FILTERS_METADATA].includes(key) ||
        String(key).startsWith('THROTTLER:'),
    ),
  );
  expect(own).toEqual([]);
});
