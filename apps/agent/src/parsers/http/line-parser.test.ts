import { formatAddress, parsePrefix } from '@irdb/addresses';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FIELDS } from '../../events/log-request.js';
import { LogReader } from '../log-reader.js';
import { normalizePath } from './url.js';

const trustedProxies = ['10.0.0.0/8', 'fd00::/8'].map((text) => parsePrefix(text)!);
/** Each line is a log of its own. */
const parser = { parse: (line: string) => new LogReader({ trustedProxies }).read(line, 1).request };
const CLIENT = '203.0.113.7';
const TIME = Date.parse('2026-03-01T12:00:00Z');
const EXPECTED = { client: CLIENT, time: TIME, status: '401' };

function text({
  head = `${CLIENT} - -`,
  time = '01/Mar/2026:12:00:00 +0000',
  request = 'POST /login?a=1 HTTP/1.1',
  tail = ' "https://example.org/" "curl/8.5"',
} = {}) {
  return `${head} [${time}] "${request}" 401 512${tail}`;
}

const caddy = (request = {}, rest = {}) =>
  JSON.stringify({
    ts: TIME / 1000,
    logger: 'http.log.access.log0',
    request: {
      ...{ remote_ip: CLIENT, proto: 'HTTP/1.1', method: 'POST', host: 'example.org', uri: '/login?a=1' },
      headers: { Referer: ['https://example.org/'], 'User-Agent': ['curl/8.5'] },
      ...request,
    },
    ...{ user_id: 'ann', size: 512, status: 401, ...rest },
  });

const traefik = (rest = {}) =>
  JSON.stringify({
    ...{
      ClientAddr: `${CLIENT}:4711`,
      ClientHost: CLIENT,
      ClientUsername: 'ann',
      RequestHost: 'example.org',
    },
    ...{ RequestMethod: 'POST', RequestPath: '/login?a=1', RequestProtocol: 'HTTP/1.1' },
    ...{ DownstreamStatus: 401, DownstreamContentSize: 512, StartUTC: '2026-03-01T12:00:00.000123456Z' },
    ...{ request_Referer: 'https://example.org/', 'request_User-Agent': 'curl/8.5', ...rest },
  });

const nginx = (rest = {}) =>
  JSON.stringify({
    ...{ remote_addr: CLIENT, remote_user: 'ann', time_iso8601: '2026-03-01T13:00:00+01:00' },
    ...{ request: 'POST /login?a=1 HTTP/1.1', status: '401', body_bytes_sent: '512', host: 'example.org' },
    ...{ http_referer: 'https://example.org/', http_user_agent: 'curl/8.5', ...rest },
  });

function read(line: string) {
  const request = parser.parse(line);
  return (
    request && { client: formatAddress(request.client), time: request.time, status: request.field('status') }
  );
}

const SYSLOG = [
  'Mar  1 13:00:09 web1 nginx: ',
  '<190>Mar 11 13:00:09 192.0.2.1 apache2[812]: ',
  'Mar  1 13:00:09 httpd: ',
  '2026-03-01T13:00:09.123456+01:00 web1 caddy[7]: ',
  '<190>1 2026-03-01T13:00:09Z 192.0.2.1 nginx 812 - - ',
  '<190>1 2026-03-01T13:00:09Z web1 nginx - - [a b="\\] \\""][origin ip="192.0.2.1"] \uFEFF',
];

describe('formats', () => {
  const lines = {
    combined: text({ head: `example.org:443 ${CLIENT} - ann` }),
    Caddy: caddy(),
    Traefik: traefik(),
    nginx: nginx(),
  };
  describe.each(Object.entries(lines))('%s', (_, line) => {
    it.each(['', '\uFEFF', ...SYSLOG])('gives every field after %j', (header) => {
      const request = parser.parse(`${header}${line}\r`)!;
      expect(read(header + line)).toEqual(EXPECTED);
      expect(request.path).toBe('/login');
      expect(Object.fromEntries(FIELDS.map((name) => [name, request.field(name)]))).toEqual({
        ...{ url: '/login?a=1', method: 'POST', protocol: 'HTTP/1.1', status: '401', bytes: '512' },
        ...{ referrer: 'https://example.org/', user_agent: 'curl/8.5', user: 'ann', host: 'example.org' },
      });
    });
  });

  it.each([
    text({ tail: '' }),
    text({ tail: ' "-" "cut off' }),
    text({ tail: ' "-" "curl" 17 "web@docker" "http://10.0.0.2" 3ms' }),
    ...['::ffff:203.0.113.7 - -', `${CLIENT} ident ann`, `${CLIENT} - ""`].map((head) => text({ head })),
    ...['example.org', '192.0.2.1:80', '[2001:db8::1]:443', '_', '-'].map((host) =>
      text({ head: `${host} ${CLIENT} - -` }),
    ),
    ...[
      '',
      '-',
      '\\x16\\x03\\x01',
      '\x16\x03\x01',
      'GET http://192.0.2.1/ HTTP/1.1',
      'GET /\\" 200 1 \\"',
      '\\\\',
    ].map((request) => text({ request })),
    ...['01/Mar/2026:17:30:00 +0530', '28/Feb/2026:23:59:00 -1201'].map((time) => text({ time })),
    caddy({ remote_ip: undefined, remote_addr: `[::ffff:${CLIENT}]:4711` }),
    caddy({ remote_ip: undefined, client_ip: CLIENT }),
    ...[TIME, TIME * 1e6, '2026-03-01T07:00:00.000-0500', '2026/03/01 12:00:00'].map((ts) =>
      caddy({}, { ts }),
    ),
    traefik({ ClientAddr: undefined }),
    nginx({ time_iso8601: undefined, time_local: '01/Mar/2026:12:00:00 +0000' }),
    nginx({ time_iso8601: undefined, msec: `${TIME / 1000}.000` }),
    nginx({ request: '' }),
    nginx({ request: undefined, request_uri: '/' }),
    nginx().replace('curl', '\\x22\\\\x'),
  ])('reads %j', (line) => expect(read(line)).toEqual(EXPECTED));

  it.each(['2001:db8::1:1', '2001:db8::'])('keeps %s whole', (client) => {
    const line = text({ head: `${client} - 192.0.2.1 - -` });
    for (const header of ['', ...SYSLOG]) expect(read(header + line)?.client).toBe(client);
    expect(read(traefik({ ClientAddr: `[${client}]:80` }))?.client).toBe(client);
  });

  it('follows UTC through a change of daylight saving', () => {
    const [before, after] = ['02:59:59 +0200', '02:00:00 +0100'].map((time) =>
      read(text({ time: `25/Oct/2026:${time}` })),
    );
    expect(after!.time - before!.time).toBe(1000);
  });

  it.each([
    ...['', '{', '{}', '[]', 'Mar  1 13:00:09 web1 sshd[1]: Failed password from 192.0.2.1'],
    ...['example.org - -', '3405803783 - -', '203.0.113.07 - -', 'example.org - 192.0.2.1 - -'].map((head) =>
      text({ head }),
    ),
    text({ head: '192.0.2.1 client.example.org - -' }),
    ...['30/Feb/2026:12:00:00 +0000', '01/Mar/2026:24:00:00 +0000', '01/Mrz/2026:12:00:00 +0000'].map(
      (time) => text({ time }),
    ),
    ...['61', '0x', ' 5'].map((seconds) => text({ time: `01/Mar/2026:12:00:${seconds} +0000` })),
    nginx({ remote_addr: 'example.org' }),
    nginx({ remote_addr: 3405803783 }),
    nginx({ time_iso8601: 'yesterday' }),
    caddy({}, { logger: 'http.log.error.log0' }),
  ])('refuses %j', (line) => expect(read(line)).toBeUndefined());
});

describe('forwarded chains', () => {
  const forms: Record<string, (chain: string, peer: string) => string> = {
    'the client position': (chain, peer) => text({ head: `${chain}, ${peer} - -` }),
    'a virtual host': (chain, peer) => text({ head: `example.org:80 ${chain},${peer} - -` }),
    "nginx's main": (chain, peer) =>
      text({ head: `${peer} - -`, tail: ` "-" "\\" \\"192.0.2.1" "${chain}"` }),
    Caddy: (chain, peer) =>
      caddy({ remote_ip: peer, client_ip: '192.0.2.1', headers: { 'X-Forwarded-For': chain.split(', ') } }),
    Traefik: (chain, peer) => traefik({ ClientAddr: `${peer}:1`, 'request_X-Forwarded-For': chain }),
    "Traefik's ClientHost": (chain, peer) => traefik({ ClientAddr: `${peer}:1`, ClientHost: chain }),
    nginx: (chain, peer) => nginx({ remote_addr: peer, http_x_forwarded_for: chain }),
  };
  it.each(Object.entries(forms))('are read from the right in %s', (_, line) => {
    expect(read(line('198.51.100.9', CLIENT))).toEqual(EXPECTED);
    expect(read(line(`198.51.100.9, ${CLIENT}`, '10.0.0.1'))).toEqual(EXPECTED);
    expect(read(line(`junk, ${CLIENT}:4711, fd00::1`, '10.0.0.1'))).toEqual(EXPECTED);
    expect(read(line('198.51.100.9, unknown', '10.0.0.1'))).toBeUndefined();
    expect(parser.parse(line(CLIENT, '10.0.0.1'))!.fromProxy).toBe(false);
    expect(parser.parse(line('192.0.2.9, 198.51.100.9:80', CLIENT))!.claimedClient).toBe('198.51.100.9');
    expect(parser.parse(line(`198.51.100.9, ${CLIENT}`, '10.0.0.1'))!.claimedClient).toBe('198.51.100.9');
    expect(parser.parse(line(CLIENT, '10.0.0.1'))!.claimedClient).toBe('');
    expect(parser.parse(line(CLIENT, CLIENT))!.claimedClient).toBe('');
    expect(parser.parse(line('10.0.0.2', '10.0.0.1'))!.fromProxy).toBe(true);
  });

  it.each(['', ' "-" "192.0.2.1"', ' "-" "-" "-"', ' "-" "-" "192.0.2.1'])(
    'are absent from the tail %j',
    (tail) => {
      expect(parser.parse(text({ head: '10.0.0.1 - -', tail }))!.fromProxy).toBe(true);
      expect(parser.parse(text({ tail }))!.claimedClient).toBe('');
    },
  );
});

describe('credentials', () => {
  const challenged = (headers, challenge) =>
    caddy({ headers }, { user_id: '', resp_headers: { 'Www-Authenticate': [challenge] } });
  const ingress = (user) =>
    text({ head: `${CLIENT} - [${CLIENT}] - ${user}`, tail: ' "-" "-" 9 0.001 [web-80] - - - - ab12' });
  const iis = (user) => `2026-03-01 12:00:00 10.0.0.5 GET / - 443 ${user} ${CLIENT} curl - 401 1 1326 15`;

  it.each([
    ...['ann', '""', 'a b'].map((user) => text({ head: `${CLIENT} - ${user}` })),
    ...[caddy(), traefik(), nginx(), ingress('ann'), iis('CORP\\ann')],
    challenged({ Authorization: [] }, 'Basic realm="restricted"'),
    challenged({ Authorization: ['REDACTED'] }, 'Basic realm="restricted"'),
  ])('are seen in %j', (line) => expect(parser.parse(line)!.hasCredentials).toBe(true));

  it.each([
    ...['-', '- -', `[${CLIENT}] - -`].map((user) => text({ head: `${CLIENT} - ${user}` })),
    ...[traefik({ ClientUsername: '-' }), nginx({ remote_user: '' }), ingress('-'), iis('-')],
    challenged({}, 'Basic realm="restricted"'),
    challenged({ Authorization: [] }, 'Bearer realm="basic"'),
  ])('are not seen in %j', (line) => expect(parser.parse(line)!.hasCredentials).toBe(false));
});

describe('hostile text', () => {
  const FALSE_TIME = '[01/Jan/2001:00:00:00 +0000]';
  const pieces = [
    ' ',
    ' - ',
    ', ',
    '"',
    '\\',
    '] "',
    '192.0.2.1',
    FALSE_TIME,
    ' 200 1',
    'x: ',
    '{',
    '\u2028',
  ];
  const hostile = fc
    .array(fc.constantFrom(...pieces, text({ head: '192.0.2.1 - -' })))
    .map((parts) => parts.join(''));
  const escapes = [
    (raw: string) => raw.replace(/["\\]/g, '\\$&'),
    (raw: string) => raw.replaceAll('\\', '\\x5C').replaceAll('"', '\\x22'),
  ];

  it('never moves the client, the time or the status', () => {
    const front = fc.constantFrom('', 'example.org:80 ', ...SYSLOG);
    const texts = fc.tuple(hostile, hostile, hostile, hostile);
    fc.assert(
      fc.property(
        front,
        texts,
        fc.constantFrom(...escapes),
        fc.boolean(),
        (before, raw, escape, isProxied) => {
          const [user, url, referrer, agent] = raw.map(escape);
          const line = text({
            head: `${before}${isProxied ? '10.0.0.1' : CLIENT} - ${user || '-'}`,
            request: `GET /${url} HTTP/1.1`,
            tail: ` "${referrer}" "${agent}" "${isProxied ? CLIENT : '192.0.2.1'}"`,
          });
          expect(read(line)).toEqual(EXPECTED);
          expect(parser.parse(line)!.field('user_agent')).toBe(raw[3]);
        },
      ),
      { seed: 5, numRuns: 1500 },
    );
  });

  it('never throws, whatever bytes are put into a line', () => {
    const sound = fc.constantFrom('', text(), caddy(), traefik(), nginx(), SYSLOG[5] + text());
    fc.assert(
      fc.property(sound, fc.nat(400), fc.nat(5), fc.uint8Array(), (line, at, cut, bytes) => {
        const request = parser.parse(
          line.slice(0, at) + Buffer.from(bytes).toString() + line.slice(at + cut),
        );
        if (!request) return;
        expect(request.time).not.toBeNaN();
        for (const value of [request.path, ...FIELDS.map((name) => request.field(name))]) {
          expect(value).toBeTypeOf('string');
        }
      }),
      { seed: 5, numRuns: 2000 },
    );
  });

  it.each(['a', ', ', ',', ' ', '\\', '\\"', '[]', '/.', '%4', ':'])('gets through 60 KB of %j', (unit) => {
    const run = unit.repeat(60_000 / unit.length);
    expect(read(text({ head: `x${run}x y z` }))).toBeUndefined();
    expect(read(`<1>1 - a b c d ${run}`)).toBeUndefined();
    expect(parser.parse(text({ request: `GET /${run}x HTTP/1.1` }))!.path).toMatch(/^\//);
  });
});

it.each([
  ['/a/b.php?x=//../%41', '/a/b.php'],
  ['//a/./c/../%62.php#top', '/a/b.php'],
  ['HTTP://example.org:80/a%2Fb.php?x', '/a/b.php'],
  ['http://example.org?x', '/'],
  ['/../a//', '/a/'],
  ['/caf%C3%A9/%zz%2541%3F', '/café/%zz%41?'],
  ['*', '*'],
])('gives %s the path %s', (url, path) => expect(normalizePath(url)).toBe(path));
