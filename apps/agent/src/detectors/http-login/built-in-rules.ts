import type { LogRequest } from '../../parsers/http/log-request.js';
import type { RequestRules } from './request-rules.js';

/** Scripts that nobody has a reason to call again and again. PHP also runs them with more path appended. */
const SCRIPTS = String.raw`(?:wp-login|xmlrpc)\.php(?:/|$)`;
/** Pages that take a password. An uptime check may well fetch one every few seconds. */
const FORMS =
  String.raw`(?:(?:log|sign)[-_]?[io]n|login_check|j_(?:spring_)?security_check|authenticate|auth\.owa|` +
  String.raw`administrator|phpmyadmin)(?:/index)?(?:\.(?:php|aspx?|jsp|html?|cgi|do|action))?/?$`;
/** Places that ask for credentials, and that programs with the right ones call all day. */
const GUARDED = String.raw`(?:admin|wp-admin|manager/html|auth|sessions?|token)/?$`;

// These have no repetition, so the built-in engine takes linear time too, and is much the faster.
const pattern = (source: string): RegExp => new RegExp(`/(?:${source})`, 'i');
const SCRIPT = pattern(SCRIPTS);
const FORM = pattern(FORMS);
const ANY = pattern(`${SCRIPTS}|${FORMS}|${GUARDED}`);

/** Attempts to log in, at the usual paths. */
export const BUILT_IN_RULES: RequestRules = {
  matches(request: LogRequest): boolean {
    const { path } = request;
    if (!ANY.test(path)) return false;
    if (SCRIPT.test(path) || ['401', '403'].includes(request.field('status'))) return true;
    if (!FORM.test(path)) return false;
    return !['GET', 'HEAD', 'OPTIONS'].includes(request.field('method')) || hasPassword(request);
  },
  missingFields: () => [],
};

function hasPassword(request: LogRequest): boolean {
  return /[?&](?:pass|passwd|password|pwd)=/i.test(request.field('url'));
}
