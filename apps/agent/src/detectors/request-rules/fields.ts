import { formatAddress } from '@irdb/addresses';
import { FIELDS, type LogRequest } from '../../events/log-request.js';
import { percentDecode } from '../../parsers/http/url.js';

export const RULE_FIELDS = [...FIELDS, 'path', 'request', 'client'] as const;
type RuleField = (typeof RULE_FIELDS)[number];

/** What the servers and other tools call the same fields. */
const ALIASES: Readonly<Record<RuleField, readonly string[]>> = {
  url: ['uri', 'request_uri'],
  method: ['request_method'],
  status: ['status_code', 'code'],
  referrer: ['referer', 'http_referer'],
  user_agent: ['agent', 'ua', 'http_user_agent'],
  user: ['username', 'remote_user'],
  host: ['vhost'],
  bytes: ['size', 'body_bytes_sent'],
  protocol: ['proto', 'server_protocol'],
  path: [],
  request: [],
  client: ['ip', 'address', 'remote_addr'],
};

export type TextTest = (text: string) => boolean;
export type Condition = (request: LogRequest) => boolean;

/** Case, `_` and `-` make no difference: `UserAgent` is `user_agent`. */
export function findField(name: string): RuleField | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  return RULE_FIELDS.find((field) => [field, ...ALIASES[field]].map(plain).includes(plain(name)));
}

export function conditionOn(field: RuleField, test: TextTest): Condition {
  switch (field) {
    case 'url':
      return (request) => matchesUrl(request, test);
    case 'path':
      return (request) => test(request.path);
    case 'client':
      return (request) => test(formatAddress(request.client));
    case 'request':
      return (request) =>
        test(`${request.field('method')} ${request.field('url')} ${request.field('protocol')}`.trim());
    default:
      return (request) => test(request.field(field));
  }
}

/** In any of its spellings, so that `/login$` is not evaded by a query, and `\?action=login` still works. */
function matchesUrl(request: LogRequest, test: TextTest): boolean {
  const { path } = request;
  if (test(path)) return true;
  const url = request.field('url');
  if (url === path) return false;
  if (test(url)) return true;
  const query = url.indexOf('?');
  if (query < 0) return false;
  const decoded = path + percentDecode(url.slice(query));
  return decoded !== url && test(decoded);
}
