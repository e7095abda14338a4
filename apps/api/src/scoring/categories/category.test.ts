import { describe, expect, it } from 'vitest';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const LEAST = { weight: 1, half_life_seconds: 3600 };
const createCategory = (slug: string, fields = {}) => api.create('categories', { slug, ...LEAST, ...fields });

describe('categories', () => {
  it('keep the case of their slug, and get a default penalty', async () => {
    expect(await createCategory('fxa:request.check-Limit_1')).toEqual({
      id: expect.any(Number),
      slug: 'fxa:request.check-Limit_1',
      description: '',
      ...LEAST,
      penalty: 10,
      decrease_limit: 0,
      created_at: api.clock.in(0),
    });
  });

  it('keep the fields that a change leaves out', async () => {
    const fields = {
      weight: 1000,
      half_life_seconds: 315_576_000,
      penalty: 0,
      decrease_limit: 100,
      description: 'Limits',
    };
    const category = await createCategory('extreme', fields);
    expect(category).toMatchObject(fields);
    const reply = await api.admin('PATCH', `categories/${category.id}`, { half_life_seconds: 1 });
    expect(reply.body).toEqual({ ...category, half_life_seconds: 1 });
  });

  it.each([
    ['slug', ''],
    ['slug', 'two words'],
    ['slug', 'größe'],
    ['slug', 'line\n'],
    ['slug', 'x'.repeat(256)],
    ['slug', '__proto__'],
    ['weight', -1],
    ['weight', 1001],
    ['half_life_seconds', 0],
    ['half_life_seconds', 1.5],
    ['half_life_seconds', 315_576_001],
    ['penalty', 101],
    ['decrease_limit', -1],
  ])('refuse a bad %s (%#)', async (field, value) => {
    const reply = await api.admin('POST', 'categories', { slug: 'refused', ...LEAST, [field]: value });
    expect(reply.status).toBe(400);
    expect(Object.keys(reply.body.details)).toEqual([field]);
  });

  it('take reports under their present slug only', async () => {
    const reporter = await api.reporter();
    const statusOf = async (category: string) => (await reporter.report('203.0.113.1', { category })).status;
    const { id } = await createCategory('old');
    expect(await statusOf('old')).toBe(202);

    await api.admin('PATCH', `categories/${id}`, { slug: 'new' });
    expect([await statusOf('old'), await statusOf('new')]).toEqual([400, 202]);

    await api.admin('DELETE', `categories/${(await createCategory('gone')).id}`);
    expect(await statusOf('gone')).toBe(400);
  });

  it("can't be deleted while they have scores, but a weight of 0 neutralises them", async () => {
    const { id } = await createCategory('noisy');
    const consumer = await api.consumer();
    await (await api.reporter()).report('203.0.113.2', { category: 'noisy' });
    expect(await api.admin('DELETE', `categories/${id}`)).toMatchObject({
      status: 409,
      body: { error: 'category_in_use', message: expect.stringContaining('weight of 0') },
    });
    expect(await consumer.list()).toContain('203.0.113.2');

    await api.admin('PATCH', `categories/${id}`, { weight: 0 });
    expect(await consumer.list()).not.toContain('203.0.113.2');
  });

  it("can't be deleted while a policy overrides them", async () => {
    const { id } = await createCategory('excluded');
    const policy = await api.create('policies', {
      name: 'picky',
      threshold: 1,
      thresholds: { excluded: null },
    });
    expect(await api.admin('DELETE', `categories/${id}`)).toMatchObject({
      status: 409,
      body: { error: 'category_in_use', message: expect.stringContaining('"picky"') },
    });

    await api.admin('PATCH', `policies/${policy.id}`, { thresholds: {} });
    expect((await api.admin('DELETE', `categories/${id}`)).status).toBe(204);
  });
});
