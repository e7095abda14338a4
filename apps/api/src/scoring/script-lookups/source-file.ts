import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { RE2JS } from 're2js';
import { parseAllDocuments } from 'yaml';
import { z } from 'zod';
import { ApiError } from '../../platform/http/api-error.js';
import { name } from '../../platform/http/fields.js';
import { validate } from '../../platform/http/validation.pipe.js';
import { faultOf } from '../../platform/settings/file-fault.js';
import { SOURCE_TYPES, SourceFileError } from './source.js';

const DEFAULT_DATABASE = '/var/lib/GeoIP/GeoLite2-Country.mmdb';
/** A name has at most 253 characters, and the nibbles of an IPv6 address take 64. */
const MAX_DOMAIN = 189;

const domain = z
  .string()
  .trim()
  .transform((text) => text.replace(/^\.|\.$/g, ''))
  .refine(
    (text) => text.length <= MAX_DOMAIN && /^[\w-]{1,63}(\.[\w-]{1,63})*$/.test(text),
    'must be a domain such as dnsbl.example.org',
  );

const pattern = z.string().transform((text, context) => {
  try {
    return RE2JS.compile(text);
  } catch (error) {
    context.addIssue(`is not a pattern in Go's syntax (${(error as Error).message})`);
    return z.NEVER;
  }
});

const resolver = z
  .string()
  .trim()
  .refine((text) => {
    if (isIP(text)) return true;
    const [, ipv6 = '', ipv4 = '', port = 53] = /^(?:\[(.+)\]|([\d.]+))(?::(\d+))?$/.exec(text) ?? [];
    return (isIP(ipv6) === 6 || isIP(ipv4) === 4) && Number(port) >= 1 && Number(port) <= 65_535;
  }, 'must be an address with an optional port, such as 127.0.0.1:5353 or "[::1]:53"');

/** A key with nothing after it counts as absent. */
function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  return z.preprocess(
    (value) =>
      typeof value === 'object' && value && !Array.isArray(value)
        ? Object.fromEntries(Object.entries(value).filter(([, member]) => member !== ''))
        : value || {},
    z.strictObject(shape, {
      error: ({ code }) => (code === 'invalid_type' ? 'must hold keys with values' : undefined),
    }),
  );
}

const dnsblParams = mapping({ domain, match: pattern.prefault('.*'), resolver: resolver.optional() });
const geoipParams = mapping({ paths: z.array(z.string().min(1)).min(1).default([DEFAULT_DATABASE]) });

const sourceFile = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ name, type: z.literal('dnsbl'), params: dnsblParams.prefault({}) }),
    z.strictObject({ name, type: z.literal('geoip'), params: geoipParams.prefault({}) }),
  ],
  {
    error: ({ code }: { code?: string }) =>
      code === 'invalid_union' ? `must be ${SOURCE_TYPES.join(' or ')}` : 'must hold name, type and params',
  },
);

export type DnsblParams = z.output<typeof dnsblParams>;
export type SourceFile = z.output<typeof sourceFile>;

/** Throws a `SourceFileError` with all that is wrong. */
export async function readSourceFile(path: string): Promise<SourceFile> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new SourceFileError(`it ${faultOf(error)}`);
  });
  try {
    return validate(sourceFile, parseYaml(decode(bytes)), 'it');
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const problems = Object.entries(error.body.details as object).map((problem) => problem.join(' '));
    throw new SourceFileError(problems.join('; '));
  }
}

/** UTF-8, or UTF-16 as Windows writes it. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new SourceFileError('it is not Unicode text; save it as UTF-8');
  }
}

function parseYaml(text: string): unknown {
  // Every value here is text, so that `name: no` and `match: 127.0` stay as they were written.
  const documents = parseAllDocuments(text, { schema: 'failsafe' });
  const [error] = documents.flatMap(({ errors }) => errors);
  // The rest of the message quotes the file, in which a DNSBL's domain may hold its key.
  if (error) throw new SourceFileError(`bad YAML: ${error.message.replace(/:?\n.*/s, '')}`);
  let values: unknown[];
  try {
    values = documents.map((document) => document.toJS() as unknown).filter(Boolean);
  } catch (cause) {
    throw new SourceFileError(`bad YAML: ${(cause as Error).message}`);
  }
  if (values.length > 1) throw new SourceFileError('it holds several documents; give each source a file');
  return values[0];
}
