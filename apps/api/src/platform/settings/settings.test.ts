import { isAbsolute } from 'node:path';
import { expect, it } from 'vitest';
import { readSettings } from './settings.js';
import { StartupError } from './startup-error.js';

it('has defaults for all but the secrets, and takes an empty value as unset', () => {
  const { DATA_DIR, TRUSTED_PROXIES, DNS_ALLOW, ...rest } = readSettings({
    API_PORT: '',
    UI_SERVICE_TOKEN: '',
    HOME: '/',
  });
  expect(rest).toEqual({
    LISTEN_WHEN_READY: false,
    MAX_WAITING_PULLS: 2000,
    DATABASE_TIMEOUT_SECONDS: 5,
    CLIENT_TIMEOUT_SECONDS: 120,
    BIND_HOST: '127.0.0.1',
    API_PORT: 8081,
    STATSD_NAMESPACE: 'tigerblood.',
    PUBLISH_RUNTIME_STATS: true,
    RUNTIME_PAUSE_INTERVAL: 10,
    RUNTIME_CPU: true,
    RUNTIME_MEM: true,
    RUNTIME_GC: true,
    UI_PORT: 8080,
    DNS_TTL: 60,
    REPORT_RETENTION_DAYS: 90,
    AUDIT_RETENTION_DAYS: 365,
    API_RATE_LIMIT_PER_SECOND: 60,
    IPV6_PREFIX: 64,
    GEOIP_PROVIDER: 'maxmind',
    LOG_LEVEL: 'info',
    LOCAL_ADMIN_USERNAME: 'admin',
  });
  expect(isAbsolute(DATA_DIR)).toBe(true);
  expect(TRUSTED_PROXIES.size).toBe(0);
  expect(DNS_ALLOW.size).toBe(6);
});

it.each([
  ['API_PORT', '65536'],
  ['API_PORT', '0x50'],
  ['API_RATE_LIMIT_PER_SECOND', '0'],
  ['IPV6_PREFIX', '129'],
  ['IPV6_PREFIX', '15'],
  ['TRUSTED_PROXIES', '10.0.0.0/8,proxy'],
  ['LOG_LEVEL', 'loud'],
  ['REDIS_URL', 'redis:6379'],
  ['REDIS_URL', 'redis://cache/first'],
  ['REDIS_URL', 'redis://:100%@cache'],
  ['REDIS_URL', 'redis://cache?enableOfflineQueue=1'],
  ['UI_SERVICE_TOKEN', `irdb_adm_${'A'.repeat(32)}`],
])('refuses %s=%s', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^Invalid settings:\n  ${name} .+$`));
});

it('refuses a password that is too long to sign in with', () => {
  expect(() => readSettings({ LOCAL_ADMIN_PASSWORD: 'x'.repeat(1025) })).toThrow(
    'must be at most 1024 characters',
  );
});

it('names every problem at once, and quotes no secret', () => {
  const environment = {
    DATABASE_URL: 'mysql://irdb:hunter2@db/irdb',
    REDIS_URL: 'redis://:hunter2@cache:port',
    BOOTSTRAP_ADMIN_TOKEN: 'irdb_adm_hunter2',
    LOCAL_ADMIN_PASSWORD: 'hunter2',
  };
  const read = () => readSettings(environment);
  expect(read).toThrow(StartupError);
  for (const name of Object.keys(environment)) expect(read).toThrow(name);
  expect(read).not.toThrow('hunter2');
});
