import { variableOf, type Variable } from './variables.js';

/** A format is `literals[0]`, `variables[0]`, `literals[1]` and so on, and ends with a literal. One may be empty. */
export interface Layout {
  readonly literals: readonly string[];
  readonly variables: readonly Variable[];
}

const NGINX_DIRECTIVE = /^(?:log_format\s+\S+\s+|[\w-]+\s+(?='|escape=)|(?='|escape=))(?:escape=(\w+)\s+)?/;
const NGINX_PART = /\s+|#.*|;\s*(?:#.*)?$|'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^\s'";]+)/gy;
/** Some variables are usually written together, and can be read as one. */
const NGINX_VARIABLE =
  /\$(?:(uri\$is_args\$args|(?:host|http_host|server_name)\$request_uri)\b|(\w+)|\{(\w+)\})/g;

const APACHE_DIRECTIVE = /^(?:LogFormat|CustomLog\s+\S+)\s+"((?:[^"\\]|\\.)*)"/i;
const APACHE_VARIABLE = /%U%q|%[<>!\d,]*(?:\{([^}]*)\})?[<>]?(\^t[io]|[a-zA-Z%])/g;
/** By nginx's name for the same value, or for one of the same shape. */
const APACHE_NAMES: Readonly<Record<string, string>> = {
  a: 'remote_addr',
  h: 'remote_addr',
  A: 'server_addr',
  l: 'remote_logname',
  u: 'remote_user',
  r: 'request',
  m: 'request_method',
  U: 'uri',
  H: 'server_protocol',
  s: 'status',
  b: 'body_bytes_sent',
  B: 'body_bytes_sent',
  O: 'bytes_sent',
  I: 'request_length',
  v: 'server_name',
  V: 'host',
  p: 'server_port',
  P: 'pid',
  D: 'request_time',
  T: 'request_time',
  k: 'connection_requests',
};

/** Reads nginx's `log_format` or Apache's `LogFormat`, as the whole directive or as its string alone. */
export function layoutOf(format: string): Layout {
  // A backslash at the end of a line continues Apache's directive.
  const text = format.trim().replace(/\\\r?\n/g, '');
  const apache = APACHE_DIRECTIVE.exec(text)?.[1] ?? (/\$[\w{]/.test(text) ? undefined : text);
  const plain = (apache === undefined ? nginxString(text) : unescape(apache)).trim();
  if (/[\r\n]/.test(plain))
    throw new Error('The log format has a line break, but each line is read by itself.');
  return apache === undefined ? nginxLayout(plain) : apacheLayout(plain);
}

function nginxString(text: string): string {
  const directive = NGINX_DIRECTIVE.exec(text);
  if (!directive) return unescape(text);
  if (directive[1] === 'none') {
    throw new Error(
      'The log format has escape=none, with which a client can forge fields and whole lines. Remove it, or use escape=json.',
    );
  }
  const rest = text.slice(directive[0].length);
  const parts = [...rest.matchAll(NGINX_PART)];
  if (parts.map(([whole]) => whole).join('') !== rest) {
    throw new Error('The log format has a quote that is not closed, or text after its semicolon.');
  }
  return parts.map(([, single, double, bare]) => unescape(single ?? double ?? bare ?? '')).join('');
}

function unescape(text: string): string {
  return text.replace(/\\(["'\\tn])/g, (_, code: string) => ({ t: '\t', n: '\n' })[code] ?? code);
}

function nginxLayout(text: string): Layout {
  return divide(text, NGINX_VARIABLE, ([, joined, plain, braced]) => [
    variableOf(joined ?? plain ?? braced ?? ''),
  ]);
}

function apacheLayout(text: string): Layout {
  return divide(text, APACHE_VARIABLE, ([whole, argument, letter]) => {
    if (letter === '%') return ['%'];
    if (letter === undefined) return [variableOf('request_uri', whole)];
    if (letter === 't' && argument === undefined) return ['[', variableOf('time_local', whole), ']'];
    if (letter === 't' && /^(?:begin:|end:)?[mu]?sec$/.test(argument ?? ''))
      return [variableOf('msec', whole)];
    const header = `http_${(argument ?? '').replaceAll('-', '_')}`;
    return [variableOf(letter === 'i' ? header : (APACHE_NAMES[letter] ?? ''), whole)];
  });
}

type Groups = readonly [whole: string, ...groups: (string | undefined)[]];

function divide(text: string, pattern: RegExp, expand: (groups: Groups) => (string | Variable)[]): Layout {
  const literals: string[] = [];
  const variables: Variable[] = [];
  let literal = '';
  let at = 0;
  for (const match of text.matchAll(pattern)) {
    literal += text.slice(at, match.index);
    at = match.index + match[0].length;
    for (const piece of expand([match[0], ...match.slice(1)])) {
      if (typeof piece === 'string') {
        literal += piece;
      } else {
        literals.push(literal);
        variables.push(piece);
        literal = '';
      }
    }
  }
  return { literals: [...literals, literal + text.slice(at)], variables };
}
