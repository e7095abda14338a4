import type { Json } from './json-line.js';

const MESSAGE = new RegExp(
  `^(?:${[
    // nginx's error log and start-up messages.
    String.raw`\d{4}/\d\d/\d\d \d\d:\d\d:\d\d \[[a-z]{4,6}\] \d+#\d+: `,
    String.raw`nginx: \[[a-z]{4,6}\] `,
    String.raw`/docker-entrypoint\.sh: `,
    // Apache's error log.
    String.raw`\[[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d [\d:.]{8,15} \d{4}\] \[[\w:]+\] `,
    String.raw`AH\d{5}: `,
    // HAProxy's notices, health checks and failed handshakes.
    String.raw`\[(?:NOTICE|WARNING|ALERT)\] +[(\d]`,
    String.raw`(?:(?:backup )?Server \S+ (?:is|was) |Health check for |Proxy \S+ (?:started|stopped))`,
    String.raw`backend \S+ has no server available`,
    String.raw`[\da-f:.]{4,51} \[[\w/:.]{24}\] [^\s/]+/\S+: `,
  ].join('|')})`,
);

/** Whether a line is one of those that nginx, Apache and HAProxy write besides their access logs. */
export function isServerMessage(line: string): boolean {
  return MESSAGE.test(line);
}

const NGINX_ERROR = /^\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d \[[a-z]+\] \d+#\d+: \*\d/;

/** Whether a line starts one of nginx's messages about a connection, which can quote a decoded URL or a user name. */
export function isNginxError(line: string): boolean {
  return NGINX_ERROR.test(line);
}

/** Whether an entry is one of those that Caddy writes besides its access log. */
export function isCaddyMessage({ ts, level, msg, logger, status }: Json): boolean {
  if (ts === undefined || level === undefined || msg === undefined) return false;
  return typeof logger === 'string' ? !logger.startsWith('http.log.access') : status === undefined;
}
