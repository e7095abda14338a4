import { dirname, resolve } from 'node:path';
import type { Prefix } from '@irdb/addresses';
import { parse, TomlError } from 'smol-toml';
import { decodeText } from '../text-file.js';
import { readDetectors, type Chosen } from './detector-tables.js';
import { Table } from './table.js';
import { count, logFormat, networks, text } from './values.js';

export interface Config extends Chosen {
  /** Absolute. */
  readonly logs: readonly string[];
  readonly journal: boolean;
  readonly logFormats: readonly string[];
  readonly trustedProxies: readonly Prefix[] | undefined;
  readonly ignored: readonly Prefix[];
  readonly ipv6Prefix: number | undefined;
}

/** Reads the TOML of the file at `path`. An empty one gives the defaults. Throws an Error that names line or key. */
export function parseConfig(bytes: Buffer, path: string): Config {
  const table = new Table(parseToml(decodeText(bytes, 'The file')));
  table.allowOnly([
    'logs',
    'journal',
    'log_formats',
    'trusted_proxies',
    'ignore',
    'ipv6_prefix',
    'detectors',
  ]);
  const chosen = readDetectors(table.tables('detectors'));
  if (chosen.detectors.length === 0)
    table.fail('detectors', 'All are turned off, so nothing would ever be flagged.');
  return {
    ...chosen,
    logs: table.list('logs', (log) => resolve(dirname(path), text(log))) ?? [],
    journal: table.flag('journal') ?? false,
    logFormats: table.list('log_formats', logFormat) ?? [],
    trustedProxies: table.list('trusted_proxies', networks)?.flat(),
    ignored: table.list('ignore', networks)?.flat() ?? [],
    ipv6Prefix: table.one('ipv6_prefix', count),
  };
}

function parseToml(source: string): Record<string, unknown> {
  try {
    // Read as it is, a file with CR alone for its line ends would be one comment, and all of it passed over.
    return parse(source.replace(/\r\n?/g, '\n'));
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    const [problem = ''] = cause.message.replace(/^Invalid TOML document: /, '').split('\n');
    const hint = problem.includes('escape')
      ? ' Put a pattern in single quotes, where a backslash is itself.'
      : '';
    throw new Error(`Line ${cause.line} is not valid TOML: ${problem}.${hint}`, { cause });
  }
}
