import type { Field } from './log-request.js';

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
  peer: keys('remote_addr', 'remote_ip', 'client_ip'),
  forwardedFor: keys('http_x_forwarded_for', 'x_forwarded_for'),
  time: keys('time_iso8601', 'time_local', 'msec', 'time', 'timestamp', '@timestamp'),
  requestLine: keys('request'),
  url: keys('request_uri', 'uri', 'url', 'path'),
  method: keys('request_method', 'method'),
  protocol: keys('server_protocol', 'protocol'),
  status: keys('status'),
  bytes: keys('body_bytes_sent', 'bytes_sent', 'bytes'),
  referrer: keys('http_referer', 'http_referrer', 'referer', 'referrer'),
  user_agent: keys('http_user_agent', 'user_agent'),
  user: keys('remote_user'),
  host: keys('host', 'http_host', 'server_name'),
};
