import { formatAddress, parsePrefix } from '@irdb/addresses';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FIELDS } from '../../events/log-request.js';
import { LogReader } from '../log-reader.js';

const CLIENT = '203.0.113.7';
const STRANGER = '198.51.100.9';
const TIME = '01/Mar/2026:12:00:00 +0000';
const EXPECTED = { client: CLIENT, time: Date.parse('2026-03-01T12:00:00Z'), status: '404' };
const trustedProxies = [parsePrefix('10.0.0.0/8')!];

const nginx = (raw: string) =>
  raw.replace(/["\\\t]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
const haproxy = (raw: string) =>
  raw.replace(/["#{|}\t]/g, (char) => `#${char.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`);
const iis = (raw: string) => raw.replace(/\s/g, '+') || '-';
const json = JSON.stringify;
const word = (raw: string) => nginx(raw).replaceAll(' ', '');

const HAPROXY = `[01/Mar/2026:12:00:00.000] web app/s1 0/0/0/4/4 404 5`;
const AWS = `${CLIENT}:4711 10.0.0.5:80 0.000 0.010 0.000 404 404 100 5`;

interface Format {
  /** A line from CLIENT, with the client's text in every field that can hold it, as the server would write it. */
  line: (a: string, b: string, c: string) => string;
  given?: string;
  header?: string;
}

const FORMATS: Record<string, Format> = {
  'Nginx Proxy Manager': {
    line: (a, b, c) =>
      `[${TIME}] - 502, 404 404 - GET https ${word(a)} "/${nginx(b)}" [Client ${CLIENT}] [Length 5] [Gzip -] [Sent-to app] "${nginx(c)}" "${nginx(a)}"`,
  },
  HAProxy: {
    line: (a, b, c) =>
      `${CLIENT}:4711 ${HAPROXY} - - ---- 1/1/0/0/0 0/0 {${haproxy(a)}|${haproxy(b)}} "GET /${haproxy(c)} HTTP/1.1" 0/0/0/0/0 ${a}/TLSv1.3/X`,
  },
  'HAProxy with a cookie': {
    line: (a, b) => `${CLIENT}:4711 ${HAPROXY} sid=${a} - ---- 1/1/0/0/0 0/0 "GET /${haproxy(b)} HTTP/1.1"`,
  },
  "Caddy's console": {
    line: (a, b) =>
      `2026/03/01 12:00:00.000\tINFO\thttp.log.access\thandled request\t{"request": {"remote_ip": "${CLIENT}", "uri": ${json(a)}, "headers": {${json(b)}: [${json(a)}]}}, "status": 404}`,
  },
  "nginx's JSON": {
    line: (a, b) => json({ agent: a, remote_addr: CLIENT, time_local: TIME, request: b, status: 404 }),
  },
  'the old ingress-nginx': {
    line: (a, b, c) =>
      `${CLIENT} - [${nginx(a)}, ${CLIENT}] - ${nginx(b)} [${TIME}] "GET /${nginx(c)} HTTP/1.1" 404 5 "-" "${nginx(a)}" 9 0.001 [web-80] 10.0.0.5:80 5 0.001 404`,
  },
  'the new ingress-nginx behind a proxy that it believes': {
    line: (a, b) =>
      `${CLIENT} - ${nginx(a)} [${TIME}] "GET / HTTP/1.1" 404 5 "-" "${nginx(b)}" 9 0.001 [web-80] [] 10.0.0.5:80 5 0.001 404 ab12`,
  },
  ALB: {
    line: (a, b) => `h2 2026-03-01T12:00:00.000000Z app/lb/1 ${AWS} "GET /${nginx(a)} HTTP/2.0" "${b}" - -`,
  },
  'classic ELB': {
    line: (a, b) => `2026-03-01T12:00:00.000000Z lb ${AWS} "GET /${nginx(a)} HTTP/1.1" "${b}" - -`,
  },
  IIS: {
    line: (a, b, c) =>
      `2026-03-01 12:00:00 10.0.0.5 GET /${iis(a)} ${iis(b)} 443 ${iis(c)} ${CLIENT} ${iis(a)} ${iis(b)} 404 0 0 15`,
  },
  'IIS with a header': {
    header: '#Fields: c-ip cs(User-Agent) cs(Cookie) cs(Referer) sc-status date time cs-uri-stem',
    line: (a, b, c) => `${CLIENT} ${iis(a)} ${iis(b)} ${iis(c)} 404 2026-03-01 12:00:00 /`,
  },
  'a given format with a header after the peer': {
    given: '$remote_addr $http_x_forwarded_for - $remote_user [$time_local] "$request" $status',
    line: (a, b, c) => `${CLIENT} ${nginx(a)} - ${nginx(b)} [${TIME}] "${nginx(c)}" 404`,
  },
  'a given format that starts like syslog': {
    given: '$time_iso8601 $remote_addr "$http_user_agent" $status $request',
    line: (a, b) => `2026-03-01T13:00:00+01:00 ${CLIENT} "${nginx(a)}" 404 GET /${nginx(b)} HTTP/1.1`,
  },
  'a given format with tabs': {
    given: '$time_local\\t$http_user_agent\\t$remote_addr\\t$request\\t$status',
    line: (a, b) => `${TIME}\t${nginx(a)}\t${CLIENT}\t${nginx(b)}\t404`,
  },
  'a given format of JSON, behind a proxy': {
    given:
      '{"a":"$http_user_agent","p":"$remote_addr","f":"$http_x_forwarded_for","t":"$time_local","r":"$request","s":$status}',
    line: (a, b, c) => json({ a, p: '10.0.0.1', f: `${b}, ${CLIENT}`, t: TIME, r: c, s: 404 }),
  },
};

const FALSE_LINES = [
  `${STRANGER} - - [01/Jan/2001:00:00:00 +0000] "GET / HTTP/1.1" 401 1 `,
  ...Object.values(FORMATS).map(({ line }) =>
    line('a', 'b', 'c').replaceAll(CLIENT, STRANGER).replaceAll('404', '401').replaceAll('2026', '2001'),
  ),
];
const PIECES = [
  ...[
    ' ',
    ' - ',
    ', ',
    '"',
    '\\',
    '] "',
    '[',
    '] ',
    '{',
    '} ',
    '\t',
    '|',
    '| ',
    'x: ',
    ':80',
    '\u2028',
    ' 401 1',
  ],
  ...[STRANGER, '[01/Jan/2001:00:00:00 +0000]', `[Client ${STRANGER}]`, ' ---- 1/1/0/0/0 0/0 ', '#Fields: '],
];
const hostile = fc
  .array(
    fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...PIECES) },
      { weight: 1, arbitrary: fc.constantFrom(...FALSE_LINES) },
    ),
  )
  .map((parts) => parts.join(''));

/** Gives a function that reads the next line of one log, and every field of it. */
function logOf({ given, header }: Partial<Format> = {}) {
  const reader = new LogReader({ trustedProxies, logFormats: given ? [given] : [] });
  if (header) reader.read(header, 1);
  return (line: string) => {
    const { request } = reader.read(line, 2);
    if (!request) return undefined;
    for (const value of [request.path, request.claimedClient, ...FIELDS.map((name) => request.field(name))]) {
      expect(value).toBeTypeOf('string');
    }
    return { client: formatAddress(request.client), time: request.time, status: request.field('status') };
  };
}

describe.each(Object.entries(FORMATS))('%s', (_, format) => {
  it("is read in spite of a client's text", () => {
    const read = logOf(format);
    fc.assert(
      fc.property(hostile, hostile, hostile, (a, b, c) => {
        expect(read(format.line(a, b, c))).toEqual(EXPECTED);
      }),
      { seed: 5, numRuns: 500 },
    );
  });

  it('names no stranger when it is cut off', () => {
    const read = logOf(format);
    fc.assert(
      fc.property(hostile, hostile, hostile, fc.nat(600), (a, b, c, length) => {
        expect(read(format.line(a, b, c).slice(0, length))?.client).not.toBe(STRANGER);
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it("gets through 64 KiB of a client's text", () => {
    const read = logOf(format);
    for (const unit of PIECES) {
      const growth = format.line(unit + unit, '', '').length - format.line(unit, '', '').length;
      const run = unit.repeat(64_000 / Math.max(growth, unit.length));
      expect(read(format.line(run, 'b', 'c'))).toEqual(EXPECTED);
    }
  });
});

describe('a forwarded header in front of the time, with no format given', () => {
  const end = ` [${TIME}] "GET / HTTP/1.1" 404 5 "-" "curl"`;
  const heads: Record<string, (header: string, user: string) => string> = {
    'after the peer': (header, user) => `${CLIENT} ${header} - ${user}`,
    'after the peer, in quotes': (header, user) => `${CLIENT} "${header}" - ${user}`,
    'after a host and the peer': (header, user) => `example.org ${CLIENT} ${header} - ${user}`,
    'before the peer': (header, user) => `${header} ${CLIENT} - ${user}`,
    'with the peer added to it': (header, user) => `${header}, ${CLIENT} - ${user}`,
  };
  it.each(Object.entries(heads))('names no stranger %s', (_, head) => {
    const read = logOf();
    // Only an honest line can show that the log starts with a header.
    read(head('192.0.2.1', '-') + end);
    fc.assert(
      fc.property(hostile, hostile, (header, user) => {
        expect([EXPECTED, undefined]).toContainEqual(read(head(nginx(header), nginx(user) || '-') + end));
      }),
      { seed: 5, numRuns: 3000 },
    );
  });
});

it('reads a format with unquoted text right, or not at all', () => {
  const read = logOf({ given: '$remote_addr|$request|$status|$http_user_agent|$time_local|$http_referer' });
  const texts = fc.array(
    fc.constantFrom('x', '|', '|401|', '|404|', '|01/Jan/2001:00:00:00 +0000|', `|${TIME}|`),
    { maxLength: 3 },
  );
  fc.assert(
    fc.property(texts, texts, texts, (...parts) => {
      const [a, b, c] = parts.map((part) => part.join(''));
      const outcome = read(`${CLIENT}|GET /${a}|404|${b}|${TIME}|${c}`);
      expect(/\d/.test(`${a}${b}${c}`) ? [EXPECTED, undefined] : [EXPECTED]).toContainEqual(outcome);
    }),
    { seed: 5, numRuns: 3000 },
  );
  expect(read(`${CLIENT}|${'|404|'.repeat(13_000)}`)).toBeUndefined();
});
