/** Lets examples be written as text. */
import { formatPrefix, parsePrefix, PrefixList, type Prefix } from '../src/index.js';
import type { TaggedPrefix } from './model.js';

export function cidr(text: string): Prefix {
  const prefix = parsePrefix(text);
  if (!prefix) throw new Error(`Not a prefix: ${text}`);
  return prefix;
}

export const listOf = (...texts: string[]) => PrefixList.from(texts.map(cidr));

export const textsOf = (prefixes: Iterable<Prefix>) => Array.from(prefixes, formatPrefix);

export function entriesOf(list: PrefixList): TaggedPrefix[] {
  return Array.from(list, (prefix, index) => ({ prefix, tag: list.tagAt(index) }));
}
