import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Reporter, Spool, type NewReport, type ReporterOptions, type ReporterProblem } from '../index.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
afterEach(() => void vi.useRealTimers());

/** A reporter, and a server that honours keys. `interfere` may answer in its place. */
function setUp(options: Partial<ReporterOptions> = {}) {
  const server = {
    stored: new Map<string, NewReport[]>(),
    requests: [] as { at: number; bytes: number }[],
    interfere: undefined as ((reports: NewReport[], store: () => void) => Response | undefined) | undefined,
    reports: () => [...server.stored.values()].flat(),
  };
  const fetch = async (request: Request) => {
    const text = await request.text();
    const { reports } = JSON.parse(text) as { reports: NewReport[] };
    server.requests.push({ at: Date.now(), bytes: Buffer.byteLength(text) });
    const store = () => void server.stored.set(request.headers.get('idempotency-key') ?? '', reports);
    const reply = server.interfere?.(reports, store);
    if (reply) return reply;
    store();
    return Response.json({ accepted: reports.length }, { status: 202 });
  };
  const problems: ReporterProblem[] = [];
  const onProblem = (problem: ReporterProblem) => void problems.push(problem);
  const reporter = new Reporter({ url: 'http://irdb.test', token: 'secret', fetch, onProblem, ...options });
  return { reporter, server, problems };
}

async function pass(seconds: number) {
  for (let second = 0; second < seconds; second++) await vi.advanceTimersByTimeAsync(1000);
}

const spam = (ip: string, more = {}) => ({ ip, category: 'spam', ...more });
const refusal = (details: Record<string, string>) =>
  Response.json({ error: 'validation_failed', details }, { status: 400 });

test('events are added up over the delay, and sent in one request', async () => {
  const { reporter, server } = setUp();
  const metadata = { path: '/first' };
  reporter.report(spam('192.0.2.1', { metadata }));
  metadata.path = '/changed';
  for (let event = 0; event < 25_000; event++) reporter.report(spam('192.0.2.1'));
  reporter.report(spam('192.0.2.2', { count: 3 }));
  await pass(1);
  expect(server.requests).toEqual([]);
  await pass(2);
  expect(server.requests).toHaveLength(1);
  expect(server.reports()).toEqual([
    ...[10_000, 10_000, 5001].map((count) => spam('192.0.2.1', { count, metadata: { path: '/first' } })),
    spam('192.0.2.2', { count: 3 }),
  ]);
});

test("batches keep to the API's limits", async () => {
  const { reporter, server } = setUp();
  for (let at = 0; at < 2001; at++) reporter.report(spam(`2001:db8::${at}`));
  const metadata = { text: '€'.repeat(1360) };
  for (let at = 0; at < 1000; at++) reporter.report({ ip: `2001:db8::${at}`, category: 'scanner', metadata });
  reporter.report({ ip: '192.0.2.1', category: 'malware', metadata: { text: '€'.repeat(1400) } });
  expect(await reporter.close()).toEqual({ unsent: 0 });
  expect([...server.stored.values()].map((batch) => batch.length)).toEqual([1000, 1000, 1, 697, 303, 1]);
  expect(Math.max(...server.requests.map(({ bytes }) => bytes))).toBeLessThan(4 * 1024 * 1024);
  expect(server.reports().at(-1)?.metadata).toEqual({
    omitted: '4211 bytes of metadata, where 4096 are allowed',
  });
});

test('a batch whose reply is lost counts once', async () => {
  const { reporter, server } = setUp();
  server.interfere = (_reports, store) => {
    store();
    if (server.requests.length < 3) throw new TypeError('fetch failed', { cause: new Error('reset') });
    return undefined;
  };
  reporter.report(spam('192.0.2.1'));
  await pass(10);
  expect(server.requests).toHaveLength(3);
  expect(server.reports()).toEqual([spam('192.0.2.1', { count: 1 })]);
});

test.each([
  ['a bad token', () => Response.json({ error: 'unauthorized' }, { status: 401 }), '401 unauthorized'],
  ['a portal', () => new Response('<h1>Welcome</h1>'), 'the reply is not from IRDB'],
  ['an empty 200', () => new Response(), 'the reply is not from IRDB'],
  ['a redirect', () => Response.redirect('https://irdb.test/', 301), '301 unexpected_reply'],
])('%s loses nothing, and new events add no requests meanwhile', async (_name, reply, cause) => {
  const { reporter, server, problems } = setUp();
  server.interfere = reply;
  for (let second = 0; second < 120; second++) {
    reporter.report(spam(`192.0.2.${second}`));
    await pass(1);
  }
  expect(server.requests.length).toBeLessThanOrEqual(9);
  expect(problems[0]).toEqual({
    kind: 'delayed',
    message: `Cannot report to IRDB (${cause}). Trying again in 1 s.`,
  });
  server.interfere = undefined;
  expect(await reporter.close()).toEqual({ unsent: 0 });
  expect(server.reports()).toHaveLength(120);
});

test('Retry-After is obeyed', async () => {
  const { reporter, server } = setUp();
  const busy = Response.json({ error: 'rate_limited' }, { status: 429, headers: { 'retry-after': '20' } });
  server.interfere = () => (server.requests.length === 1 ? busy : undefined);
  reporter.report(spam('192.0.2.1'));
  await pass(30);
  const [first, second] = server.requests.map(({ at }) => at);
  expect(Number(second) - Number(first)).toBeGreaterThanOrEqual(20_000);
});

test('a refused report fails alone, and refused metadata costs only itself', async () => {
  const { reporter, server, problems } = setUp();
  server.interfere = (reports) =>
    reports.length === 3
      ? refusal({ 'reports.0.ip': 'must be an address', 'reports.1.metadata.line': 'must not contain NUL' })
      : undefined;
  for (const ip of ['nobody', '192.0.2.1', '192.0.2.2'])
    reporter.report(spam(ip, { metadata: { line: ip } }));
  await reporter.close();
  expect(server.reports().map(({ metadata }) => metadata)).toEqual([
    { omitted: 'metadata must not contain NUL' },
    { line: '192.0.2.2' },
  ]);
  expect(problems).toEqual([
    { kind: 'lost', message: 'IRDB refused the report of "nobody": ip must be an address.' },
  ]);
});

test('reports of an unknown category wait for it, and hold up no others', async () => {
  const { reporter, server, problems } = setUp();
  server.interfere = ([first]) =>
    first?.category === 'new' ? refusal({ 'reports.0.category': 'is not a known category' }) : undefined;
  for (const ip of ['192.0.2.1', '192.0.2.2']) {
    reporter.report({ ip, category: 'new' });
    reporter.report(spam(ip));
    await pass(5);
  }
  expect(server.reports().map(({ category }) => category)).toEqual(['spam', 'spam']);
  expect(problems).toEqual([
    { kind: 'delayed', message: 'IRDB has no category "new". Its reports wait until it has.' },
  ]);
  server.interfere = undefined;
  await pass(60);
  expect(server.reports().map(({ category }) => category)).toEqual(['spam', 'spam', 'new', 'new']);
});

test('a full spool drops its oldest reports, and says so', async () => {
  const { reporter, server, problems } = setUp({ spool: new Spool({ maxBytes: 8192 }) });
  server.interfere = () => new Response(null, { status: 503 });
  for (const ip of ['192.0.2.1', '192.0.2.2', '192.0.2.3']) {
    reporter.report(spam(ip));
    await pass(3);
  }
  server.interfere = undefined;
  await reporter.close();
  expect(server.reports().map(({ ip }) => ip)).toEqual(['192.0.2.2', '192.0.2.3']);
  expect(problems).toContainEqual({
    kind: 'lost',
    message: 'The spool is full. Dropped its 1 oldest reports.',
  });
});

test('reports that have outlived their key are dropped, not counted twice', async () => {
  const { reporter, server, problems } = setUp();
  server.interfere = () => new Response(null, { status: 503 });
  reporter.report(spam('192.0.2.1'));
  await pass(3);
  vi.setSystemTime(Date.now() + 8 * 86_400_000);
  server.interfere = undefined;
  expect(await reporter.close()).toEqual({ unsent: 0 });
  expect(server.reports()).toEqual([]);
  expect(problems.at(-1)).toEqual({ kind: 'lost', message: 'Dropped 1 reports that had waited for 7 days.' });
});

test('closing gives up at its deadline, and leaves no timer', async () => {
  const fetch = (request: Request) =>
    new Promise<Response>(
      (_resolve, reject) => (request.signal.onabort = () => reject(new Error('aborted'))),
    );
  const { reporter } = setUp({ fetch });
  reporter.report(spam('192.0.2.1'));
  const closed = reporter.close({ timeoutMs: 2000 });
  await pass(3);
  expect(await closed).toEqual({ unsent: 1 });
  expect(vi.getTimerCount()).toBe(0);
  expect(() => reporter.report(spam('192.0.2.1'))).toThrow('has been closed');
});

test('mistakes of the caller are named at once, without the secret', () => {
  expect(() => setUp({ token: 'secret\n' })).toThrow(/^The token is empty, or holds a space/);
  expect(() => setUp({ url: 'irdb.test:8081' })).toThrow('must start with http://');
  expect(() => setUp({ url: 'http://me:secret@irdb.test' })).toThrow('no user name or password');
  expect(() => setUp().reporter.report(spam('192.0.2.1', { count: 0.5 }))).toThrow('count must be a whole');
});

test('retry ends the pause, and post takes the place of fetch', async () => {
  const keys: string[] = [];
  const { reporter, server } = setUp({
    post: async (reports, key) => {
      if (keys.push(key) === 1) throw new Error('no route');
      return { accepted: reports.length };
    },
  });
  reporter.report(spam('192.0.2.1'));
  await reporter.seal();
  await vi.advanceTimersByTimeAsync(1);
  expect(keys).toHaveLength(1);
  reporter.retry();
  await vi.advanceTimersByTimeAsync(1);
  expect(keys).toEqual([keys[0], keys[0]]);
  expect([await reporter.close(), server.requests]).toEqual([{ unsent: 0 }, []]);
});
