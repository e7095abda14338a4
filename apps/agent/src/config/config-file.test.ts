import { damaged, seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseConfig } from './config-file.js';

const SAMPLE = String.raw`# A host
logs = ["auth.log", "/var/log/nginx/*.log"]
journal = true
ignore = "192.0.2.0/24, 2001:db8::1"

[detectors.ssh]
short = "3 in 5m"
cooldown = 90

[detectors.http-scan]
enabled = false

[detectors.app]
pattern = '^\w+ failed from <ip>$'
`;
const read = (text: string | Buffer) => parseConfig(Buffer.from(text), '/etc/irdb-agent/config.toml');

test.each([
  ['UTF-8', SAMPLE],
  ['a mark and CRLF', `\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`],
  ['CR alone', SAMPLE.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
])('chooses, tunes and adds detectors, in %s', (_, text) => {
  const config = read(text);
  expect(config).toMatchObject({ logs: ['/etc/irdb-agent/auth.log', '/var/log/nginx/*.log'], journal: true });
  expect(config.ignored).toHaveLength(2);
  expect(config.detectors.map(({ name }) => name)).toEqual([
    'ssh',
    'mail-login',
    'mail-relay',
    'http-login',
    'http-hammering',
    'app',
  ]);
  expect(config.detectors[0].options).toMatchObject({
    shortThreshold: 2,
    shortWindowSeconds: 300,
    longThreshold: 9,
    cooldownSeconds: 90,
  });
});

const ALL_OFF = read('')
  .detectors.map(({ name }) => `detectors.${name}.enabled = false`)
  .join('\n');

test.each([
  ['log = "a"', /^log: There is no such setting here. There are logs,/],
  ['\nignore = [192.0.2.1]', /^Line 2 is not valid TOML/],
  ['ignore = ["office"]', /^ignore: "office" is not an address/],
  [`log_formats = ['$request']`, /^log_formats: /],
  ['journal = "yes"', /^journal: Give true or false/],
  ['detectors = ["ssh"]', /^detectors: Give a table/],
  ['[detectors]\nssh = false', /^detectors.ssh: Give a table/],
  ['[detectors.ssh]\nshort = 5', /^detectors.ssh.short: .*"5 in 10m"/],
  ['[detectors.ssh]\nlong = "9999999 in 1d"', /^detectors.ssh: The long threshold/],
  ['[detectors.ssh]\nignore = ["::1"]', /^detectors.ssh.ignore: There is no such setting/],
  ['[detectors.ssh]\npattern = "<ip>"', /^detectors.ssh.pattern: There is no such setting/],
  ['[detectors.sshd]\nshort = "3 in 1m"', /^detectors.sshd: .* The built-in ones are ssh,/],
  ['[detectors.exim]\npattern = "<ip>"', /A built-in service has this name/],
  ['[detectors."a b"]\npattern = "<ip>"', /A name is a letter/],
  ['[detectors.a]\npattern = "failed"', /^detectors.a.pattern: It needs <ip>/],
  ['[detectors.a]\npattern = "(?!a)<ip>"', /"\(\?!a\)<ip>" is not an RE2 pattern/],
  ['[detectors.a]\npattern = "\\d <ip>"', /single quotes/],
  ['[detectors.a]\nrequest = {}', /^detectors.a.request: It is empty/],
  ['[detectors.a]\nrequest = { ulr = "a" }', /field "ulr": there is no such field/],
  [ALL_OFF, /All are turned off/],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

test('makes a config of any bytes, or says where they are wrong', () => {
  const holds = (bytes: Buffer) => {
    try {
      expect(read(bytes).detectors.length).toBeGreaterThan(0);
    } catch (error) {
      expect(error.message).toMatch(/^(Line \d+ |The file |.*: [A-Z"])/s);
      expect(error).not.toBeInstanceOf(TypeError);
    }
  };
  fc.assert(fc.property(damaged(SAMPLE), holds), seeded(300));
});
