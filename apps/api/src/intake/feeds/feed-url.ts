import { z } from 'zod';
import { isAllowedAddress, isHttp, literalAddress } from '../../platform/download/guard.js';

const MASK = '***';

export const feedUrl = z
  .string()
  .trim()
  .max(2048)
  .transform((text, context) => {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (!url || !isHttp(url)) {
      context.addIssue('must be an http or https URL');
      return z.NEVER;
    }
    const address = literalAddress(url);
    if (address !== undefined && !isAllowedAddress(address))
      context.addIssue('must not be a link-local or cloud metadata address');
    url.hash = '';
    return url.href;
  })
  .meta({ example: 'https://lists.example.org/drop.txt' });

/** The URL as replies and the audit log show it: without its user, its password or any value of its query. */
export function maskUrl(href: string): string {
  const { protocol, username, password, host, pathname, search } = new URL(href);
  const parameters = search
    .slice(1)
    .split('&')
    // A key may stand alone, as in `?c2VjcmV0==`, so only what has a value counts as a name.
    .map((parameter) => `${/^[^=]+=(?=[^=])/.exec(parameter)?.[0] ?? ''}${MASK}`);
  return `${protocol}//${username || password ? `${MASK}@` : ''}${host}${pathname}${search && `?${parameters.join('&')}`}`;
}

/** Whether a URL was copied from a reply, and so lacks its secrets. */
export function isMasked(href: string): boolean {
  const { username, search } = new URL(href);
  return username === MASK || search.includes(MASK);
}
