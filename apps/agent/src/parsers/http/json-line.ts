import type { Prefix } from '@irdb/addresses';
import type { Field, LogRequest } from '../../events/log-request.js';
import { Nothing } from '../../events/nothing.js';
import { jsonTime } from '../../time/time.js';
import { CADDY, NGINX, TRAEFIK, type Dialect } from './json-dialects.js';
import { hasRivalValues } from './json-rivals.js';
import type { Proxies } from './proxies.js';
import { BaseRequest, fieldOf } from './request.js';

export type Json = Readonly<Record<string, unknown>>;

const REPEATED_KEY = Nothing.unparsed(
  'the address, time or status is there twice, and either may be forged: log with escape=json',
);

export function parseJson(line: string): Json | undefined {
  // Without `escape=json`, nginx writes a quote as \x22. One in a user agent must not hide the line.
  return parseObject(line) ?? parseObject(line.replace(/\\(?:\\|x)/g, toJsonEscape));
}

/** Reads an entry of Caddy's, Traefik's or nginx's JSON access log. `line` is its text. */
export function readJsonEntry(json: Json, line: string, proxies: Proxies): LogRequest | Nothing | undefined {
  const dialect = dialectOf(json);
  if (!dialect) return undefined;
  // Caddy and Traefik always escape. nginx can be told not to, and a client can then add keys.
  if (dialect === NGINX && hasRivalValues(line, decisiveKeys(json))) return REPEATED_KEY;

  const time = jsonTime(first(json, dialect.time));
  const client = proxies.clientOf(read(json, dialect.peer), () => read(json, dialect.forwardedFor));
  const isPresent = (key: readonly string[]): boolean => valueAt(json, key) !== undefined;
  const hasRequest = dialect.requestLine.some(isPresent) || dialect.url.some(isPresent);
  if (!client || Number.isNaN(time) || !hasRequest) return undefined;
  return new JsonRequest(client, proxies.includes(client), time, json, dialect);
}

/** Any value by its dotted name. */
export function jsonFieldOf(json: Json, name: string): string | undefined {
  return textOf(valueAt(json, [name]) ?? valueAt(json, name.split('.')));
}

function parseObject(text: string): Json | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function toJsonEscape(escape: string): string {
  return escape === '\\x' ? '\\u00' : escape;
}

function dialectOf(json: Json): Dialect | undefined {
  // This comes first, so that keys which a client has added can't make nginx's line another server's.
  if ('remote_addr' in json) return NGINX;
  if (isObject(json.request)) {
    // Caddy's error and debug messages quote the request too, which would count it twice.
    return typeof json.logger !== 'string' || json.logger.startsWith('http.log.access') ? CADDY : undefined;
  }
  return 'ClientAddr' in json || 'ClientHost' in json ? TRAEFIK : NGINX;
}

const DECISIVE = [NGINX.peer, NGINX.forwardedFor, NGINX.time, NGINX.status].map((keys) => keys.flat());

/** The keys from which this line's peer, chain, time and status are read, in that order. */
function decisiveKeys(json: Json): (string | undefined)[] {
  return DECISIVE.map((names) => names.find((name) => hasValue(json[name])));
}

class JsonRequest extends BaseRequest {
  constructor(
    client: Prefix,
    fromProxy: boolean,
    time: number,
    private readonly json: Json,
    private readonly dialect: Dialect,
  ) {
    super(client, fromProxy, time);
  }

  override get hasCredentials(): boolean {
    if (super.hasCredentials) return true;
    // Caddy names only a user whom it has let in. It hides the header's value, so the challenge tells the scheme.
    return (
      this.dialect === CADDY &&
      valueAt(this.json, ['request', 'headers', 'Authorization']) !== undefined &&
      /(?:^|, )basic\b/i.test(textOf(valueAt(this.json, ['resp_headers', 'Www-Authenticate'])) ?? '')
    );
  }

  field(name: Field): string {
    return fieldOf(name, read(this.json, this.dialect[name]), () =>
      read(this.json, this.dialect.requestLine),
    );
  }

  override jsonField(name: string): string | undefined {
    return jsonFieldOf(this.json, name);
  }

  protected chain(): string {
    return read(this.json, this.dialect.forwardedFor);
  }
}

function read(json: Json, keys: Dialect[Field]): string {
  return textOf(first(json, keys)) ?? '';
}

function first(json: Json, keys: Dialect[Field]): unknown {
  for (const key of keys) {
    const value = valueAt(json, key);
    if (hasValue(value)) return value;
  }
  return undefined;
}

function hasValue(value: unknown): boolean {
  return value !== undefined && value !== null && value !== '';
}

function valueAt(json: Json, key: readonly string[]): unknown {
  let value: unknown = json;
  for (const name of key) value = isObject(value) && Object.hasOwn(value, name) ? value[name] : undefined;
  return value;
}

/** A list is a header that came more than once, and reads as HTTP would join it. */
function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? value.filter((item) => typeof item !== 'object').join(', ') : undefined;
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null;
}
