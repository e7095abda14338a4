import type { Field } from '../../events/log-request.js';

type Keys = readonly (readonly string[])[];

/** Where one server's JSON has each value. Of several keys, the first that has a value counts. */
export type Dialect = Readonly<Record<Field | 'peer' | 'forwardedFor' | 'time' | 'requestLine', Keys>>;

const keys = (...names: string[]): Keys => names.map((name) => name.split('.'));

export const CADDY: Dialect = {
  peer: keys('request.remote_ip', 'request.remote_addr', 'request.client_ip'),
  // The header comes first: unless told to be strict, Caddy takes `client_ip` from its forgeable left end.
  forwardedFor: keys('request.headers.X-Forwarded-For', 'request.client_ip'),
  time: keys('ts'),
  requestLine: [],
  url: keys('request.uri'),
  method: keys('request.method'),
  protocol: keys('request.proto'),
  status: keys('status'),
  bytes: keys('size'),
  referrer: keys('request.headers.Referer'),
  user_agent: keys('request.headers.User-Agent'),
  user: keys('user_id'),
  host: keys('request.host'),
};

export const TRAEFIK: Dialect = {
  // ClientHost is a copy of X-Forwarded-For if the request had one. Only ClientAddr is always the peer.
  peer: keys('ClientAddr', 'ClientHost'),
  forwardedFor: keys('request_X-Forwarded-For', 'ClientHost'),
  time: keys('StartUTC', 'StartLocal', 'time'),
  requestLine: [],
  url: keys('RequestPath'),
  method: keys('RequestMethod'),
  protocol: keys('RequestProtocol'),
  status: keys('DownstreamStatus', 'OriginStatus'),
  bytes: keys('DownstreamContentSize'),
  referrer: keys('request_Referer'),
  user_agent: keys('request_User-Agent'),
  user: keys('ClientUsername'),
  host: keys('RequestHost'),
};

/** nginx has no JSON format of its own. People name the keys after its variables, or nearly so. */
export const NGINX: Dialect = {
  peer: keys(
    'remote_addr',
    'remote_ip',
    'client_ip',
    'remote_address',
    'remoteAddr',
    'remoteIp',
    'remoteIP',
    'client_addr',
    'clientip',
    'clientIp',
    'clientIP',
    'src_ip',
  ),
  forwardedFor: keys('http_x_forwarded_for', 'x_forwarded_for', 'x-forwarded-for', 'forwarded_for', 'xff'),
  time: keys(
    'time_iso8601',
    'time_local',
    'msec',
    'time',
    'timestamp',
    '@timestamp',
    'ts',
    'datetime',
    'date',
  ),
  requestLine: keys('request', 'request_line'),
  url: keys('request_uri', 'uri', 'url', 'path', 'request_url', 'request_path', 'requestUri', 'requestUrl'),
  method: keys('request_method', 'method', 'http_method', 'requestMethod', 'verb'),
  protocol: keys('server_protocol', 'protocol', 'request_proto', 'proto'),
  status: keys(
    'status',
    'status_code',
    'statusCode',
    'response_status',
    'response_code',
    'http_status',
    'response',
  ),
  bytes: keys('body_bytes_sent', 'bytes_sent', 'bytes', 'response_size', 'size'),
  referrer: keys('http_referer', 'http_referrer', 'referer', 'referrer'),
  user_agent: keys('http_user_agent', 'user_agent', 'userAgent', 'useragent', 'agent', 'ua'),
  user: keys('remote_user', 'remoteUser'),
  host: keys('host', 'http_host', 'server_name', 'vhost'),
};
