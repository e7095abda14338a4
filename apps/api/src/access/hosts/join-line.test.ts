import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { readSettings } from '../../platform/settings/settings.js';
import { parseHostUrl } from './host-url.js';
import { defaultUrl, joinCommand, warningsAbout } from './join-line.js';

describe('a URL', () => {
  it.each([
    ['https://IRDB.example.org:443/', 'https://irdb.example.org'],
    ['https://example.org/irdb/', 'https://example.org/irdb'],
    ['http://[2001:DB8:0::1]:8081', 'http://[2001:db8::1]:8081'],
    ['https://bücher.example', 'https://xn--bcher-kva.example'],
  ])('%s is written %s', (text, url) => expect(parseHostUrl(text)).toBe(url));

  it.each([
    ...['', 'example.org', 'ftp://example.org', 'http:example.org', 'http://', 'http://a:99999'],
    ...['user:secret@a', 'a?b', 'a/#', 'a\n', 'a b', 'a\\b', `a/${'b'.repeat(500)}`].map(
      (rest) => `http://${rest}`,
    ),
    ...Array.from(`$;&|'()*![`).flatMap((sign) => [`http://a${sign}b`, `http://a/${sign}b`]),
  ])('%j is refused', (text) => expect(parseHostUrl(text)).toBeUndefined());

  it.each(['https://example.org/a%20~b', 'http://[2001:db8::1]:8081'])(
    '%s passes a shell unchanged',
    (url) => {
      // Functions stand in for both programs, so nothing is fetched or run.
      const standIns = 'curl() { echo "$2"; }; sh() { cat; shift 2; printf "%s\\n" "$@"; };';
      const line = standIns + joinCommand(url, 'CODE');
      const printed = execFileSync('bash', ['-O', 'failglob', '-c', line], { encoding: 'utf8' });
      expect(printed).toBe(`${url}/api/v1/hosts/install.sh\n${url}\nCODE\n`);
    },
  );
});

describe('the default URL', () => {
  const headers = { host: 'api:8081', 'x-forwarded-proto': 'https', 'x-forwarded-host': 'irdb.example.org' };
  const urlUnder = (environment: object, more = {}) =>
    defaultUrl(
      { socket: { remoteAddress: '::ffff:192.0.2.1' }, headers: { ...headers, ...more } },
      readSettings(environment),
    );
  const refusal = (words: string) =>
    expect.objectContaining({
      body: expect.objectContaining({ details: { url: expect.stringContaining(words) } }),
    });

  it('is the setting, or else where the request came to, for which only a trusted proxy is believed', () => {
    expect(urlUnder({ IRDB_PUBLIC_URL: 'https://public.example/' })).toBe('https://public.example');
    expect(urlUnder({})).toBe('http://api:8081');
    expect(urlUnder({ TRUSTED_PROXIES: '192.0.2.1' })).toBe('https://irdb.example.org');
  });

  it('is refused if it is unfit, with its origin named', () => {
    expect(() => urlUnder({ IRDB_PUBLIC_URL: 'https://a:b@c' })).toThrow(refusal('IRDB_PUBLIC_URL'));
    expect(() => urlUnder({}, { host: 'a;b' })).toThrow(refusal('this request'));
  });
});

it.each([
  ['https://irdb.example.org', {}, []],
  ['https://localhost', {}, ['IRDB_PUBLIC_URL']],
  ['https://[::1]', {}, ['IRDB_PUBLIC_URL']],
  ['https://0.0.0.0', {}, ['IRDB_PUBLIC_URL']],
  ['http://127.0.0.1:8081', {}, ['IRDB_PUBLIC_URL', 'plain HTTP']],
  ['http://192.0.2.1:8081', {}, ['BIND_HOST', 'plain HTTP']],
  ['http://192.0.2.1:8081', { BIND_HOST: '0.0.0.0' }, ['plain HTTP']],
  ['http://127.example.org', { TRUSTED_PROXIES: '127.0.0.1' }, ['plain HTTP']],
])('%s under %j is warned of with %j', (url, environment, words) => {
  expect(warningsAbout(url, readSettings(environment))).toEqual(
    words.map((word) => expect.stringContaining(word)),
  );
});
