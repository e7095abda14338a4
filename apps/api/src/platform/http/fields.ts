import { formatAddress, formatPrefix, parseAddress, parsePrefix } from '@irdb/addresses';
import { z } from 'zod';

/** The largest value of an integer column. */
export const MAX_INTEGER = 2_147_483_647;

export const id = z.int().min(1).max(MAX_INTEGER);

/** A whole number in a path or a query, where it arrives as text. */
export function integerParameter(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (text) => (typeof text === 'string' && /^\d+$/.test(text) ? Number(text) : text),
    z.int(error).min(min, error).max(max, error),
  );
}

export const idParameter = integerParameter(1, MAX_INTEGER);

export const flagParameter = z
  .preprocess(
    (text) => (text === 'true' || text === '1' ? true : text === 'false' || text === '0' ? false : text),
    z.boolean(),
  )
  .default(false);

/** Refuses a list by its length first. zod alone would keep an issue for each of two million wrong items. */
export function atMost<List extends z.ZodArray>(
  length: number,
  list: List,
  message = `must be at most ${length} items long`,
): z.ZodType<z.output<List>> {
  return z.preprocess((items, context) => {
    if (Array.isArray(items) && items.length > length) context.addIssue(message);
    return items;
  }, list.max(length));
}

export const name = z
  .string()
  .trim()
  .min(1)
  .max(255)
  .refine((text) => !/\p{Cc}/u.test(text), 'must not contain control characters');

export const description = z.string().max(1000);

/** A timestamp in a reply. */
export const time = z.string().meta({ format: 'date-time', example: '2026-04-29T10:00:00.000Z' });

/** A timestamp in a request. */
export const timeInput = z
  .string()
  .refine(
    (text) => z.iso.datetime().safeParse(text).success && text >= '1970',
    'must be a UTC time such as 2026-04-29T10:00:00Z',
  )
  .transform((text) => new Date(text))
  .meta({ format: 'date-time', example: '2026-04-29T10:00:00Z' });

function parsedBy<T>(parse: (text: string) => T | undefined, message: string): z.ZodType<T, string> {
  return z
    .string({ error: ({ input }) => (input === undefined ? undefined : message) })
    .transform((text, context) => {
      const parsed = parse(text);
      if (parsed !== undefined) return parsed;
      context.addIssue(message);
      return z.NEVER;
    });
}

export const address = parsedBy(parseAddress, 'must be a valid IPv4 or IPv6 address').meta({
  example: '203.0.113.42',
});

/** Exactly the addresses that iprepd takes. Like it, IRDB tells upper case from lower. */
export const email = parsedBy(
  (text) =>
    text.length <= 254 && /^[\w.%+-]+@[a-z\d.-]+\.[a-z]{2,}$/i.test(text) ? { email: text } : undefined,
  'must be an email address',
).meta({ example: 'user@example.com' });

/** An address or a network, along with the text that it was given as. */
export const cidr = parsedBy((text) => {
  const prefix = parsePrefix(text);
  return prefix && { prefix, text };
}, 'must be a valid IPv4 or IPv6 address or CIDR').meta({ example: '198.51.100.0/24' });

export type Cidr = z.output<typeof cidr>;

/** The part of a reply that tells the caller that its text was changed. A /32 or /128 suffix is no change. */
export function normalization({ prefix, text }: Cidr): { normalized_from?: string } {
  const wasCanonical = text === formatPrefix(prefix) || text === `${formatAddress(prefix)}/${prefix.length}`;
  return wasCanonical ? {} : { normalized_from: text };
}
