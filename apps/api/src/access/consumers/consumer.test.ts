import { describe, expect, it } from 'vitest';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

describe('consumers', () => {
  it('name their policy, and keep it through a change that leaves it out', async () => {
    const policy = await api.create('policies', { name: 'edge', threshold: 1 });
    const consumer = await api.create('consumers', {
      name: 'router',
      policy_id: policy.id,
      description: 'Rack 4',
    });
    expect(consumer).toEqual({
      id: expect.any(Number),
      name: 'router',
      description: 'Rack 4',
      policy_id: policy.id,
      policy: 'edge',
      quiet_after_seconds: 86_400,
      last_pull_at: null,
      quiet: false,
      created_at: api.clock.in(0),
    });
    const reply = await api.admin('PATCH', `consumers/${consumer.id}`, { name: 'gateway' });
    expect(reply.body).toEqual({ ...consumer, name: 'gateway' });
  });

  it('need a policy that exists', async () => {
    const { id } = await api.consumer();
    const refusal = { status: 400, body: { details: { policy_id: 'is not the id of a policy' } } };
    expect(await api.admin('POST', 'consumers', { name: 'orphan', policy_id: 9999 })).toMatchObject(refusal);
    expect(await api.admin('PATCH', `consumers/${id}`, { policy_id: 9999 })).toMatchObject(refusal);
  });

  it('get the list of their new policy at the next pull', async () => {
    const consumer = await api.consumer('cautious');
    const { policyId } = await api.consumer('moderate');
    await (await api.reporter()).report('203.0.113.1');
    expect(await consumer.list()).toEqual([]);

    const reply = await api.admin('PATCH', `consumers/${consumer.id}`, { policy_id: policyId });
    expect(reply.body.policy).toBe('moderate');
    expect(await consumer.list()).toEqual(['203.0.113.1']);
  });

  it('lose their tokens when deleted', async () => {
    const consumer = await api.consumer();
    expect((await api.admin('DELETE', `consumers/${consumer.id}`)).status).toBe(204);
    expect((await consumer.pull()).status).toBe(401);
  });
});
