import { resolve } from 'node:path';
import { parsePrefix, PrefixList } from '@irdb/addresses';
import { z } from 'zod';
import { MAX_PASSWORD_LENGTH } from '../identity/password-limits.js';
import { tokenPattern, TOKEN_PREFIXES, type TokenKind } from '../identity/token.js';
import { StartupError } from './startup-error.js';

function integer(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

function token(kind: TokenKind): z.ZodString {
  return z.string().regex(tokenPattern(kind), `must be ${TOKEN_PREFIXES[kind]} and then 32 of A-Z and 2-7`);
}

const networks = z.string().transform((text, context) =>
  PrefixList.from(
    (text.match(/[^\s,]+/g) ?? []).flatMap((item) => {
      const prefix = parsePrefix(item);
      if (!prefix) context.addIssue(`has "${item}", which is not an address or a CIDR`);
      return prefix ?? [];
    }),
  ),
);

const httpUrl = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' });

const flag = z.stringbool('must be true or false');

/** As in Go, no host means this machine. */
const hostAndPort = z.string().transform((text, context) => {
  const [, ipv6, name, port = 0] = /^(?:\[([\da-f:.]+)\]|([\w.-]*)):(\d+)$/i.exec(text) ?? [];
  if (Number(port) < 1 || Number(port) > 65_535)
    context.addIssue('must be a host and a port, such as 127.0.0.1:8125');
  return { host: ipv6 || name || '127.0.0.1', port: Number(port) };
});

/** The 32 nibbles of an IPv6 address take 64 of a name's 253 characters. */
const zone = z
  .string()
  .regex(/^[\w-]{1,63}(\.[\w-]{1,63})*\.?$/, 'must be a domain name, such as bl.example.org')
  .transform((name) => name.replace(/\.$/, ''))
  .pipe(z.string().max(189, 'must be at most 189 characters'));

/** A query is refused because ioredis would let it override the options that keep requests from waiting. */
function isRedisUrl(text: string): boolean {
  try {
    const { hostname, pathname, search, hash, username, password } = new URL(text);
    decodeURIComponent(`${username}:${password}`);
    return /^rediss?:\/\//.test(text) && hostname !== '' && /^(\/\d*)?$/.test(pathname + search + hash);
  } catch {
    return false;
  }
}

export const settingsSchema = z.object({
  DATA_DIR: z
    .string()
    .default('data')
    .transform((path) => resolve(path)),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
    .optional(),
  DATABASE_TIMEOUT_SECONDS: integer(1, 3600).default(5),
  CLIENT_TIMEOUT_SECONDS: integer(1, 3600).default(120),
  REDIS_URL: z
    .string()
    .refine(isRedisUrl, 'must be like redis://:password@host:6379/0, or rediss:// for TLS')
    .optional(),
  LISTEN_WHEN_READY: flag.default(false),
  BIND_HOST: z.string().default('127.0.0.1'),
  API_PORT: integer(0, 65_535).default(8081),
  UI_PORT: integer(0, 65_535).default(8080),
  IRDB_PUBLIC_URL: httpUrl.optional(),
  IPREPD_PORT: integer(0, 65_535).optional(),
  TIGERBLOOD_PORT: integer(0, 65_535).optional(),
  GRPC_PORT: integer(0, 65_535).optional(),
  GRPC_TLS_CERT: z.string().optional(),
  GRPC_TLS_KEY: z.string().optional(),
  DNS_PORT: integer(0, 65_535).optional(),
  DNS_ZONE: zone.optional(),
  DNS_POLICY: z.string().optional(),
  DNS_TTL: integer(0, 86_400).default(60),
  DNS_ALLOW: networks.prefault('127.0.0.0/8, ::1, 10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, fc00::/7'),
  API_RATE_LIMIT_PER_SECOND: integer(1, 1_000_000_000).default(60),
  MAX_WAITING_PULLS: integer(1, 1_000_000).default(2000),
  TRUSTED_PROXIES: networks.prefault(''),
  IPV6_PREFIX: integer(32, 128).default(64),
  GEOIP_COUNTRY_DB: z.string().optional(),
  GEOIP_ASN_DB: z.string().optional(),
  GEOIP_PROVIDER: z.enum(['maxmind', 'ipinfo', 'dbip'], 'must be maxmind, ipinfo or dbip').default('maxmind'),
  GEOIP_DOWNLOAD_URL: httpUrl.optional(),
  MAXMIND_ACCOUNT_ID: z.string().optional(),
  MAXMIND_LICENSE_KEY: z.string().optional(),
  IPINFO_TOKEN: z.string().optional(),
  SOURCES_DIR: z.string().optional(),
  STATSD_ADDR: hostAndPort.optional(),
  STATSD_NAMESPACE: z
    .string()
    .regex(/^[\w.-]+$/, 'must be letters, digits and _.-')
    .default('tigerblood.'),
  PUBLISH_RUNTIME_STATS: flag.default(true),
  RUNTIME_PAUSE_INTERVAL: integer(1, 86_400).default(10),
  RUNTIME_CPU: flag.default(true),
  RUNTIME_MEM: flag.default(true),
  RUNTIME_GC: flag.default(true),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error').default('info'),
  BOOTSTRAP_ADMIN_TOKEN: token('admin').optional(),
  UI_SERVICE_TOKEN: token('service').optional(),
  INTERNAL_JOB_TOKEN: z
    .string()
    .trim()
    .regex(/^[ -~]{16,}$/, 'must be 16 or more printable ASCII characters')
    .optional(),
  ENCRYPTION_KEY: z.string().min(32, 'must be at least 32 characters').optional(),
  REPORT_RETENTION_DAYS: integer(1, 36_500).default(90),
  AUDIT_RETENTION_DAYS: integer(1, 36_500).default(365),
  LOCAL_ADMIN_USERNAME: z.string().max(255, 'must be at most 255 characters').default('admin'),
  LOCAL_ADMIN_PASSWORD: z
    .string()
    .min(8, 'must be at least 8 characters')
    .max(MAX_PASSWORD_LENGTH, `must be at most ${MAX_PASSWORD_LENGTH} characters`)
    .optional(),
});

export type Settings = Readonly<z.output<typeof settingsSchema>>;

/** The injection token of the settings. */
export const SETTINGS = Symbol('settings');

/** Validates all settings at once. An empty value counts as unset, and no secret is ever quoted. */
export function readSettings(environment: Readonly<Record<string, string | undefined>>): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const result = settingsSchema.safeParse(given);
  const problems = result.error?.issues.map((issue) => `  ${issue.path.join('.')} ${issue.message}`) ?? [];
  for (const name of ['DNS_ZONE', 'DNS_POLICY']) {
    if (given.DNS_PORT && !given[name]) problems.push(`  ${name} must be set when DNS_PORT is`);
  }
  if (result.success && problems.length === 0) return result.data;
  throw new StartupError(['Invalid settings:', ...problems].join('\n'));
}
