import { formatPrefix, parsePrefix, type Prefix, type PrefixTable } from '@irdb/addresses';

export interface Scope {
  /** The rows to look at, in list order. */
  readonly rows: Uint32Array;
  /** Which of them match, where not all do. */
  readonly matches?: (prefix: Prefix, row: number) => boolean;
}

/**
 * The subjects that a search text stands for. A CIDR finds those inside and around it. Other text finds
 * those that start with it and, if it is a whole address, those around that.
 */
export function scopeOf(table: PrefixTable, text: string): Scope {
  if (text === '') return { rows: table.sortedRows() };
  const exact = parsePrefix(text);
  const around = exact ? table.containing(exact).reverse() : [];
  if (exact && text.includes('/')) return { rows: join(around, table.within(exact)) };

  const start = text.toLowerCase();
  const network = networkOf(start);
  // Where the text is too short to narrow the search, the first octet decides, and nothing need be formatted.
  const octets = /[.:]/.test(start)
    ? undefined
    : Array.from({ length: 256 }, (_, octet) => String(octet).startsWith(start));
  const startsWith = (prefix: Prefix): boolean =>
    octets && prefix.family === 4
      ? octets[prefix.words[0] >>> 24] === true
      : formatPrefix(prefix).startsWith(start);
  return {
    rows: join(around, network ? table.within(network) : table.sortedRows()),
    matches: (prefix, row) => around.includes(row) || startsWith(prefix),
  };
}

/** The network that the complete groups of a text narrow the search to. */
function networkOf(start: string): Prefix | undefined {
  if (start.includes(':'))
    return parsePrefix(`${start.slice(0, start.indexOf(':'))}::/16`) ?? parsePrefix('::/0');
  const octets = start.split('.').slice(0, -1).slice(0, 3);
  return octets.length
    ? parsePrefix(`${[...octets, 0, 0, 0].slice(0, 4).join('.')}/${octets.length * 8}`)
    : undefined;
}

function join(around: readonly number[], inside: Uint32Array): Uint32Array {
  const outside = around.filter((row) => !inside.includes(row));
  const rows = new Uint32Array(outside.length + inside.length);
  rows.set(outside);
  rows.set(inside, outside.length);
  return rows;
}
