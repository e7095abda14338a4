import { Command } from 'commander';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../detectors/counting/index.js';
import { addFlags } from './flags.js';
import { readSettings } from './settings.js';

function read(line, env = {}) {
  const command = addFlags(new Command().argument('[files...]'))
    .exitOverride()
    .configureOutput({ writeErr: () => undefined })
    .parse(line.split(' '), { from: 'user' });
  return readSettings(command.args, command.opts(), env);
}

test('flags change the defaults, and go before the environment', () => {
  const env = { TRUSTED_PROXIES: '10.0.0.0/8, ::1' };
  expect(read('log', env).trustedProxies).toHaveLength(2);
  const settings = read('--long-window 2h --max-paths 3 --trusted-proxy 192.0.2.1 log ./log', env);
  expect(settings.detector).toEqual({ ...DEFAULT_OPTIONS, longWindowSeconds: 7200, maxPaths: 3 });
  expect(settings.trustedProxies).toHaveLength(1);
  expect(settings.logs).toHaveLength(1);
});

test.each([
  ['--short-threshold 1.5', {}, /--short-threshold.*whole number/],
  ['--max-paths 0', {}, /number of paths must be/],
  ['--cooldown soon', {}, /--cooldown.*such as 90s/],
  ['--ignore office', {}, /"office" is not an address/],
  ['--category a/b', {}, /--category/],
  ['--rules missing.json', {}, /--rules missing.json: no such file/],
  ['--from-start', {}, /needs --follow/],
  ['--follow - log', {}, /not both/],
  ['log', { TRUSTED_PROXIES: 'proxy' }, /TRUSTED_PROXIES: "proxy"/],
  ['log', { IRDB_URL: 'http://127.0.0.1' }, /IRDB_TOKEN is not/],
  ['log', { IRDB_TOKEN: 'secret' }, /IRDB_URL is not/],
  ['log', { IRDB_URL: 'secret', IRDB_TOKEN: 'http://127.0.0.1' }, /^IRDB_URL must(?!.*secret)/],
])('%s with %j is refused', (line, env, message) => {
  expect(() => read(line, env)).toThrow(message);
});
