import { MAX_REPORTERS, MIN_THRESHOLD } from '@irdb/rules';
import { describe, expect, it } from 'vitest';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const change = (id: number, patch: object) => api.admin('PATCH', `policies/${id}`, patch);

describe('policies', () => {
  it('need only a name and a threshold', async () => {
    expect(await api.create('policies', { name: 'plain', threshold: MIN_THRESHOLD })).toEqual({
      id: expect.any(Number),
      name: 'plain',
      description: '',
      threshold: MIN_THRESHOLD,
      thresholds: {},
      min_reporters: 1,
      max_reputation: 50,
      script_threshold: null,
      include_private: false,
      max_entries: null,
      max_listing_seconds: null,
      feed_ids: [],
      created_at: api.clock.in(0),
    });
  });

  it('keep the fields that a change leaves out', async () => {
    const fields = {
      name: 'full',
      description: 'Every field set',
      threshold: 2,
      thresholds: { spam: null, malware: 0.1 },
      min_reporters: MAX_REPORTERS,
      max_reputation: 0,
      include_private: true,
    };
    const policy = await api.create('policies', fields);
    expect(policy).toMatchObject(fields);
    expect((await change(policy.id, { threshold: 3 })).body).toEqual({ ...policy, threshold: 3 });
  });

  it('have all their overrides replaced by a change', async () => {
    const { id } = await api.create('policies', {
      name: 'overrides',
      threshold: 1,
      thresholds: { spam: 2, malware: 3 },
    });
    expect((await change(id, { thresholds: { spam: null, scanner: 4 } })).body.thresholds).toEqual({
      spam: null,
      scanner: 4,
    });
    expect((await change(id, { thresholds: {} })).body.thresholds).toEqual({});
  });

  it('stay as they were when an override names no category', async () => {
    const policy = await api.create('policies', { name: 'intact', threshold: 1, thresholds: { spam: 2 } });
    const reply = await change(policy.id, { threshold: 9, thresholds: { scanner: 1, nonsense: 1 } });
    expect(reply).toMatchObject({
      status: 400,
      body: { details: { 'thresholds.nonsense': 'is not a known category' } },
    });
    expect((await api.admin('GET', `policies/${policy.id}`)).body).toEqual(policy);
  });

  it('take overrides for slugs that mean something to JavaScript', async () => {
    const thresholds = { constructor: 1, toJSON: 2, toString: null };
    for (const slug of Object.keys(thresholds))
      await api.create('categories', { slug, weight: 1, half_life_seconds: 60 });
    const policy = await api.create('policies', { name: 'odd slugs', threshold: 1, thresholds });
    const [entry] = (await api.admin('GET', 'audit')).body.items;
    expect(Object.entries(policy.thresholds)).toEqual(Object.entries(thresholds));
    expect(new Map(Object.entries(entry.after.thresholds))).toEqual(new Map(Object.entries(thresholds)));
  });

  it.each([
    ['threshold', { threshold: MIN_THRESHOLD / 2 }],
    ['threshold', { threshold: Number.MAX_VALUE }],
    ['thresholds.spam', { thresholds: { spam: 0 } }],
    ['thresholds.nonsense', { thresholds: { nonsense: null } }],
    ['min_reporters', { min_reporters: 0 }],
    ['min_reporters', { min_reporters: MAX_REPORTERS + 1 }],
    ['max_reputation', { max_reputation: 100 }],
  ])('refuse %s in %j', async (field, fields) => {
    const reply = await api.admin('POST', 'policies', { name: 'refused', threshold: 1, ...fields });
    expect(reply.status).toBe(400);
    expect(Object.keys(reply.body.details)).toEqual([field]);
  });

  it('apply each change to the next pull', async () => {
    const reporter = await api.reporter();
    await reporter.report('203.0.113.1');
    await reporter.report('203.0.113.2', { category: 'spam', count: 5 });
    await reporter.report('10.0.0.1', { count: 5 });
    const consumer = await api.consumer({ threshold: 0.5 });
    const listAfter = async (patch: object) => {
      await change(consumer.policyId, patch);
      return consumer.list();
    };

    expect(await consumer.list()).toEqual(['203.0.113.1', '203.0.113.2']);
    expect(await listAfter({ threshold: 2 })).toEqual(['203.0.113.2']);
    expect(await listAfter({ include_private: true })).toEqual(['10.0.0.1', '203.0.113.2']);
    expect(await listAfter({ thresholds: { spam: null, brute_force: 0.5 } })).toEqual([
      '10.0.0.1',
      '203.0.113.1',
    ]);
    expect(await listAfter({ min_reporters: 2 })).toEqual([]);
  });

  it('can be deleted only once no consumer pulls them', async () => {
    const { id } = await api.create('policies', { name: 'busy', threshold: 1, thresholds: { spam: 2 } });
    const consumer = await api.create('consumers', { name: 'firewall', policy_id: id });
    expect(await api.admin('DELETE', `policies/${id}`)).toMatchObject({
      status: 409,
      body: { error: 'policy_in_use', consumers: [{ id: consumer.id, name: 'firewall' }] },
    });

    await api.admin('DELETE', `consumers/${consumer.id}`);
    expect((await api.admin('DELETE', `policies/${id}`)).status).toBe(204);
  });
});
