import type { Readable } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { allow, decide, forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { DAY, useTestApi } from '../../../test/test-api.js';
import { IpExportService } from './ip-export.service.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

const HEADER = 'ip,status,score,categories,reputation,reviewed,blocked,country,last_report_at';
const lines = async (search = '') => (await api.admin('GET', `ips/export?${search}`)).text.split('\r\n');

describe('the export', () => {
  it('is CSV for a viewer, with no cell that a spreadsheet would run', async () => {
    await api.create('categories', { slug: '-A1', weight: 1, half_life_seconds: 60, penalty: 0 });
    const { report } = await api.reporter();
    await report('8.8.8.8', { category: '-A1', count: 3 });
    await report('2001:db8::1', { category: '-A1', count: 2 });
    await decide(api, 'ban', '203.0.113.8');
    await allow(api, '203.0.113.8');

    const { token } = await api.create('tokens', { kind: 'admin', role: 'viewer' });
    const reply = await api.admin('GET', 'ips/export', undefined, { token });
    expect(reply.headers.get('content-type')).toBe('text/csv; charset=utf-8');
    expect(reply.text.split('\r\n')).toEqual([
      HEADER,
      `8.8.8.8,listed,3,'-A1,100,false,false,US,${api.clock.in(0)}`,
      `2001:db8::/64,listed,2,'-A1,100,false,false,,${api.clock.in(0)}`,
      '203.0.113.8,allowlisted,0,,0,true,false,,',
      '',
    ]);
  });

  it.each(['', 'order=asc', 'sort=ip&order=desc', 'sort=reputation&min_score=3&q=198.18.1.0/24'])(
    'has all matches of the search "%s", in its order',
    async (search) => {
      const reports = manyReports(600).map((report, at) => ({ ...report, count: 1 + (at % 7) }));
      await (await api.reporter()).batch(reports);
      const pages = await Promise.all(
        [1, 2, 3].map((page) => api.admin('GET', `ips?${search}&page_size=200&page=${page}`)),
      );
      const expected = pages.flatMap(({ body }) => body.items.map(({ ip }) => ip));
      expect(expected.length).toBeGreaterThan(100);
      expect((await lines(search)).slice(1, -1).map((line) => line.split(',')[0])).toEqual(expected);
    },
  );

  it('is only the header where nothing matches, and refuses a bad filter', async () => {
    expect(await lines('q=192.0.2.')).toEqual([HEADER, '']);
    expect(await api.admin('GET', 'ips/export?category=nothing')).toMatchObject({
      status: 400,
      body: { details: { category: 'is not a known category' } },
    });
  });

  it('is of one moment, however late it is read', async () => {
    const { batch, report } = await api.reporter();
    await batch(manyReports(3));
    const before = await lines();
    beforeNextIsRead(async () => {
      await decide(api, 'unban', '198.18.0.0');
      await allow(api, '198.18.0.1');
      await report('192.0.2.1');
      api.clock.advance(DAY);
    });
    expect(await lines()).toEqual(before);
    expect(await lines()).not.toEqual(before);
  });

  it('breaks the connection if it fails midway', async () => {
    await (await api.reporter()).batch(manyReports(600));
    beforeNextIsRead((csv) => csv.pause().once('data', () => csv.destroy(new Error('A fault'))));
    await expect(lines()).rejects.toThrow(/terminated|fetch failed/);
  });
});

/** Steps in where a slow client would make the export wait. Socket buffers hide that at a test's size. */
function beforeNextIsRead(meanwhile: (csv: Readable) => unknown) {
  const spy = vi.spyOn(IpExportService.prototype, 'open');
  spy.mockImplementation(async function (this: IpExportService, query) {
    spy.mockRestore();
    const csv = await this.open(query);
    await meanwhile(csv);
    return csv;
  });
}
