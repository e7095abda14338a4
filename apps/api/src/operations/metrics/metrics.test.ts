import { expect, it } from 'vitest';
import { metric } from '../../../test/metrics.js';
import { manyReports } from '../../../test/subjects.js';
import { ADMIN_TOKEN, DAY, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

it('counts reports, subjects and the entries of each list', async () => {
  await (await api.reporter()).batch([...manyReports(3), ...manyReports(1)]);
  expect(await metric(api, 'irdb_reports_total')).toBe(4);
  expect(await metric(api, 'irdb_subjects')).toBe(3);
  expect(await metric(api, 'irdb_list_entries{policy="moderate"}')).toBe(3);
  api.clock.advance(DAY);
  expect(await metric(api, 'irdb_list_entries{policy="moderate"}')).toBe(1);
});

it('labels requests by route pattern, never by URL', async () => {
  const { check } = await api.consumer();
  await check('192.0.2.1');
  await check('192.0.2.2');
  await api.request('GET', '/192.0.2.3');
  const labels = 'method="GET",route="/api/v1/blocklist/check/:ip",status="200"';
  expect(await metric(api, `irdb_http_request_duration_seconds_count{${labels}}`)).toBe(2);
  const { text, headers } = await api.request('GET', '/metrics', { token: ADMIN_TOKEN });
  expect(headers.get('content-type')).toContain('version=0.0.4');
  expect(text).not.toContain('192.0.2.');
});

it("has Node's own metrics", async () => {
  expect(await metric(api, 'process_resident_memory_bytes')).toBeGreaterThan(0);
});

it('has probes that need no token', async () => {
  expect((await api.request('GET', '/healthz')).body).toEqual({ status: 'ok' });
  expect((await api.request('GET', '/readyz')).body).toEqual({ status: 'ok', database: 'up' });
});
