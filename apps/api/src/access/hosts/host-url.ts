import { z } from 'zod';

/** None of these characters means anything to a shell, but for the brackets of an IPv6 address. */
const PLAIN_URL = /^https?:\/\/(\[[\da-f:.]+\]|[\w.-]+)(:\d+)?(\/[\w.~%-]+)*$/;

const MAX_LENGTH = 500;

export const URL_RULE =
  'an http or https URL such as https://irdb.example.org, with no user, query or special characters';

/** The URL in its usual spelling, with no slash at its end. Undefined unless it is fit for a line that root runs. */
export function parseHostUrl(text: string): string | undefined {
  // `URL` would drop a line break, and read "http:host" or a backslash as a browser does.
  if (text.length > MAX_LENGTH || !/^https?:\/\/[^\s\\\p{Cc}]+$/iu.test(text) || !URL.canParse(text))
    return undefined;
  const url = new URL(text).href.replace(/\/+$/, '');
  return PLAIN_URL.test(url) ? url : undefined;
}

export const hostUrl = z
  .string()
  .transform((text, context) => {
    const url = parseHostUrl(text);
    if (url === undefined) context.addIssue(`must be ${URL_RULE}`);
    return url ?? z.NEVER;
  })
  .meta({ example: 'https://irdb.example.org' });
