import { describe, expect, it, onTestFinished } from 'vitest';
import { allow, block, decide, forgetSubjectsBetweenTests } from '../../../test/subjects.js';
import { HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

/** Reports 203.0.113.N with a count of N. */
async function offenders(...hosts: number[]) {
  const reporter = await api.reporter();
  await reporter.batch(hosts.map((count) => ({ ip: `203.0.113.${count}`, category: 'scanner', count })));
  return reporter;
}

describe('max_entries', () => {
  it('keeps manual blocks, then bans, then the worst offenders, and says how many it left out', async () => {
    const consumer = await api.consumer({ max_entries: 4 });
    await offenders(5, 200, 1, 100);
    await block(api, '2001:db8::/48', { expires_at: api.clock.in(HOUR) });
    await decide(api, 'ban', '198.51.100.1');

    expect(await consumer.list()).toEqual([
      '198.51.100.1',
      '203.0.113.100',
      '203.0.113.200',
      '2001:db8::/48',
    ]);
    const { headers, body } = await consumer.pull('?format=json');
    expect([headers.get('x-blocklist-omitted'), body.omitted, body.count]).toEqual(['2', 2, 4]);
    expect(await consumer.check('203.0.113.5')).toMatchObject({ listed: false, reason: 'max_entries' });
    expect(await consumer.check('203.0.113.100')).toMatchObject({ listed: true, reason: 'score' });

    api.clock.advance(HOUR);
    expect(await consumer.list()).toEqual(['198.51.100.1', '203.0.113.5', '203.0.113.100', '203.0.113.200']);
  });

  it('keeps the block that lasts longest, and every block before a ban that never ends', async () => {
    const [one, two] = [await api.consumer({ max_entries: 1 }), await api.consumer({ max_entries: 2 })];
    await api.admin('PUT', 'recovery', { points: 0, interval_seconds: 3600 });
    onTestFinished(() => api.admin('PUT', 'recovery', { points: 1, interval_seconds: 3600 }));
    await decide(api, 'ban', '192.0.2.1');
    await block(api, '192.0.2.2', { expires_at: api.clock.in(HOUR) });
    await block(api, '192.0.2.3');
    expect([await one.list(), await two.list()]).toEqual([['192.0.2.3'], ['192.0.2.2', '192.0.2.3']]);
  });

  it('lets an offender that gets worse take the place of another', async () => {
    const consumer = await api.consumer({ max_entries: 1 });
    const reporter = await offenders(2, 3);
    expect(await consumer.list()).toEqual(['203.0.113.3']);
    await reporter.report('203.0.113.2', { category: 'scanner', count: 2 });
    expect(await consumer.list()).toEqual(['203.0.113.2']);
  });

  it('moves a subject down when its block ends but its score lasts', async () => {
    const consumer = await api.consumer({ max_entries: 1 });
    await offenders(2, 9);
    await block(api, '203.0.113.2', { expires_at: api.clock.in(HOUR) });
    expect(await consumer.list()).toEqual(['203.0.113.2']);
    api.clock.advance(HOUR);
    expect(await consumer.list()).toEqual(['203.0.113.9']);
  });

  it('holds after the allowlist has cut its holes', async () => {
    const consumer = await api.consumer({ max_entries: 5 });
    await block(api, '198.51.100.0/24');
    await allow(api, '198.51.100.255');
    const { text, headers } = await consumer.pull();
    expect(text).toBe(
      '198.51.100.0/25\n198.51.100.128/26\n198.51.100.192/27\n198.51.100.224/28\n198.51.100.240/29\n',
    );
    expect(headers.get('x-blocklist-omitted')).toBe('3');
  });

  it('ranks a network by the manual block that it hides', async () => {
    const consumer = await api.consumer({ max_entries: 1 });
    await decide(api, 'ban', '198.51.100.0/24');
    api.clock.advance(HOUR);
    await decide(api, 'ban', '192.0.2.1');
    expect(await consumer.list()).toEqual(['192.0.2.1']);
    await block(api, '198.51.100.7');
    expect(await consumer.list()).toEqual(['198.51.100.0/24']);
  });

  it('updates the number left out while the body stays the same', async () => {
    const consumer = await api.consumer({ max_entries: 1 });
    await offenders(9);
    const { headers } = await consumer.pull();
    await offenders(1);
    const again = await consumer.pull('', { 'if-none-match': headers.get('etag') });
    expect([again.status, again.headers.get('x-blocklist-omitted')]).toEqual([304, '1']);
  });
});
