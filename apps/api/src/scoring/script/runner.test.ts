import { readdirSync, readFileSync } from 'node:fs';
import { parseAddress } from '@irdb/addresses';
import { afterAll, describe, expect, it } from 'vitest';
import { TestClock } from '../../../test/test-api.js';
import { MAX_OVERRUNS_IN_A_ROW, PAUSE_MS } from './engine/breaker.js';
import { Runner } from './runner.js';

const EXAMPLES = new URL('../../../../../examples/scoring/', import.meta.url);

const asked: string[] = [];
let answerSlowly;
const ANSWERS = {
  country: () => ({ value: 'SE', isSure: true }),
  dnsbl: () => ({ value: true, isSure: true }),
  down: () => ({ value: null, isSure: false }),
  slow: () => new Promise((resolve) => (answerSlowly = resolve)),
};
const sources = {
  has: (name) => Object.hasOwn(ANSWERS, name),
  ask: async (name) => (asked.push(name), ANSWERS[name]()),
};
const clock = new TestClock();
const runner = new Runner(sources, clock);
afterAll(() => runner.onApplicationShutdown());

const run = (body: string, lane = 'trial', ip = '192.0.2.1') =>
  runner.run(lane, `function score(ip, events) {\n${body}\n}`, parseAddress(ip), []);

describe('a script', () => {
  it.each([
    ['for (;;);', /ran for more than 100 ms/, null],
    ['try { for (;;); } catch { return 1; }', /ran for more than 100 ms/, null],
    ['return +/(a+)+$/.test("a".repeat(50) + "b");', /ran for more than 100 ms/, null],
    ['throw { get message() { for (;;); } };', /ran for more than 100 ms/, null],
    ['return score() + 1;', /stack overflow/, 2],
    ['return JSON.parse("[".repeat(1e5));', /stack overflow/, 2],
    ['const all = []; for (;;) all.push(new Uint8Array(8e6));', /more than 32 MiB/, 2],
    ['\nthrow new RangeError("no\\nway");', /^RangeError: no way$/, 3],
    ['throw "x".repeat(1e4);', /^it threw x{300}$/, null],
    ['throw null;', /threw null/, null],
    ['', /returned undefined/, null],
    ['return "1";', /returned a string/, null],
    ['return 0 / 0;', /returned NaN/, null],
    ['return 1 / 0;', /returned Infinity/, null],
    ['return Promise.resolve(1);', /returned an object/, null],
    ['return ext("other", ip);', /no source "other"/, 2],
    ['return ext("dnsbl", "192.0.2.0/24");', /is not an IP address/, 2],
    ['return ext("dnsbl");', /takes a name and an address/, 2],
    ['for (let i = 0; ; i++) ext("dnsbl", "192.0.2." + i);', /more than 16 different/, null],
  ])('fails alone with: %s', async (body, message, line) => {
    expect(await run(body)).toMatchObject({ kind: 'failure', message: expect.stringMatching(message), line });
    expect(await run('return -1.5;')).toMatchObject({ score: -1.5 });
  });

  it('is killed inside a built-in that never ends, while other runs go on', async () => {
    const body = 'return ip === "192.0.2.1" ? [].indexOf.call({ length: 2 ** 53 - 1 }, 1) : 2;';
    const stuck = run(body, 'request');
    expect(await Promise.race([stuck, run(body, 'request', '192.0.2.2')])).toMatchObject({ score: 2 });
    expect(await stuck).toMatchObject({ message: 'it ran for more than 100 ms' });
    const both = await Promise.all([run('return 1;', 'request'), run('return 2;', 'request')]);
    expect(both).toMatchObject([{ score: 1 }, { score: 2 }]);
  });

  it('sees nothing of the host, or of an earlier run', async () => {
    const body = `
      const host = ext.constructor('return this')();
      const found = ['process', 'require', 'fetch', 'std', 'os', 'setTimeout', 'left'].filter((name) => name in host);
      Object.prototype.left = 1;
      return found.length;`;
    expect([await run(body), await run(body)]).toMatchObject([{ score: 0 }, { score: 0 }]);
  });
});

describe('ext', () => {
  it('asks once for each answer, and the stop that fetches it is of no use to catch', async () => {
    asked.length = 0;
    const body = 'try { return ext("dnsbl", ip) + ext("dnsbl", ip); } catch { return +ext("down", ip); }';
    expect(await run(body)).toEqual({ kind: 'score', score: 2 });
    expect(asked).toEqual(['dnsbl']);
  });

  it('lets a script catch an unknown source, and notes one that is down', async () => {
    expect(await run('try { ext("other", ip); } catch { return 7; }')).toMatchObject({ score: 7 });
    expect(await run('return +ext("down", ip);')).toMatchObject({ score: 0 });
  });

  it('holds no thread while a source is slow', async () => {
    const slow = run('return +ext("slow", ip);');
    expect(await run('return 5;')).toMatchObject({ score: 5 });
    answerSlowly({ value: true, isSure: true });
    expect(await slow).toMatchObject({ score: 1 });
  });
});

describe('a lane', () => {
  it('refuses what its queue has no room for, and the others go on', async () => {
    const trials = Promise.allSettled(Array.from({ length: 12 }, () => run('return 1;')));
    expect(await run('return 2;', 'request')).toMatchObject({ score: 2 });
    const outcomes = (await trials).map(({ value, reason }) => value?.score ?? reason.status);
    expect(outcomes).toEqual([...Array(9).fill(1), 503, 503, 503]);
  });

  it('pauses a script only once it has overrun on several addresses in a row', async () => {
    const score = (ip: string) => run('while (ip.startsWith("192.")); return 1;', 'background', ip);
    for (let again = 0; again < 20; again++) await score('192.0.2.0');
    expect(await score('203.0.113.1')).toMatchObject({ score: 1 });

    const results = await Promise.all(Array.from({ length: 200 }, (_, at) => score(`192.0.2.${at + 1}`)));
    expect(results.filter(({ message }) => !message.includes('paused'))).toHaveLength(MAX_OVERRUNS_IN_A_ROW);
    clock.advance(PAUSE_MS);
    expect(await score('203.0.113.1')).toMatchObject({ score: 1 });
  });
});

it('runs every example', async () => {
  const events = [
    { category: 'spam', count: 20, reporter: 'mail', age_seconds: 0 },
    { category: 'web_attack', count: 4, reporter: 'web', age_seconds: 86_400 },
  ];
  const scores = {};
  for (const file of readdirSync(EXAMPLES)) {
    const source = readFileSync(new URL(file, EXAMPLES), 'utf8');
    scores[file] = (await runner.run('trial', source, parseAddress('192.0.2.1'), events)).score;
  }
  expect(scores).toEqual({ 'by-category.js': 24, 'consensus.js': 1.4, 'country-and-dnsbl.js': 33 });
});
