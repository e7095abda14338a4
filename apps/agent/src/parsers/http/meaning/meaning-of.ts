import type { LogRequest } from '../../../events/log-request.js';
import { normalizePath } from '../url.js';
import { LOGIN_PATHS, loginOf } from './logins.js';
import { isSuccess, means, type Meaning } from './meaning.js';
import { PROBE_PATHS, probeOf } from './probes.js';

const ANY_PATH = [...LOGIN_PATHS, PROBE_PATHS].map(({ source }) => source.slice(2)).join('|');
/**
 * One test of the URL as it was logged, which lets nearly every request pass the others by. It finds the notable
 * paths, with or without a query, and all that may become one when it is decoded or resolved.
 */
const NOTABLE = new RegExp(
  String.raw`[;%#]|/(?:[/.]|${ANY_PATH.replaceAll('$', String.raw`(?:$|\?)`)})`,
  'i',
);

const ZERO = 0x30;

const WRONG_PASSWORD = means('auth_failure', 'wrong password in basic authentication');
const AUTHENTICATED = means('auth_success', 'served with a user name');
const PAGE_VIEW = means('page_view', '');
const REQUEST = means('request', '');

/** What a client was about, told by the path, the method and the server's answer. */
export function meaningOf(request: LogRequest): Meaning {
  const status = statusOf(request.field('status'));
  const { hasCredentials } = request;
  // Without credentials, 401 is the challenge that every browser gets first, or the answer to a stale session.
  if (hasCredentials && status === 401) return WRONG_PASSWORD;

  const url = request.field('url');
  if (NOTABLE.test(url) || (url.includes('?') && request.field('method') === 'POST')) {
    const method = request.field('method').toUpperCase();
    const exchange = { request, method, status, path: plainPath(request.path) };
    const meaning = loginOf(exchange) ?? probeOf(exchange);
    if (meaning) return meaning;
  }
  if (!isSuccess(status) && status !== 304) return REQUEST;
  return hasCredentials ? AUTHENTICATED : PAGE_VIEW;
}

/** Every line passes here, and `Number` is slower. */
function statusOf(text: string): number {
  if (text.length !== 3) return NaN;
  return (text.charCodeAt(0) - ZERO) * 100 + (text.charCodeAt(1) - ZERO) * 10 + text.charCodeAt(2) - ZERO;
}

function plainPath(path: string): string {
  return (path.includes(';') ? normalizePath(path.replace(/;[^/]*/g, '')) : path).toLowerCase();
}
