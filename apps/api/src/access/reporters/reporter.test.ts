import { describe, expect, it } from 'vitest';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

describe('reporters', () => {
  it('are created with full trust, and can be read back', async () => {
    const reporter = await api.create('reporters', { name: ' web-1 ' });
    expect(reporter).toEqual({
      id: expect.any(Number),
      name: 'web-1',
      description: '',
      trust: 1,
      max_new_subjects_per_day: 1_000_000,
      new_subjects_today: 0,
      limit_reached: null,
      quiet_after_seconds: 86_400,
      last_report_at: null,
      quiet: false,
      created_at: api.clock.in(0),
    });
    expect((await api.admin('GET', `reporters/${reporter.id}`)).body).toEqual(reporter);
    expect((await api.admin('GET', 'reporters')).body.items).toContainEqual(reporter);
  });

  it('keep the fields that a change leaves out', async () => {
    const reporter = await api.create('reporters', { name: 'mail-1', trust: 0.25, description: 'Postfix' });
    const reply = await api.admin('PATCH', `reporters/${reporter.id}`, { name: 'mail-2' });
    expect(reply.body).toEqual({ ...reporter, name: 'mail-2' });
  });

  it('count with their new trust from the next report on', async () => {
    const reporter = await api.reporter({ trust: 0 });
    const consumer = await api.consumer();
    await reporter.report('203.0.113.1');
    await api.admin('PATCH', `reporters/${reporter.id}`, { trust: 1 });
    await reporter.report('203.0.113.2');
    expect(await consumer.check('203.0.113.1')).toMatchObject({ listed: false });
    expect(await consumer.check('203.0.113.2')).toMatchObject({ listed: true });
  });

  it('lose their tokens when deleted, while their reports keep counting', async () => {
    const reporter = await api.reporter();
    const consumer = await api.consumer();
    await reporter.report('203.0.113.3');
    expect((await api.admin('DELETE', `reporters/${reporter.id}`)).status).toBe(204);
    expect((await reporter.report('203.0.113.4')).status).toBe(401);
    expect(await consumer.list()).toContain('203.0.113.3');
  });
});
