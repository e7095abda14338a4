import { LogFormat } from './log-format.js';

/** `$gzip_and_server` also takes in `] [Sent-to $server`, which only some of the formats have. */
const NPM_END =
  '$status - $request_method $scheme $host "$request_uri" [Client $remote_addr] [Length $body_bytes_sent] ' +
  '[Gzip $gzip_and_server] "$http_user_agent" "$http_referer"';

/** Nginx Proxy Manager's `proxy` and `standard`. */
export const NPM = [
  new LogFormat(`[$time_local] $upstream_cache_status $upstream_status ${NPM_END}`, true),
  new LogFormat(`[$time_local] ${NPM_END}`, true),
];

/** In the names of nginx's variables of the same shape. */
const AWS_FIELDS =
  '$time_iso8601 $load_balancer $remote_addr:$remote_port $upstream_addr $request_time $request_time $request_time ' +
  '$status $upstream_status $request_length $bytes_sent "$request" "$http_user_agent"';

export const ALB = new LogFormat(`$scheme ${AWS_FIELDS}`, true);
export const CLASSIC_ELB = new LogFormat(AWS_FIELDS, true);

/**
 * The old default of ingress-nginx. The new one is a combined line that goes on. There, a user name can look like the
 * chain in brackets, so it is the fields after the user agent that tell the two apart.
 */
export const OLD_INGRESS = new LogFormat(
  '$remote_addr - [$proxy_add_x_forwarded_for] - $remote_user [$time_local] "$request" $status $body_bytes_sent ' +
    '"$http_referer" "$http_user_agent" $request_length $request_time [$proxy_upstream_name] $upstream_addr ' +
    '$upstream_response_length $upstream_response_time',
  true,
);
