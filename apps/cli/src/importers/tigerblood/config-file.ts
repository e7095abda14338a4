import { basename } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { getProperties } from 'properties-file';
import { parse as parseToml, TomlError } from 'smol-toml';
import { parse as parseYaml, parseDocument, YAMLError } from 'yaml';
import { readText } from '../read-file.js';
import { HclError, parseHcl } from './hcl.js';

interface Format {
  readonly name: string;
  readonly parse: (text: string) => unknown;
}

/** Every scalar stays text, so that a secret such as 0123 or 1e5 comes over as it is written. */
const YAML: Format = {
  name: 'YAML',
  parse: (text) =>
    parseYaml(text, { schema: 'failsafe', customTags: ['null'], merge: true, logLevel: 'error' }) as unknown,
};
const PROPERTIES: Format = { name: 'a properties file', parse: getProperties };

const FORMATS = new Map<string, Format>([
  ['yml', YAML],
  ['yaml', YAML],
  ['json', { name: 'JSON', parse: (text) => JSON.parse(text) as unknown }],
  ['toml', { name: 'TOML', parse: (text) => parseToml(text, { integersAsBigInt: true }) }],
  ['hcl', { name: 'HCL', parse: parseHcl }],
  ['properties', PROPERTIES],
  ['props', PROPERTIES],
  ['prop', PROPERTIES],
]);

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** The file's keys and values. Its last known extension gives the format, so `config.yml.example` is YAML. */
export async function readConfigFile(path: string): Promise<Record<string, unknown>> {
  const refuse = (problem: string): CommandError =>
    new CommandError('usage', `Cannot read ${path}: ${problem}.`);
  const extensions = basename(path).toLowerCase().split('.').slice(1);
  const format = extensions.flatMap((extension) => FORMATS.get(extension) ?? []).at(-1);
  if (!format)
    throw refuse('its name must end in .yml, .yaml, .json, .toml, .hcl or .properties, to tell its format');

  const text = (await readText(path)).replaceAll(/\r\n?/g, '\n');
  let content: unknown;
  try {
    content = text.trim() === '' ? undefined : format.parse(text);
  } catch (error) {
    // The parsers' own messages quote the text, and it holds secrets.
    throw refuse(`it is not valid ${format.name}${placeOf(error, text)}`);
  }
  if (!isMap(content)) throw refuse('it holds no settings');
  return content;
}

function placeOf(error: unknown, text: string): string {
  if (error instanceof TomlError) return ` at line ${error.line}`;
  if (error instanceof HclError) return ` at line ${lineAt(text, error.offset)}`;
  if (error instanceof YAMLError)
    return ` at line ${lineAt(text, error.pos[0])} (${error.code.toLowerCase().replaceAll('_', ' ')})`;
  if (!(error instanceof SyntaxError)) return '';
  // Node gives no place for a stray word in JSON. The YAML parser, which reads JSON too, finds it.
  const offset =
    / at position (\d+)/.exec(error.message)?.[1] ??
    parseDocument(text, { schema: 'json' }).errors[0]?.pos[0];
  return offset === undefined ? '' : ` at line ${lineAt(text, Number(offset))}`;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
