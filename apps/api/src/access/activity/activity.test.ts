import { describe, expect, it } from 'vitest';
import { DAY, HOUR, SECOND, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const read = async (path: string, from = api) => (await from.admin('GET', path)).body;

describe("a reporter's last report", () => {
  it('moves with stored reports, once a second', async () => {
    const { id, report } = await api.reporter({ trust: 0 });
    const bystander = await api.reporter();
    await report('192.0.2.1');
    const first = api.clock.in(0);
    api.clock.advance(SECOND - 1);
    await report('192.0.2.1');
    expect((await read(`reporters/${id}`)).last_report_at).toBe(first);

    api.clock.advance(1);
    await report('192.0.2.1');
    await bystander.report('192.0.2.1', { category: 'unknown' });
    expect((await read(`reporters/${id}`)).last_report_at).toBe(api.clock.in(0));
    expect((await read(`reporters/${bystander.id}`)).last_report_at).toBeNull();
  });
});

describe("a consumer's last pull", () => {
  it('moves at once with a pull, a 304 and a check', async () => {
    const { id, pull, check } = await api.consumer();
    const etag = (await pull()).headers.get('etag');
    for (const ask of [() => pull(), () => pull('', { 'if-none-match': etag }), () => check('192.0.2.1')]) {
      api.clock.advance(SECOND);
      await ask();
      expect((await read(`consumers/${id}`)).last_pull_at).toBe(api.clock.in(0));
    }
  });

  it('reaches other replicas by itself', async () => {
    const { id, pull } = await api.consumer();
    const replica = await api.replica();
    await pull();
    await expect
      .poll(() => read(`consumers/${id}`, replica), { timeout: 20_000 })
      .toMatchObject({ last_pull_at: api.clock.in(0) });
  });

  it('is stored at shutdown, and not moved back by a replica that saw an older one', async () => {
    const { id, token, pull } = await api.consumer();
    const replica = await api.replica();
    await replica.request('GET', '/api/v1/blocklist', { token });
    api.clock.advance(HOUR);
    await pull();
    await api.restart();
    await replica.stop();
    expect((await read(`consumers/${id}`)).last_pull_at).toBe(api.clock.in(0));
  });
});

describe.each([
  { path: 'reporters', entity: 'reporter', speak: (each) => each.report('192.0.2.1') },
  { path: 'consumers', entity: 'consumer', speak: (each) => each.pull() },
])('quiet $path', ({ path, entity, speak }) => {
  it('have been silent for longer than their limit, since their creation at first', async () => {
    const each = await api[entity]();
    const isQuiet = async () => (await read(`${path}/${each.id}`)).quiet;
    api.clock.advance(DAY);
    expect(await isQuiet()).toBe(false);
    api.clock.advance(1);
    expect(await isQuiet()).toBe(true);
    await speak(each);
    expect(await isQuiet()).toBe(false);
    api.clock.advance(DAY + 1);
    expect(await isQuiet()).toBe(true);
  });

  it('take another limit or none, and only that shows in the audit row', async () => {
    const { id } = await api[entity]();
    const limit = (quiet_after_seconds: unknown) =>
      api.admin('PATCH', `${path}/${id}`, { quiet_after_seconds });
    api.clock.advance(HOUR);
    expect((await limit(60)).body).toMatchObject({ quiet_after_seconds: 60, quiet: true });
    expect((await limit(null)).body).toMatchObject({ quiet_after_seconds: null, quiet: false });
    expect((await limit(0)).body.details).toHaveProperty('quiet_after_seconds');

    const [{ before, after }] = (await read(`audit?entity_type=${entity}&entity_id=${id}`)).items;
    expect(after).toEqual({ ...before, quiet_after_seconds: null });
  });
});
