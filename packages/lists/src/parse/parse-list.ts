import { Collector } from './collector.js';
import { decodeList } from './decode.js';
import { isJson, readJsonList } from './json-list.js';
import { resemblesMessage } from './message.js';
import type { ParsedList, ParseOptions } from './parsed-list.js';
import { readTextList } from './text-list.js';

/**
 * Reads a list file in any of the forms in docs/reference/list-files.md. A line that is damaged, or has two possible
 * meanings, is skipped whole and reported: what could be picked out of it is probably somebody else's address.
 *
 * Throws a ListError if the file can't be used at all. A file with no entries is not an error.
 */
export function parseList(bytes: Uint8Array, options: ParseOptions): ParsedList {
  const text = decodeList(bytes);
  const collector = new Collector(options);
  if (isJson(text)) readJsonList(text, collector);
  else readTextList(text, collector);
  const list = collector.finish();
  return { ...list, resemblesMessage: list.count === 1 && resemblesMessage(text) };
}
