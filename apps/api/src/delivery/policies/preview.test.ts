import { describe, expect, it } from 'vitest';
import { forgetSubjectsBetweenTests, manyReports } from '../../../test/subjects.js';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();
forgetSubjectsBetweenTests(api);

describe('a preview', () => {
  it('tells what saving then does, and itself saves nothing', async () => {
    const [reporter, consumer] = [await api.reporter(), await api.consumer({ threshold: 2 })];
    await reporter.batch([
      ...manyReports(50, { category: 'spam' }),
      ...manyReports(3, { first: 50, count: 3 }),
    ]);
    const change = { thresholds: { spam: 0.5, brute_force: null } };
    const before = await consumer.list();
    const audited = (await api.admin('GET', 'audit')).body.total;

    const { body } = await api.admin('POST', `policies/${consumer.policyId}/preview`, change);
    expect(body).toMatchObject({
      entries_before: 3,
      entries: 50,
      added: 50,
      removed: 3,
      removed_samples: before,
    });
    expect(await consumer.list()).toEqual(before);
    expect((await api.admin('GET', 'audit')).body.total).toBe(audited);

    await api.admin('PATCH', `policies/${consumer.policyId}`, change);
    const after = await consumer.list();
    expect(after).toHaveLength(50);
    expect(new Set(body.added_samples).size).toBe(20);
    expect(after).toEqual(expect.arrayContaining(body.added_samples));
    expect((await api.admin('GET', `policies/${consumer.policyId}/list`)).text).toBe(
      (await consumer.pull()).text,
    );
  });

  it('works for a policy that does not exist yet', async () => {
    await (await api.reporter()).batch(manyReports(5));
    const { body } = await api.admin('POST', 'policies/preview', { threshold: 0.5, max_entries: 2 });
    expect(body).toMatchObject({ entries_before: 0, entries: 2, added: 2, removed: 0, omitted: 3 });
  });

  it('refuses what saving would refuse', async () => {
    const feed = await api.create('feeds', { name: 'ours', url: 'http://127.0.0.1:9/', target: 'allowlist' });
    for (const [method, path] of [
      ['POST', 'policies/1/preview'],
      ['PATCH', 'policies/1'],
    ]) {
      const details = async (body) => (await api.admin(method, path, body)).body.details;
      expect(await details({ thresholds: { nope: 1 } })).toEqual({
        'thresholds.nope': 'is not a known category',
      });
      expect(await details({ feed_ids: [999] })).toEqual({ feed_ids: 'has feed 999, which does not exist' });
      expect((await details({ feed_ids: [feed.id] })).feed_ids).toContain('extends the allowlist');
    }
    expect((await api.admin('POST', 'policies/999/preview', {})).status).toBe(404);
    expect((await api.admin('GET', 'policies/999/list')).status).toBe(404);
  });
});
