import { percentDecode } from '../url.js';
import { afterSlash, isSuccess, means, type Exchange, type Meaning } from './meaning.js';

const SCRIPT = String.raw`\.(?:php|aspx?|jsp|cgi|do|action)`;
/** A script also runs with more path appended. */
const END = String.raw`(?:/index)?(?:${SCRIPT}(?:/|$)|(?:\.html?|\.json)?/?$)`;

const WORDPRESS = afterSlash(String.raw`(wp-login|xmlrpc)\.php(?:/|$)`);
/** Pages that take a password. */
const FORM = afterSlash(
  `(?:(?:log|sign)[-_]?[io]n|login_check|session_login|j_(?:spring_)?security_check|authenticate)${END}`,
  String.raw`auth\.owa$`,
  'special:userlogin$', // MediaWiki
  String.raw`auth/login_flow/\w{1,64}$`, // Home Assistant
  String.raw`webapi/auth\.cgi$`, // Synology
);
/** Joomla and phpMyAdmin take the password, and all that an administrator does afterwards, at one address. */
const FRONT_DOOR = afterSlash(`(?:administrator|phpmyadmin)${END}`);
const PAST_THE_DOOR = /[?&](?:option=(?!com_login(?:&|$))|route=\/\w)/;
/** Roundcube, DokuWiki, Drupal and MediaWiki name the page in the query. */
const LOGIN_QUERY = /[?&](?:_?task|action|do|page|q|title)=(?:user\/|special:user)?login(?:&|$)/;
/** Programs with the right credentials call these all day, so only a refusal counts. */
const ENDPOINT = afterSlash(
  '(?:auth|sessions?)/?$',
  'api/tokens$', // Nginx Proxy Manager
  'api/firstfactor$', // Authelia
  'users/authenticatebyname$', // Jellyfin and Emby
  'access/ticket$', // Proxmox
  'sogo/connect$',
);
/** OAuth, as in Bitwarden and Keycloak. It refuses a stale refresh token just as it does a wrong password. */
const TOKEN = afterSlash('token/?$');
const GUARDED = afterSlash('(?:admin|wp-admin|manager/html)/?$');
/** Here a wrong password gets an error, where a form would be shown again with status 200. */
const API = afterSlash(String.raw`(?:api2?|rest|oauth2?|v\d|_matrix)/`);

export const LOGIN_PATHS = [WORDPRESS, FORM, FRONT_DOOR, ENDPOINT, TOKEN, GUARDED];

const FAILED = means('auth_failure', 'login refused');
const ATTEMPTED = means('auth_attempt', 'login attempt');
const SUCCEEDED = means('auth_success', 'logged in');
/** A firewall rule or a `deny` answers the same, and a blocked client must not keep itself listed. */
const FORBIDDEN = means('auth_attempt', 'login forbidden', 'polling');
const CHALLENGED = means('auth_attempt', 'asked for a password', 'polling');
const TOKEN_REFUSED = means('auth_failure', 'token refused', 'polling');
const WORDPRESS_FAILED = means('auth_failure', 'WordPress login');
const WORDPRESS_FETCHED = means('request', 'WordPress login page', 'polling');
/** It answers 200 to any password, and nobody types one there. */
const XMLRPC = means('auth_failure', 'WordPress XML-RPC call');
const JETPACK = means('auth_attempt', 'WordPress XML-RPC call', 'jetpack');
const NO_ATTEMPT = means('request', '');

/** What a request means if it has to do with logging in, or else undefined. */
export function loginOf(exchange: Exchange): Meaning | undefined {
  const { path, status } = exchange;
  const script = WORDPRESS.exec(path)?.[1];
  if (script) return atWordPress(exchange, script);

  const query = queryOf(exchange);
  if (FORM.test(path) || LOGIN_QUERY.test(query) || (FRONT_DOOR.test(path) && !PAST_THE_DOOR.test(query))) {
    return atForm(exchange, query);
  }
  if (GUARDED.test(path)) return status === 401 ? CHALLENGED : undefined;

  const isToken = TOKEN.test(path);
  if (!(isToken || ENDPOINT.test(path)) || isFetch(exchange)) return undefined;
  if (status === 401 || (isToken && status === 400)) return isToken ? TOKEN_REFUSED : FAILED;
  return status === 403 ? FORBIDDEN : undefined;
}

function atWordPress(exchange: Exchange, script: string): Meaning {
  const { request, status } = exchange;
  // WordPress itself never answers so. nginx's 444 is a closed connection.
  if (status === 403 || status === 444) return NO_ATTEMPT;
  if (isFetch(exchange)) return WORDPRESS_FETCHED;
  // A redirect follows the right password, but also any request to a site that has moved or hidden the page.
  if (script === 'wp-login') return status === 302 ? ATTEMPTED : WORDPRESS_FAILED;
  const isJetpack =
    /^Jetpack|^WordPress\.com/.test(request.field('user_agent')) || /[?&]for=jetpack/.test(queryOf(exchange));
  return isJetpack ? JETPACK : XMLRPC;
}

function atForm(exchange: Exchange, query: string): Meaning {
  const { path, status } = exchange;
  if (isFetch(exchange) && !/[?&](?:pass|passwd|password|pwd)=/.test(query)) {
    return status === 401 ? CHALLENGED : NO_ATTEMPT;
  }
  if (status === 400 || status === 401 || status === 422) return FAILED;
  if (status === 403) return FORBIDDEN;
  // While a server is down, its rightful clients try again and again.
  if (status >= 500 || status === 444 || status === 499) return NO_ATTEMPT;
  return isSuccess(status) && (status !== 200 || API.test(path)) ? SUCCEEDED : ATTEMPTED;
}

function isFetch({ method }: Exchange): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
}

/** With its `?`, decoded and in lower case. */
function queryOf({ request }: Exchange): string {
  const url = request.field('url');
  const start = url.indexOf('?');
  return start < 0 ? '' : percentDecode(url.slice(start)).toLowerCase();
}
