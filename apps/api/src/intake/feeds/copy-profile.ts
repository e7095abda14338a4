import { fromKey, KEY_BYTES } from '@irdb/addresses';
import type { ParsedList } from '@irdb/lists';
import { z } from 'zod';
import { Pacer } from '../../platform/time/pacer.js';

/** `share` is the part of the family's whole address space that the entries cover, from 0 to 1. */
const extent = z.object({ entries: z.int(), share: z.number() });

/** What is kept about a copy, in order to judge the one that comes after it. */
export const copyProfile = z.object({
  4: extent,
  6: extent,
  /** The file's lines that were meant as entries, and those of them that could not be read. */
  lines: z.int(),
  unreadable: z.int(),
  resemblesMessage: z.boolean(),
});

export type CopyProfile = z.output<typeof copyProfile>;

const KEYS_BETWEEN_PAUSES = 5000;

/** The list's entries must not overlap. */
export async function profileOf(list: ParsedList): Promise<CopyProfile> {
  const extents = { 4: { entries: 0, share: 0 }, 6: { entries: 0, share: 0 } };
  const pacer = new Pacer();
  for (let at = 0; at < list.count; at++) {
    const { family, length } = fromKey(list.keys, at * KEY_BYTES);
    extents[family].entries++;
    extents[family].share += 2 ** -length;
    if (at % KEYS_BETWEEN_PAUSES === 0) await pacer.breathe();
  }
  const { lineTotal: lines, unreadableTotal: unreadable, resemblesMessage } = list;
  return { ...extents, lines, unreadable, resemblesMessage };
}
