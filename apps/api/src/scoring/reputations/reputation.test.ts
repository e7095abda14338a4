import { describe, expect, it } from 'vitest';
import { DAY, HOUR, startTestApi, useTestApi } from '../../../test/test-api.js';

describe('the rate of recovery', () => {
  it('is 1 an hour until it is set, and a slower one brings back no ban that has ended', async () => {
    const api = await startTestApi();
    const { list, check } = await api.consumer();
    expect((await api.admin('GET', 'recovery')).body).toEqual({ points: 1, interval_seconds: 3600 });
    await api.admin('POST', 'ips/192.0.2.1/ban');
    api.clock.advance(60 * HOUR);
    await api.admin('POST', 'ips/192.0.2.2/ban');

    const slower = { points: 2, interval_seconds: 86_400 };
    for (let run = 0; run < 2; run++)
      expect((await api.admin('PUT', 'recovery', slower)).body).toEqual(slower);
    expect(await list()).toEqual(['192.0.2.2']);
    api.clock.advance(3 * DAY);
    await api.restart();
    expect(await check('192.0.2.1')).toMatchObject({ reputation: 66, listed: false });
    expect(await check('192.0.2.2')).toMatchObject({ reputation: 6, expires_at: api.clock.in(23 * DAY) });
    expect((await api.admin('GET', 'audit?entity_type=recovery')).body.items).toMatchObject([
      { action: 'recovery.updated', before: { points: 1 }, after: slower },
    ]);

    await api.admin('PUT', 'recovery', { points: 0, interval_seconds: 1 });
    api.clock.advance(100 * DAY);
    expect(await check('192.0.2.2')).toMatchObject({ reputation: 6, listed: true, expires_at: null });
  });
});

describe('reputations', () => {
  const api = useTestApi();
  const changed_at = '2026-01-01T00:00:00Z';
  const take = (...reputations: object[]) =>
    api.admin('POST', 'reputations/import', {
      reputations: reputations.map((each) => ({ changed_at, ...each })),
    });

  it('are imported at their value, recover from then on, and a second import changes nothing', async () => {
    const { check } = await api.consumer();
    const dump = [
      { subject: '192.0.2.1', reputation: 40, reviewed: true },
      { subject: '2001:db8::1', reputation: 20, decay_after: api.clock.in(DAY) },
      { subject: '2001:db8::2', reputation: 70 },
      { subject: '192.0.2.2', reputation: 100 },
    ];
    expect((await take(...dump)).body).toEqual({ imported: 2, kept: 2 });
    api.clock.advance(5 * HOUR);
    expect((await take(...dump)).body).toEqual({ imported: 0, kept: 4 });
    expect(await check('192.0.2.1')).toMatchObject({ reputation: 45, listed: true });
    expect(await check('2001:db8::9')).toMatchObject({ reputation: 20, listed: false });
  });

  it('are not imported over an unban, or over a worse one', async () => {
    await api.admin('POST', 'ips/192.0.2.3/unban');
    await (await api.reporter()).report('192.0.2.4', { count: 9 });
    const reply = await take(
      { subject: '192.0.2.3', reputation: 0 },
      { subject: '192.0.2.4', reputation: 99 },
    );
    expect(reply.body).toEqual({ imported: 0, kept: 2 });
  });

  it.each([
    ['nobody', 'must be an address, a CIDR or an email address'],
    ['0.0.0.0/1', 'is wider than /8 (IPv4) or /16 (IPv6); only a forced manual block can be'],
  ])('are refused for %s', async (subject, problem) => {
    expect((await take({ subject, reputation: 0 })).body.details).toEqual({
      'reputations.0.subject': problem,
    });
  });

  it('of email addresses can be searched, banned and unbanned, and reach no list', async () => {
    const { list } = await api.consumer({ include_private: true });
    const before = await list();
    await take(
      { subject: 'Spam%mer@example.com', reputation: 30 },
      { subject: 'a@example.org', reputation: 50 },
    );
    expect((await api.admin('POST', 'emails/a@example.org/ban')).body).toMatchObject({
      reputation: 0,
      reviewed: true,
    });
    await api.restart();
    expect(await list()).toEqual(before);

    const found = async (q: string) =>
      (await api.admin('GET', `emails?q=${q}`)).body.items.map(({ email }) => email);
    expect(await found('')).toEqual(['a@example.org', 'Spam%mer@example.com']);
    expect(await found('SPAM%25')).toEqual(['Spam%mer@example.com']);
    expect(await found('a%25')).toEqual([]);

    expect((await api.admin('POST', 'emails/a@example.org/unban')).body).toMatchObject({ reputation: 100 });
    expect(
      (await api.admin('GET', 'audit?entity_type=email')).body.items.map(({ action }) => action),
    ).toEqual(['email.forgotten', 'email.banned']);
    api.clock.advance(10 * DAY);
    for (const job of ['recompute-scores', 'prune-reports'])
      expect((await api.admin('POST', `jobs/trigger/${job}`)).body.status).toBe('succeeded');
    expect(await found('')).toEqual([]);
  });
});
