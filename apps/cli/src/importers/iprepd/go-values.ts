/** Values as a Go program reads them from YAML and JSON. Each schema takes the scalar's text. */
import { z } from 'zod';

const MS_PER_UNIT: Readonly<Record<string, number>> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  μs: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
};
const DURATION_PART = /(\d+\.?\d*|\.\d+)(ns|[uµμ]s|ms|s|m|h)/g;

function scalar<T>(problem: string, parse: (text: string) => T | undefined): z.ZodType<T> {
  return z
    .string(problem)
    .transform((text) => parse(text.trim()))
    .refine((value) => value !== undefined, problem);
}

export const integer = scalar('must be a whole number', (text) => {
  const digits = text.replaceAll('_', '');
  if (/^0[0-7]+$/.test(digits)) return parseInt(digits, 8);
  return /^([+-]?\d{1,15}(\.0*)?|0x[\da-f]{1,12})$/i.test(digits) ? Number(digits) : undefined;
});

export const flag = scalar('must be true or false', (text) =>
  /^(true|yes|y|on)$/i.test(text) ? true : /^(false|no|n|off)$/i.test(text) ? false : undefined,
);

export const milliseconds = scalar('must be a duration above 0, such as 90s, 1h30m or 24h', (text) => {
  if (!/^\+?$/.test(text.replace(DURATION_PART, ''))) return undefined;
  const parts = [...text.matchAll(DURATION_PART)];
  const sum = parts.reduce((ms, [, count, unit = '']) => ms + Number(count) * (MS_PER_UNIT[unit] ?? 0), 0);
  return sum > 0 ? sum : undefined;
});

/** A struct: names in any letter case, and null for a field that isn't set. Unknown fields are passed on. */
export function struct<Shape extends z.ZodRawShape>(
  shape: Shape,
  problem = 'must be a section of settings',
): z.ZodType<z.output<z.ZodObject<Shape, z.core.$loose>>> {
  return z.preprocess(withLowerCaseNames, z.looseObject(shape, problem));
}

/** Two spellings of one section are joined, so that neither's credentials get lost. */
function withLowerCaseNames(value: unknown): unknown {
  if (!isMapping(value)) return value;
  const fields = new Map<string, unknown>();
  for (const [name, field] of Object.entries(value)) {
    if (field === null) continue;
    const earlier = fields.get(name.toLowerCase());
    fields.set(name.toLowerCase(), isMapping(earlier) && isMapping(field) ? { ...earlier, ...field } : field);
  }
  return Object.fromEntries(fields);
}

function isMapping(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
