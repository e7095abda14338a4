import { IncomingMessage } from 'node:http';
import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import { validationFailed } from './api-error.js';
import { readJson } from './body.js';
import { findUnstorable } from './storable.js';

const MAX_DETAILS = 20;

const cleaners = new WeakSet<z.ZodType>();

/** Marks a schema that makes whatever it is given storable, so that such input is not refused before it gets there. */
export function cleaning<Schema extends z.ZodType>(schema: Schema): Schema {
  cleaners.add(schema);
  return schema;
}

/** Validates each `@Body`, `@Query` and `@Param` against the zod schema that also documents it. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    if (value instanceof IncomingMessage) return readJson(value).then((body) => validate(schema, body, type));
    return validate(schema, value, data ?? type);
  }
}

/** Parses `value`, or answers 400. A problem with the value as a whole is listed under `name`. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, name: string): T {
  const fieldOf = (path: readonly PropertyKey[]): string => path.join('.') || name;

  const unstorable = cleaners.has(schema) ? undefined : findUnstorable(value);
  if (unstorable) throw validationFailed({ [fieldOf(unstorable.path.slice(0, 4))]: unstorable.message });

  const result = schema.safeParse(value);
  if (result.success) return result.data;

  const details = new Map<string, string>();
  for (const issue of result.error.issues.slice(0, MAX_DETAILS)) {
    const isUnknown = issue.code === 'unrecognized_keys';
    const paths = isUnknown
      ? issue.keys.slice(0, MAX_DETAILS).map((key) => [...issue.path, key])
      : [issue.path];
    for (const field of paths.map(fieldOf)) if (!details.has(field)) details.set(field, issue.message);
  }
  throw validationFailed(Object.fromEntries(details));
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  object: 'an object',
  record: 'an object',
};

const UNITS: Readonly<Record<string, string>> = { string: ' characters long', array: ' items long' };

/** Words zod's issues so that they read on from the field's name. */
function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}`;
    case 'too_small':
      if (issue.origin in UNITS && issue.minimum === 1) return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${String(issue.minimum)}${UNITS[issue.origin] ?? ''}`;
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${String(issue.maximum)}${UNITS[issue.origin] ?? ''}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    case 'unrecognized_keys':
      return 'is not a known field';
    default:
      return undefined;
  }
}

z.config({ customError: wordIssue });
