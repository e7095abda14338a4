import { dirname, resolve } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { parseDocument } from 'yaml';
import { z } from 'zod';
import { readText } from '../read-file.js';
import { flag, integer, milliseconds, struct } from './go-values.js';

const LIST = 'must be a list';

// An entry with no value may be `name:secret` without its space, so it is never named.
const secrets = z
  .record(z.string(), z.unknown(), 'must have a line "name: secret" for each client')
  .refine(
    (entries) => Object.values(entries).every((secret) => typeof secret === 'string'),
    'has an entry that is not "name: secret"',
  )
  .transform((entries) => Object.entries(entries as Record<string, string>))
  .default([]);

/** What IRDB can use of each section. */
export const SECTIONS = {
  auth: {
    hawk: secrets,
    apikey: secrets,
    rohawk: secrets,
    roapikey: secrets,
    disableauth: flag.default(false),
  },
  violation: {
    name: z.string('must be text'),
    penalty: integer.default(0),
    decreaselimit: integer.default(0),
  },
  decay: { points: integer.default(0), interval: milliseconds },
  exceptions: { file: z.array(z.string('must be a path'), LIST).default([]), aws: flag.default(false) },
};

export const SETTINGS = {
  auth: struct(SECTIONS.auth).prefault({}),
  ip6prefix: integer.default(0),
  violations: z.array(struct(SECTIONS.violation), LIST).default([]),
  decay: struct(SECTIONS.decay).optional(),
  exceptions: struct(SECTIONS.exceptions).prefault({}),
};

const configSchema = struct(SETTINGS, "must hold iprepd's settings");

export type Config = z.output<typeof configSchema>;

/** Reads an `iprepd.yaml`. Its errors give the place of a problem, never the text there. */
export async function readConfig(path: string): Promise<Config> {
  const result = configSchema.safeParse(parseYaml(path, await readText(path)));
  if (!result.success) {
    const problems = result.error.issues.map((issue) => `${issue.path.join('.') || 'it'} ${issue.message}`);
    throw new CommandError('usage', `Cannot use ${path}: ${problems.join('; ')}.`);
  }
  const { exceptions } = result.data;
  const file = exceptions.file.map((name) => resolve(dirname(path), name));
  return { ...result.data, exceptions: { ...exceptions, file } };
}

function parseYaml(path: string, text: string): unknown {
  // Every scalar stays text, so that a key such as 0123 or 1e5 is not turned into a number.
  const options = {
    schema: 'failsafe',
    customTags: ['null' as const],
    merge: true,
    logLevel: 'error' as const,
  };
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), options);
  // Left unquoted, a secret that starts with ! is a tag, which the parser only warns of.
  const [error] = [
    ...document.errors,
    ...document.warnings.filter(({ message }) => /^Unresolved tag: !/.test(message)),
  ];
  if (error) {
    const place = error.linePos ? ` at line ${error.linePos[0].line}, column ${error.linePos[0].col}` : '';
    const kind = error.code.toLowerCase().replaceAll('_', ' ');
    throw new CommandError('usage', `${path} is not valid YAML${place}: ${kind}.`);
  }
  try {
    return document.toJS();
  } catch {
    throw new CommandError(
      'usage',
      `${path} has an alias that can't be resolved. Quote a value that starts with *.`,
    );
  }
}
