import type { Part } from '../request.js';

export type Role = Part | 'peer' | 'time' | 'hostAndUrl';

export interface Variable {
  /** As messages show it. */
  readonly name: string;
  readonly role: Role | undefined;
  /** Of several variables with one role, that with the lowest rank is read. */
  readonly rank: number;
  /** The pattern of a value that the server writes, or `word` or `text` for a client's, without or with spaces. */
  readonly shape: string;
}

const ADDRESS = String.raw`\[[\da-fA-F:.]{2,45}\]|[\da-fA-F:.]{2,45}(?:%\w{1,16})?`;
/** What is unset is `-`, or with `escape=json` empty. */
const NUMBER = String.raw`-?[\d.]{0,20}`;
const TOKEN = String.raw`[\w.-]{0,255}`;
/** nginx lists a value for each upstream server that it tried. */
const listOf = (item: string): string => `${item}(?:(?:, | : )${item}){0,64}`;

/** In the order of their rank. */
const KNOWN: readonly (readonly [names: string, shape: string, role?: Role])[] = [
  ['remote_addr realip_remote_addr proxy_protocol_addr', ADDRESS, 'peer'],
  ['msec', String.raw`\d{10}(?:\.\d{3}|\d{3}|\d{6})?`, 'time'],
  ['time_iso8601', String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)`, 'time'],
  ['time_local', String.raw`\d\d/[A-Z][a-z]{2}/\d{4}:\d\d:\d\d:\d\d [+-]\d{4}`, 'time'],
  ['status', String.raw`\d{3}|-`, 'status'],
  ['body_bytes_sent bytes_sent', NUMBER, 'bytes'],
  ['request', 'text', 'requestLine'],
  ['request_uri uri$is_args$args uri document_uri', 'text', 'url'],
  ['host$request_uri http_host$request_uri server_name$request_uri', 'text', 'hostAndUrl'],
  ['request_method', 'word', 'method'],
  ['server_protocol', 'word', 'protocol'],
  ['host', 'word', 'host'],
  ['http_host', 'text', 'host'],
  ['server_name', 'word', 'host'],
  ['remote_user', 'text', 'user'],
  ['http_referer', 'text', 'referrer'],
  ['http_user_agent', 'text', 'user_agent'],
  [
    'http_x_forwarded_for proxy_add_x_forwarded_for http_cf_connecting_ip http_true_client_ip http_x_real_ip',
    'text',
    'forwardedFor',
  ],
  // The rest are not read. Their shapes say that they can't move what is.
  ['server_addr', ADDRESS],
  [
    'remote_port server_port request_length request_time connection connection_requests pid gzip_ratio',
    NUMBER,
  ],
  ['scheme https pipe hostname request_id req_id ssl_protocol ssl_cipher upstream_cache_status', TOKEN],
  ['proxy_upstream_name proxy_alternative_upstream_name geoip_country_code geoip2_data_country_code', TOKEN],
  ['upstream_status upstream_response_length upstream_bytes_received upstream_bytes_sent', listOf(NUMBER)],
  ['upstream_response_time upstream_connect_time upstream_header_time', listOf(NUMBER)],
  ['upstream_addr', listOf(String.raw`(?:\[[\da-f:.]{2,45}\]:\d{1,5}|[\w.:/-]{0,255})`)],
  ['remote_logname load_balancer', 'word'],
];

const BY_NAME = new Map(
  KNOWN.flatMap(([names, shape, role]) => names.split(' ').map((name) => ({ name, shape, role }))).map(
    (known, rank) => [known.name, { ...known, rank }],
  ),
);

/** By nginx's name. One that is not known may be a header, or be made of one, so it counts as client's text. */
export function variableOf(name: string, shownAs = `$${name}`): Variable {
  return { shape: 'text', role: undefined, rank: 0, ...BY_NAME.get(name.toLowerCase()), name: shownAs };
}
