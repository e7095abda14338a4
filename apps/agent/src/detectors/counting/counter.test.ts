import { parseAddress } from '@irdb/addresses';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WEB_OPTIONS } from '../built-in.js';
import { Counter } from './counter.js';
import type { CountingOptions } from './options.js';

const START = Date.parse('2026-03-01T12:00:07Z');
const [HOUR, DAY, YEAR] = [3600, 86_400, 365 * 86_400];
const CLIENT = '203.0.113.7';
/** The method of rate and cardinality alone. */
const STRICT: CountingOptions = { ...WEB_OPTIONS, browsing: 'spares', ipv6Prefix: 128 };

interface Line {
  second: number;
  client?: string;
  path?: string;
  kind?: string;
  share?: number;
}

function feed(counter: Counter, lines: Line[]) {
  return lines.flatMap(({ second, client = CLIENT, path = '/login', kind, share }) => {
    const at = START + second * 1000;
    kind ??= path === '/login' ? 'auth_failure' : 'page_view';
    const event = { client: parseAddress(client), time: at, kind, count: 1, request: { path } };
    if (kind === 'auth_success') counter.vouch(event);
    if (path !== '/login') counter.browse(event);
    const excess = path === '/login' && counter.count(event, share);
    return excess ? { address: client, at, ...excess } : [];
  });
}

const detect = (lines: Line[], options: Partial<CountingOptions> = {}) =>
  feed(new Counter({ ...STRICT, ...options }, 1), lines);
const steady = (count: number, gap: number, from = 0, rest: Partial<Line> = {}): Line[] =>
  Array.from({ length: count }, (_, index) => ({ second: from + index * gap, ...rest }));
const pages = (count: number, second = 0): Line[] =>
  Array.from({ length: count }, (_, index) => ({ second, path: `/page/${index}` }));
const crowd = (count: number, gap: number, from = 0): Line[] =>
  steady(count, gap, from).map((line, index) => ({
    ...line,
    client: `2001:db8::${(index + 1).toString(16)}`,
  }));
const restored = (counter: Counter, options = STRICT) =>
  Counter.restore(options, Buffer.concat(counter.snapshot()));

it.each<[string, Line[], string[], Partial<CountingOptions>?]>([
  ['21 at once', steady(21, 0), ['short']],
  ['21 spread over a minute', steady(21, 2.95), ['short']],
  ['21 in reverse', steady(21, -2), ['short']],
  ['20 at once', steady(20, 0), []],
  ['a steady 19 a minute', steady(57, 60 / 19), []],
  ['a steady 20 a minute', steady(200, 3), ['long']],
  ['61 spread over an hour', steady(61, 59.9), ['long']],
  ['a steady 50 an hour for a day', steady(1200, 72), []],
  ['a steady 60 an hour for a day', steady(1440, 60), []],
  ['a late line that completes a window', [...steady(20, 2), { second: 90 }, { second: 1 }], ['short']],
  ['an attack of two and a half hours', steady(4500, 2), ['short', 'short', 'short']],
  ['a second path', [...pages(1), ...steady(21, 1)], ['short']],
  ['a third path', [...pages(2), ...steady(99, 1)], []],
  ['a third path, an idle hour before', [...pages(2), ...steady(21, 1, HOUR)], ['short']],
  ['requests that match no rule', steady(99, 1, 0, { path: '/poll' }), []],
  ['neighbours, each counted alone', crowd(99, 0), []],
  ['neighbours in one /64', crowd(21, 0), ['short'], { ipv6Prefix: 64 }],
  [
    'the IPv4 hosts behind NAT64',
    crowd(99, 0).map((line, n) => ({ ...line, client: `64:ff9b::192.0.2.${n}` })),
    [],
    { ipv6Prefix: 64 },
  ],
  ['80 paths of 100 allowed', [...pages(80), ...steady(21, 1)], ['short'], { maxPaths: 100 }],
  ['130 paths of 100 allowed', [...pages(130), ...steady(21, 1)], [], { maxPaths: 100 }],
  ['a high threshold, met', steady(1100, 3), [], { longThreshold: 1100 }],
  ['a high threshold, passed', steady(1101, 3), ['long'], { longThreshold: 1100 }],
  ['a wild time of the attacker', [...steady(50, 59), { second: YEAR }, ...steady(11, 59, 2950)], ['long']],
  ['a wild time of a visitor', [...pages(5), ...steady(99, 0), { second: YEAR }, { second: 1 }], []],
  ['a wild time in the cool-down', [...steady(21, 0), { second: YEAR }, ...steady(21, 1)], ['short']],
  ['times past all reason', steady(99, 1, 5000 * YEAR), []],
  ['an older file after a newer', [...steady(61, 59, DAY), ...steady(61, 59)], ['long', 'long']],
  [
    'two files in turns',
    steady(61, 59).flatMap((line) => [line, { second: line.second + DAY, client: '::1' }]),
    ['long', 'long'],
  ],
])('judges %s', (_, lines, windows, options) => {
  expect(detect(lines, options).map(({ window }) => window)).toEqual(windows);
});

const login = (second: number): Line => ({ second, kind: 'auth_success', path: '/' });
const withPages = (lines: Line[], every = 1): Line[] =>
  lines.flatMap((line, n) =>
    n % every === 0 ? [line, { second: line.second, path: `/page/${n}` }] : [line],
  );
const withStatus = (lines: Line[]): Line[] =>
  lines.flatMap((line) => [line, { second: line.second, path: '/status' }]);
const UNKNOWN = { kind: 'auth_attempt' };

it.each<[string, Line[], number | undefined]>([
  ['who looks around first', [...pages(50), ...steady(99, 1)], 20],
  ['who looks around after the first guess', [{ second: 0 }, ...pages(50), ...steady(99, 1)], 29],
  ['who fetches a page after every fifth guess', withPages(steady(99, 1), 5), 24],
  ['who fetches one other page each time', withStatus(steady(99, 1, 0, UNKNOWN)), 20],
  ['like an office, which browses between its logins', withPages(steady(1000, 3)), undefined],
  ['who browses as a cover for a flood', withPages(steady(2000, 0.1)), 38],
  ['like a monitor that logs in and fetches a page', withStatus(steady(1000, 10, 0, UNKNOWN)), undefined],
  ['whose slow logins fail, whatever else is fetched', withStatus(steady(1000, 10)), 600],
  ['whose attempts count for a tenth', steady(999, 0.1, 0, { share: 2 }), 20.9],
  ['who has logged in lately', [login(0), ...steady(99, 0.5, 6 * DAY)], 6 * DAY + 31],
  ['who logged in long ago', [login(0), ...steady(99, 0.5, 8 * DAY)], 8 * DAY + 10],
])('where browsing only excuses, judges a client %s', (_, lines, second) => {
  const [first] = detect(lines, WEB_OPTIONS);
  expect(first && Math.floor((first.at - START) / 1000)).toBe(second && Math.floor(second));
});

it('describes a detection', () => {
  expect(detect([...pages(1), ...steady(30, 1)])).toEqual([
    { address: CLIENT, at: START + 20_000, window: 'short', requests: 21, paths: 2 },
  ]);
});

it('names an option that is out of range', () => {
  expect(() => detect([], { shortWindowSeconds: 0 })).toThrow(/short window.*from 1 to/);
});

describe('idle clients', () => {
  it('are dropped as the log goes on', () => {
    const counter = new Counter(STRICT);
    feed(counter, crowd(20_000, 2));
    expect(counter.size).toBeGreaterThanOrEqual(HOUR / 2);
    expect(counter.size).toBeLessThanOrEqual((1.5 * HOUR) / 2 + 1);
  });

  it('are not made by a wild time, and still go after one', () => {
    const counter = new Counter(STRICT);
    feed(counter, [...crowd(500, 0), { second: YEAR }, ...steady(50, 1)]);
    expect(counter.size).toBe(501);
    feed(counter, steady(120, 60));
    expect(counter.size).toBe(1);
  });

  it('stay for a week after a login', () => {
    const counter = new Counter(WEB_OPTIONS);
    feed(counter, [login(0), ...steady(700, 800, 0, { client: '::1' })]);
    expect(counter.size).toBe(2);
    feed(counter, steady(100, 800, 700 * 800, { client: '::1' }));
    expect(counter.size).toBe(1);
  });

  it('stay for their cool-down', () => {
    const lines = [...steady(21, 0), ...crowd(600, 60), ...steady(21, 0, 10 * HOUR)];
    expect(detect(lines, { cooldownSeconds: DAY })).toHaveLength(1);
  });
});

/** Remembers every request for ever. */
function naive(lines: Line[], options: CountingOptions) {
  const { shortWindowSeconds, longWindowSeconds, shortThreshold, longThreshold } = options;
  const clients = new Map<string, { last: number; flagged: number; paths: Set<string>; times: number[] }>();
  return lines.flatMap(({ second, client, path }) => {
    const state = clients.get(client!) ?? { last: second, flagged: -Infinity, paths: new Set(), times: [] };
    clients.set(client!, state);
    if (second - state.last >= longWindowSeconds) state.paths.clear();
    state.last = second;
    state.paths.add(path!);
    if (path !== '/login' || state.paths.size > options.maxPaths) return [];
    state.times.push(second);
    const within = (seconds: number) => state.times.filter((time) => second - time < seconds).length;
    const isShort = within(shortWindowSeconds) > shortThreshold;
    if (second - state.flagged < options.cooldownSeconds) return [];
    if (!isShort && within(longWindowSeconds) <= longThreshold) return [];
    state.flagged = second;
    return [
      {
        address: client,
        at: START + second * 1000,
        window: isShort ? 'short' : 'long',
        paths: state.paths.size,
      },
    ];
  });
}

describe('on random traffic', () => {
  const options = fc.record({
    shortThreshold: fc.nat(5),
    shortWindowSeconds: fc.integer({ min: 1, max: 100 }),
    longThreshold: fc.nat(20),
    longWindowSeconds: fc.constantFrom(100, 1000, HOUR, DAY),
    maxPaths: fc.integer({ min: 1, max: 6 }),
    cooldownSeconds: fc.constantFrom(0, 30, HOUR),
    ipv6Prefix: fc.constant(128),
    browsing: fc.constant('spares'),
  });
  const traffic = (gaps: number[]) =>
    fc
      .array(fc.tuple(fc.constantFrom(...gaps), fc.nat(3), fc.noBias(fc.nat(60))), {
        maxLength: 400,
        size: 'max',
      })
      .map((steps) => {
        let second = 0;
        return steps.map(([gap, client, page]) => ({
          second: (second += gap),
          client: client % 2 ? `192.0.2.${client}` : `2001:db8::${client + 1}`,
          path: page < 6 ? `/page/${page}` : '/login',
        }));
      });
  const GAPS = [0, 0, 0, 0, 1, 1, 1, 2, 5, 9, 30, 238, 239, 4078, 4079];

  it('agrees with a counter that forgets nothing', () => {
    fc.assert(
      fc.property(options, traffic(GAPS), (settings, lines) => {
        expect(detect(lines, settings)).toMatchObject(naive(lines, settings));
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it('goes on from a snapshot as if it had not stopped', () => {
    fc.assert(
      fc.property(options, traffic([...GAPS, -3, -5000]), fc.nat(400), (strict, plain, cut) => {
        const settings = { ...strict, browsing: cut % 2 ? 'spares' : 'excuses' };
        const lines = plain.map((line) =>
          line.path === '/page/0' ? { ...line, kind: 'auth_success' } : line,
        );
        const first = new Counter(settings, 1);
        feed(first, lines.slice(0, cut));
        const second = restored(first, settings);
        expect(feed(second, lines.slice(cut))).toEqual(feed(first, lines.slice(cut)));
        expect(Buffer.concat(second.snapshot()).equals(Buffer.concat(first.snapshot()))).toBe(true);
      }),
      { seed: 5, numRuns: 100 },
    );
  });
});

describe('snapshots', () => {
  const FORMAT_1 = Buffer.from(
    'SVJEQkRFVAF/AAAAeyJzZWVkIjo3LCJjbG9jayI6eyJ0cmFja3MiOlt7InRpbWUiOjE3NzIzNjY0MjcsInVzZWRBdCI6MjB9XSwi' +
      'ZWxhcHNlZCI6MjB9LCJpc1N3ZWVwRHVlIjpmYWxzZSwibGluZXNTaW5jZVN3ZWVwIjo1MCwibWFya3MiOltdfQAAAAAAAAAA//8A' +
      'AAECAMBaKqRpAAAAAAIAAAAIAAAAFAAAABVP8wOiks6oRyqkaUgqpGlJKqRpSiqkaUsqpGlMKqRpTSqkaU4qpGlPKqRpUCqkaVEq' +
      'pGlSKqRpUyqkaVQqpGlVKqRpViqkaVcqpGlYKqRpWSqkaVoqpGkAAAAAAAAAAP//AAACAgDATyqkaQAAAAAJAAAAEAAAAAAAAAAA' +
      'AAEAAAIAAAACAAEABgICuA0BIAAAAAAAAAAAAQAAAFsqpGlbKqRpAQAAAAQAAAAVAAAAopLOqEcqpGlIKqRpSSqkaUoqpGlLKqRp' +
      'TCqkaU0qpGlOKqRpTyqkaVAqpGlRKqRpUiqkaVMqpGlUKqRpVSqkaVYqpGlXKqRpWCqkaVkqpGlaKqRpWyqkaeSUNeJu5AoY2pC0' +
      'BAfbjoO2hWPId48OjLAr8jJgF7HO',
    'base64',
  );

  it.each([2, 3, 20])('of format 1 open, with %i paths allowed', (maxPaths) => {
    // 192.0.2.1 has had 20 matches and one other path, 192.0.2.2 has browsed, and 2001:db8::1 was flagged.
    const counter = Counter.restore({ ...STRICT, maxPaths }, FORMAT_1);
    const lines = ['192.0.2.1', '192.0.2.2', '2001:db8::1'].flatMap((client) =>
      steady(21, 0, 30, { client }),
    );
    expect(feed(counter, lines)).toEqual([
      { address: '192.0.2.1', at: START + 30_000, window: 'short', requests: 21, paths: 2 },
    ]);
  });

  it('hold more clients than fit in one piece', () => {
    const counter = new Counter({ ...STRICT, shortThreshold: 1 });
    feed(counter, crowd(30_000, 0));
    expect(feed(restored(counter, { ...STRICT, shortThreshold: 1 }), crowd(30_000, 0))).toHaveLength(30_000);
  });

  it('are refused when cut off, changed anywhere, or from a later release', () => {
    for (let at = 0; at < FORMAT_1.length; at++) {
      const changed = FORMAT_1.map((byte, index) => (index === at ? byte ^ 4 : byte));
      expect(() => Counter.restore(STRICT, changed)).toThrow(at === 7 ? /has format 5/ : /snapshot/);
      expect(() => Counter.restore(STRICT, FORMAT_1.subarray(0, at))).toThrow(/snapshot/);
    }
  });

  it('need not repeat the detections made since', () => {
    const lines = steady(7000, 2);
    const all = detect(lines);
    const counter = new Counter(STRICT);
    for (const { address, at } of all.slice(0, 3)) counter.markFlagged(address, at);
    expect(all).toHaveLength(4);
    expect(feed(restored(counter), lines)).toEqual(all.slice(3));
  });
});
