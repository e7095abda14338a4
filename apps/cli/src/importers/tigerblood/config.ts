import { dirname } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { isMap, readConfigFile } from './config-file.js';

const PREFIX = 'TIGERBLOOD_';
const MAX_DEPTH = 32;

/** Variables with that prefix that belong to IRDB or to tigerblood-cli. */
const NOT_SETTINGS = new Set(['PORT', 'URL', 'HAWK_ID', 'HAWK_SECRET']);

/** A properties file writes one of these maps as a key for each entry: `hawk_credentials.root`. */
const MAP_ENTRY = /^(hawk_credentials|apikey_credentials|violation_penalties|exceptions)\.(.+)$/i;

export interface Setting {
  readonly value: unknown;
  /** Where a relative path in it starts. */
  readonly directory: string;
}

export type Pair = readonly [name: string, value: string];

/** Tigerblood's settings by their names in upper case. Its refusals name a setting, and never quote a value. */
export class Config {
  private constructor(readonly settings: ReadonlyMap<string, Setting>) {}

  /** As in Tigerblood, a variable replaces the file's whole setting, unless it is empty. */
  static async read(path: string | undefined, environment: NodeJS.ProcessEnv): Promise<Config> {
    const settings = path === undefined ? new Map<string, Setting>() : await fileSettings(path);
    for (const [variable, value] of Object.entries(environment)) {
      const name = variable.slice(PREFIX.length).toUpperCase();
      if (variable.startsWith(PREFIX) && value && !NOT_SETTINGS.has(name))
        settings.set(name, { value, directory: '.' });
    }
    return new Config(settings);
  }

  /** The setting as text, if it is one value. */
  text(name: string): string | undefined {
    return textOf(this.settings.get(name)?.value)?.trim();
  }

  isOn(name: string): boolean {
    const text = this.settings.has(name) ? this.text(name) : '';
    if (text !== undefined && /^(true|t|yes|y|on|1)$/i.test(text)) return true;
    if (text !== undefined && /^(false|f|no|n|off|0|)$/i.test(text)) return false;
    const hint = /^["']/.test(text ?? '') ? ', without quotes' : '';
    throw new CommandError('usage', `${name} must be true or false${hint}.`);
  }

  /** From a map, a map as JSON text, `a=1,b=2`, or a list of any of these. */
  pairs(name: string): Pair[] {
    const refuse = (): never => {
      throw new CommandError('usage', `${name} must be a map, or name=value pairs separated by commas.`);
    };
    const checked = (value: unknown): unknown => (isDeeperThan(MAX_DEPTH, value) ? refuse() : value);
    const read = (value: unknown): Pair[] => {
      if (value === undefined) return [];
      if (Array.isArray(value)) return value.flatMap(read);
      if (isMap(value)) return Object.entries(value).flatMap(([key, inner]) => flatten(key, inner));
      if (typeof value !== 'string') return refuse();
      if (/^\s*[{[]/.test(value)) return read(checked(parseJson(value) ?? refuse()));
      return value.split(',').flatMap((item): Pair[] => {
        const [key = '', ...rest] = item.split('=');
        // Without its `=`, an item may be the rest of a secret that has a comma in it.
        if (rest.length === 0 && !/^(aws)?$/i.test(key.trim())) refuse();
        return item.trim() === '' ? [] : [[key.trim(), rest.join('=').trim()]];
      });
    };
    return read(checked(this.settings.get(name)?.value));
  }
}

async function fileSettings(path: string): Promise<Map<string, Setting>> {
  const settings = new Map<string, Setting>();
  const directory = dirname(path);
  for (const [key, value] of Object.entries(await readConfigFile(path))) {
    const [, map, entry] = MAP_ENTRY.exec(key) ?? [];
    const name = (map ?? key).toUpperCase();
    const earlier = settings.get(name)?.value;
    if (entry !== undefined) settings.set(name, { value: [earlier, { [entry]: value }].flat(), directory });
    else if (earlier !== undefined)
      throw new CommandError('usage', `Cannot read ${path}: ${name} is set twice.`);
    else if (value !== null) settings.set(name, { value, directory });
  }
  return settings;
}

/** TOML reads the key `login.failed` as a map in a map, so those are joined again. */
function flatten(key: string, value: unknown): Pair[] {
  if (Array.isArray(value)) return value.flatMap((item) => flatten(key, item));
  if (!isMap(value) || Object.keys(value).length === 0) return [[key, textOf(value) ?? '']];
  return Object.entries(value).flatMap(([part, inner]) => flatten(`${key}.${part}`, inner));
}

/** By an alias, a YAML value can even hold itself. */
function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  const isScalar = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  return isScalar ? String(value) : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
