import type { Prefix } from '@irdb/addresses';
import { jsonTime } from '../time.js';
import { CADDY, NGINX, TRAEFIK, type Dialect } from './json-dialects.js';
import type { Field, LogRequest } from './log-request.js';
import type { Proxies } from './proxies.js';
import { methodOf, normalizePath, protocolOf, urlOf, withoutPort } from './url.js';

type Json = Readonly<Record<string, unknown>>;

/** Reads a line of Caddy's, Traefik's or nginx's JSON access log. */
export function parseJsonLine(line: string, proxies: Proxies): LogRequest | undefined {
  // Without `escape=json`, nginx writes a quote as \x22. One in a user agent must not hide the line.
  const json = parseObject(line) ?? parseObject(line.replace(/\\(?:\\|x)/g, toJsonEscape));
  const dialect = json && dialectOf(json);
  if (!dialect) return undefined;

  const time = jsonTime(first(json, dialect.time));
  const client = proxies.clientOf(read(json, dialect.peer), () => read(json, dialect.forwardedFor));
  const hasRequest = [...dialect.url, ...dialect.requestLine].some((key) => valueAt(json, key) !== undefined);
  if (!client || Number.isNaN(time) || !hasRequest) return undefined;
  return new JsonRequest(client, proxies.includes(client), time, json, dialect);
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
  if (isObject(json.request)) {
    // Caddy's error and debug messages quote the request too, which would count it twice.
    return typeof json.logger !== 'string' || json.logger.startsWith('http.log.access') ? CADDY : undefined;
  }
  return 'ClientAddr' in json || 'ClientHost' in json ? TRAEFIK : NGINX;
}

class JsonRequest implements LogRequest {
  private normalized: string | undefined;

  constructor(
    readonly client: Prefix,
    readonly fromProxy: boolean,
    readonly time: number,
    private readonly json: Json,
    private readonly dialect: Dialect,
  ) {}

  get path(): string {
    return (this.normalized ??= normalizePath(this.field('url')));
  }

  field(name: Field): string {
    const value = read(this.json, this.dialect[name]);
    switch (name) {
      case 'url':
        // The request line comes first, because nginx's $uri is the one after rewrites, such as /index.php.
        return urlOf(this.requestLine()) || value;
      case 'method':
        return value || methodOf(this.requestLine());
      case 'protocol':
        return value || protocolOf(this.requestLine());
      case 'host':
        return withoutPort(value);
      default:
        return value;
    }
  }

  jsonField(name: string): string | undefined {
    return textOf(valueAt(this.json, [name]) ?? valueAt(this.json, name.split('.')));
  }

  private requestLine(): string {
    return read(this.json, this.dialect.requestLine);
  }
}

function read(json: Json, keys: Dialect[Field]): string {
  return textOf(first(json, keys)) ?? '';
}

function first(json: Json, keys: Dialect[Field]): unknown {
  for (const key of keys) {
    const value = valueAt(json, key);
    if (value !== undefined && value !== null && value !== '') return value;
  }
  return undefined;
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
