const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i;
const END_OF_PATH = /[?#]/;
const UNUSUAL = /[%#]|\/[/.]/;
const ESCAPES = /(?:%[\da-f]{2})+/gi;

/**
 * The path that a server would look up: without scheme, host and query, percent-decoded once, and with `//`,
 * `.` and `..` resolved. Otherwise an attacker could spell one path in any number of ways.
 */
export function normalizePath(url: string): string {
  const query = url.indexOf('?');
  const path = query < 0 ? url : url.slice(0, query);
  if (path.startsWith('/') && !UNUSUAL.test(path)) return path;

  const origin = ORIGIN.exec(path)?.[0] ?? '';
  const decoded = percentDecode(path.slice(origin.length).split(END_OF_PATH, 1).join(''));
  return origin || decoded.startsWith('/') ? resolveSegments(decoded) : decoded;
}

/** Unlike `decodeURIComponent`, this takes broken escapes and bytes that are not UTF-8. */
export function percentDecode(text: string): string {
  return text.replace(ESCAPES, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

function resolveSegments(path: string): string {
  const kept: string[] = [];
  let isFolder = false;
  for (const segment of path.split('/')) {
    isFolder = segment === '' || segment === '.' || segment === '..';
    if (segment === '..') kept.pop();
    if (!isFolder) kept.push(segment);
  }
  return `/${kept.join('/')}${isFolder && kept.length > 0 ? '/' : ''}`;
}

/** `GET /a HTTP/1.1` has three parts. HTTP/0.9 has no protocol, and what is not HTTP at all has no URL. */
export function urlOf(requestLine: string): string {
  let start = requestLine.indexOf(' ') + 1;
  if (start === 0) return '';
  // nginx takes any number of spaces around the URL, and logs them as they came.
  while (requestLine.charCodeAt(start) === 0x20) start++;
  const end = requestLine.indexOf(' ', start);
  return end < 0 ? requestLine.slice(start) : requestLine.slice(start, end);
}

export function methodOf(requestLine: string): string {
  return requestLine.slice(0, Math.max(requestLine.indexOf(' '), 0));
}

export function protocolOf(requestLine: string): string {
  const start = requestLine.lastIndexOf(' HTTP/');
  return start < 0 ? '' : requestLine.slice(start + 1).trimEnd();
}

/** `example.org:443`, `192.0.2.1:80` and `[2001:db8::1]:80` lose their port. A bare IPv6 address stays whole. */
export function withoutPort(host: string): string {
  const parts = /^(?:\[([^\]]+)\](?::\d+)?|([^:]+):\d+)$/.exec(host);
  return parts?.[1] ?? parts?.[2] ?? host;
}
