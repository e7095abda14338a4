import { parsePrefix } from '@irdb/addresses';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { DAY, HOUR, useTestApi } from '../../../test/test-api.js';
import { Database } from '../../platform/database/database.js';
import { readSettings } from '../../platform/settings/settings.js';
import { loadDefinitions } from '../../state/read-model/definitions.js';
import { EventReader, MAX_EVENTS } from './event-reader.js';
import { Runner } from './runner.js';
import { Scorer } from './scorer.js';

const api = useTestApi();

const COUNT = 'const score = (ip, events) => events.reduce((sum, { count }) => sum + count, 0);';

let consumer, reporter;
beforeAll(async () => {
  consumer = await api.consumer();
  reporter = await api.reporter({ name: 'web' });
});

const score = (ip: string, from = api) =>
  from.request('GET', `/api/v1/blocklist/score/${ip}`, { token: consumer.token });
const save = (source: string, fields = {}) => api.admin('PUT', 'scoring-script', { source, ...fields });
const current = async () => (await api.admin('GET', 'scoring-script')).body;
const trial = async (ip: string, source = COUNT, fields = {}) =>
  (await api.admin('POST', 'scoring-script/trial', { ip, source, ...fields })).body;

/** A scorer beside the API's own, with no sources. */
async function newScorer() {
  const database = new Database(api.databaseUrl);
  const runner = new Runner({ has: () => false }, api.clock);
  onTestFinished(() => runner.onApplicationShutdown().then(() => database.close()));
  const reader = new EventReader(database, api.clock, readSettings({}));
  return new Scorer({ definitions: await loadDefinitions(database.prisma) }, reader, runner);
}

describe('the script', () => {
  it('is the default until one is saved', async () => {
    expect(await current()).toMatchObject({ version: 0, is_default: true, updated_at: null });
    await reporter.report('192.0.2.1', { count: 6 });
    api.clock.advance(DAY);
    expect((await score('::ffff:192.0.2.1')).body).toEqual({ ip: '192.0.2.1', score: 3 });
    expect((await score('192.0.2.2')).body.score).toBe(0);
    expect((await score('192.0.2.0%2F24')).status).toBe(400);
  });

  it('is saved in versions that the audit log keeps and a replica follows', async () => {
    const replica = await api.replica();
    const before = await current();
    const { body: first } = await save('const score = () => 1;', { window_seconds: 2 * 86_400 });
    const { body: second } = await save(COUNT);
    expect(second).toEqual({
      version: 2,
      source: COUNT,
      window_seconds: 2 * 86_400,
      is_default: false,
      updated_at: api.clock.in(0),
    });
    expect((await api.admin('GET', 'audit?entity_type=scoring_script')).body.items).toMatchObject([
      { before: first, after: second },
      { before, after: first },
    ]);
    expect((await score('192.0.2.1')).body.score).toBe(6);
    await expect.poll(async () => (await score('192.0.2.1', replica)).body.score).toBe(6);
  });

  it.each([
    ['function score() {\n  return 1 +;\n}', /line 2: SyntaxError/],
    ['\ufeff// One\r\n// Two\r\nconst a = missing;\r\n', /line 3: ReferenceError/],
    ['const score = 1;', /defines no function score/],
    ['', /defines no function score/],
    ['for (;;);', /more than 100 ms/],
    [`${COUNT}//${'é'.repeat(33_000)}`, /at most 64 KiB/],
  ])('is refused if it could never run (%#)', async (source, cause) => {
    const before = await current();
    expect(await save(source)).toMatchObject({
      status: 400,
      body: { details: { source: expect.stringMatching(cause) } },
    });
    expect(await current()).toEqual(before);
  });

  it('tells a consumer why it failed, without its source', async () => {
    await save('function score(ip, events) {\n  return events[0].count;\n}');
    const { status, body } = await score('192.0.2.2');
    expect([status, body]).toEqual([
      502,
      {
        error: 'script_failed',
        message: "The script failed on line 2: TypeError: cannot read property 'count' of undefined",
      },
    ]);
  });

  it('is tried beside a draft, each with its own window', async () => {
    const { body: before } = await save(COUNT);
    expect(await trial('192.0.2.1', COUNT, { window_seconds: 60 })).toEqual({
      ip: '192.0.2.1',
      events: [],
      current: { score: 6, error: null },
      draft: { score: 0, error: null },
    });
    expect((await trial('192.0.2.1', '\n}')).draft).toEqual({
      score: null,
      error: { message: expect.stringContaining('SyntaxError'), line: 2 },
    });
    expect(await current()).toEqual(before);
  });

  it('scores many subjects at once, each with its own result', async () => {
    const { body } = await save('const score = (ip, events) => (ip === "192.0.2.3" ? null : events.length);');
    await reporter.report('2001:db8:1::1');
    const subjects = ['2001:db8:1::/64', '192.0.2.3', '192.0.2.2', '192.0.2.1'].map(parsePrefix);
    const scorer = await newScorer();
    expect(await scorer.scoreMany(subjects)).toMatchObject({
      version: body.version,
      results: [
        { score: 1, until: api.clock.now() + 2 * DAY },
        { error: expect.stringContaining('returned null') },
        { score: 0, until: undefined },
        { score: 1, until: api.clock.now() + DAY },
      ],
    });
    await expect(scorer.scoreMany(subjects, AbortSignal.abort(new Error('Stop')))).rejects.toThrow('Stop');
  });
});

describe('events', () => {
  it('are those of the /64 inside the window, merged when close in age', async () => {
    await reporter.report('2001:db8:2::1', { count: 100 });
    api.clock.advance(DAY);
    await reporter.report('2001:db8:2::2', { count: 3 });
    api.clock.advance(4000);
    await reporter.report('2001:db8:2::3');
    api.clock.advance(DAY - HOUR);
    await reporter.report('2001:db8:2::4', { category: 'spam' });
    api.clock.advance(HOUR - 4000);
    expect((await trial('2001:db8:2::9')).events).toEqual([
      { category: 'spam', count: 1, reporter: 'web', age_seconds: 3596 },
      { category: 'brute_force', count: 4, reporter: 'web', age_seconds: 86_399 },
    ]);
  });

  it('leave out what was unbanned, retracted or only observed', async () => {
    const [retracted, observed] = [await api.reporter(), await api.reporter({ trust: 0 })];
    await reporter.report('192.0.2.10', { count: 10 });
    await api.admin('POST', 'ips/192.0.2.10/unban');
    for (const each of [reporter, retracted, observed]) await each.report('192.0.2.10');
    await api.admin('POST', `reporters/${retracted.id}/retract`);
    expect((await trial('192.0.2.10')).events).toMatchObject([{ count: 1, reporter: 'web' }]);
  });

  it('are bounded in number, and lose no count', async () => {
    const { body } = await reporter.report('192.0.2.20');
    await api.sql(
      `INSERT INTO reports (subject, category_id, reporter_id, count, trust, received_at)
       SELECT subject, 1 + n % 2, 1000 + n % 301, 10000, 1, received_at - n * interval '30 s'
       FROM reports, generate_series(1, 5000) n WHERE id = $1`,
      [body.report_id],
    );
    const { events, draft } = await trial('192.0.2.20');
    expect(events).toHaveLength(MAX_EVENTS + 2);
    expect(draft.score).toBe(50_000_001);
  });
});
