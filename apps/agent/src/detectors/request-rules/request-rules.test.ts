import { damaged, seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LogReader } from '../../parsers/log-reader.js';
import { parseRules } from './parse-rules.js';

const reader = new LogReader({ trustedProxies: [] });
const parser = { parse: (line: string) => reader.read(line, 1).request };
const request = (line: string, status = 200, agent = 'curl/8.5') =>
  parser.parse(`203.0.113.7 - - [01/Mar/2026:12:00:00 +0000] "${line} HTTP/1.1" ${status} 5 "-" "${agent}"`)!;
const file = (...rules: Record<string, string>[]) =>
  JSON.stringify(
    rules.map((rule) => ({ matches: Object.entries(rule).map(([field, match]) => ({ field, match })) })),
    null,
    2,
  );

describe('rule files', () => {
  const wordpress = file({ url: '/wp-login\\.php$' });

  it.each([
    ['/wp-login.php', true],
    ['/blog/wp-login.php?x=1', true],
    ['http://example.org/wp-login.php', true],
    ['  //wp-%6cogin%2Ephp#x', true],
    ['/wp-login.php.png', false],
    ['/poll.php', false],
  ])('takes the URL %j for the login: %s', (url, expected) => {
    expect(parseRules(wordpress).matches(request(`GET ${url}`))).toBe(expected);
  });

  it('has the query in url, and not in path', () => {
    const login = request('GET //index.php?do=%6cogin');
    expect(parseRules(file({ url: '^/index\\.php\\?do=login' })).matches(login)).toBe(true);
    expect(parseRules(file({ path: 'do=' })).matches(login)).toBe(false);
  });

  it('needs all the matches of any one rule', () => {
    const rules = parseRules(file({ method: '^POST$', status: '^401$' }, { UserAgent: 'hydra' }));
    const requests = [
      request('POST /', 401),
      request('POST /'),
      request('GET /', 401),
      request('GET /', 200, 'hydra'),
    ];
    expect(requests.map((one) => rules.matches(one))).toEqual([true, false, false, true]);
  });

  it.each([
    { url: '(?i)^/LOGIN\\z' },
    { url: '\\A/(?P<page>[[:alpha:]]+)$' },
    { path: '\\Q/login\\E' },
    { request: '^GET /login HTTP/1\\.1$' },
    { ip: '^203\\.0\\.113\\.7$', referer: '^-$', bytes: '^5$' },
  ])('reads %j as Go would', (rule) => {
    expect(parseRules(file(rule)).matches(request('GET /login'))).toBe(true);
    expect(parseRules(file(rule)).matches(request('GET /1'))).toBe('ip' in rule);
  });

  it('gets through a line on which backtracking would never end', () => {
    const rules = parseRules(file({ user_agent: '^(a+)+$' }, { url: '(.*a){12}$' }));
    const run = `${'a'.repeat(30_000)}!`;
    expect(rules.matches(request(`GET /${run}`, 200, run))).toBe(false);
  });

  it('reads JSON fields by dotted name, and tells of one that never came', () => {
    const rules = parseRules(
      file({ 'request.tsl.version': '' }, { 'request.tls.version': '772', 'json.level': 'info' }),
    );
    const json = { level: 'info', ts: 1e9, request: { remote_ip: '::1', uri: '/', tls: { version: 772 } } };
    expect(rules.matches(parser.parse(JSON.stringify(json))!)).toBe(true);
    expect(rules.matches(request('GET /'))).toBe(false);
    expect(rules.missingFields()).toEqual(['request.tsl.version']);
  });

  const windows = `\uFEFF${wordpress.replaceAll('\n', '\r\n')}`;
  it.each([
    ['UTF-8', Buffer.from(windows)],
    ['UTF-16LE', Buffer.from(windows, 'utf16le')],
    ['UTF-16BE', Buffer.from(windows, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(wordpress, 'utf16le')],
  ])('reads %s', (_, bytes) => expect(parseRules(bytes).matches(request('GET /wp-login.php'))).toBe(true));

  it.each([
    ['', /is empty/],
    ['[]', /has no rules/],
    ['{"matches": []}', /must hold a list/],
    ['[\n"\\."]', /not valid JSON in line 2.*is written/],
    [Buffer.from(file({ url: 'é' }), 'latin1'), /Save it as UTF-8/],
    ['[null]', /^Rule 1 must be an object/],
    [file({ url: 'a' }, {}), /^Rule 2 needs "matches"/],
    [file({ url: 'a' }, { url: 'a', ulr: 'a' }), /^Rule 2, match 2, field "ulr": there is no such field/],
    [file({ url: '(a' }), /^Rule 1, match 1, field "url".*missing closing \)/],
    [file({ url: '(?!a)' }), /not an RE2 pattern/],
    ['[{"matches": [{"field": "status", "match": 401}]}]', /field "status": "match" must be a pattern/],
    ['[{"matches": [{"field": "url", "match": "a", "negate": true}]}]', /unknown key "negate"/],
  ])('refuses bad file %#', (text, message) => expect(() => parseRules(text)).toThrow(message));
});

it('makes rules of any bytes, or says what is wrong with them', () => {
  const sample = file({ url: '^/(a|b+)[c-e]{2}\\.php$', method: 'POST' }, { 'json.host': '(?i)shop' });
  const holds = (bytes: Buffer) => {
    let rules;
    try {
      rules = parseRules(bytes);
    } catch (error) {
      return void expect(error.message).toMatch(/^(The rule file|Rule \d)/);
    }
    expect(rules.matches(request('POST /acc.php'))).toBeTypeOf('boolean');
  };
  fc.assert(fc.property(damaged(sample, Buffer.from(sample, 'utf16le')), holds), seeded(500));
});
