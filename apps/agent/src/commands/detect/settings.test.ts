import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/agent.js';
import { WEB_OPTIONS } from '../../detectors/built-in.js';
import { addFlags } from './flags.js';
import { readSettings } from './settings.js';

function read(line, env = {}) {
  const command = addFlags(new Command().argument('[files...]'))
    .exitOverride()
    .configureOutput({ writeErr: () => undefined })
    .parse(line.split(' '), { from: 'user' });
  return readSettings(command.args, command.opts(), env);
}

const optionsOf = ({ detectors }, wanted) => detectors.find(({ name }) => name === wanted)?.options;

test('flags change the defaults, and go before the environment', () => {
  const env = { TRUSTED_PROXIES: '10.0.0.0/8, ::1' };
  expect(read('log', env).trustedProxies).toHaveLength(2);
  const settings = read('--long-window 2h --max-paths 3 --trusted-proxy 192.0.2.1 log ./log', env);
  expect(optionsOf(settings, 'http-login')).toEqual({
    ...WEB_OPTIONS,
    longWindowSeconds: 7200,
    maxPaths: 3,
    browsing: 'spares',
  });
  expect(settings.trustedProxies).toHaveLength(1);
  expect(settings.logs).toHaveLength(1);
});

test('flags go before the config file, and that before the environment', () => {
  const config = join(scratch(), 'config.toml');
  const text =
    'logs = "/a.log"\njournal = true\ntrusted_proxies = []\nipv6_prefix = 56\ndetectors.http-login.short = "9 in 9s"';
  writeFileSync(config, text);
  const env = { TRUSTED_PROXIES: '10.0.0.0/8' };
  expect(read(`-c ${config}`, env)).toMatchObject({ logs: ['/a.log'], journal: true, trustedProxies: [] });

  const settings = read(`-c ${config} --short-threshold 50 --cooldown 5m b.log`);
  expect(settings).toMatchObject({ logs: ['b.log'], journal: false });
  expect(optionsOf(settings, 'http-login')).toMatchObject({ shortThreshold: 50, shortWindowSeconds: 9 });
  expect(optionsOf(settings, 'ssh')).toMatchObject({
    shortThreshold: 4,
    cooldownSeconds: 300,
    ipv6Prefix: 56,
  });
});

test('a rule file replaces the web detectors only, and browsing then spares', () => {
  const rules = join(scratch(), 'rules.json');
  writeFileSync(rules, '[{"matches": [{"field": "url", "match": "/poll"}]}]');
  const settings = read(`--rules ${rules} log`);
  expect(settings.detectors.map(({ name }) => name)).toEqual([
    'ssh',
    'mail-login',
    'mail-relay',
    'http-login',
  ]);
  expect(optionsOf(settings, 'http-login')).toEqual({ ...WEB_OPTIONS, browsing: 'spares' });
  expect(settings.detectors.at(-1)).toMatchObject({ heedsLogins: false, shareOf: undefined });
});

test.each([
  ['--short-threshold 1.5', {}, /--short-threshold.*whole number/],
  ['--max-paths 0', {}, /number of paths must be/],
  ['--cooldown soon', {}, /--cooldown.*such as 90s/],
  ['--ignore office', {}, /"office" is not an address/],
  ['--category a/b', {}, /--category/],
  ['--rules missing.json', {}, /--rules missing.json: no such file/],
  ['--config missing.toml', {}, /--config missing.toml: no such file/],
  ['--ipv6-prefix 16', {}, /IPv6 prefix must be/],
  ['--log-format $request', {}, /--log-format.*\$remote_addr/],
  ['--from-start', {}, /needs --follow/],
  ['--follow --journal -', {}, /not both/],
  ['--follow - log', {}, /not both/],
  ['log', { TRUSTED_PROXIES: 'proxy' }, /TRUSTED_PROXIES: "proxy"/],
  ['log', { IRDB_URL: 'http://127.0.0.1' }, /IRDB_TOKEN is not/],
  ['log', { IRDB_TOKEN: 'secret' }, /IRDB_URL is not/],
  ['log', { IRDB_URL: 'secret', IRDB_TOKEN: 'http://127.0.0.1' }, /^IRDB_URL must(?!.*secret)/],
])('%s with %j is refused', (line, env, message) => {
  expect(() => read(line, env)).toThrow(message);
});
