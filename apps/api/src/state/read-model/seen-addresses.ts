import { contains, KEY_BYTES, PrefixTable, type Prefix } from '@irdb/addresses';
import { fromHexKey } from '../../platform/database/keys.js';
import { MAX_SEEN_ADDRESSES } from '../../platform/database/seen-rows.js';

const ONE_KEY = new RegExp(`.{${2 * KEY_BYTES}}`, 'g');

/** A subject's addresses as hex keys, the latest first: either all of them, or those that a commit has added. */
export type SeenUpdate =
  { readonly all: readonly string[] } | { readonly latest: readonly string[] | undefined };

/** The exact addresses that were last reported or banned in each IPv6 subject. They list nothing by themselves. */
export class SeenAddresses {
  /** Each is told of every address that comes or goes. */
  readonly watchers = new Set<(address: Prefix) => void>();
  private readonly subjects = new PrefixTable();
  /** By row of `subjects`, the hex keys in one string, which takes far less memory than an array. */
  private readonly keys: string[] = [];
  /** No subject has a longer prefix. */
  private longest = 0;

  /** Puts new addresses before the old ones as `seenUpsert` does, so the index needn't read its own commits. */
  update(subject: Prefix, update: SeenUpdate): void {
    if (subject.family === 4) return;
    const row = this.subjects.rowOf(subject);
    const before = this.keysAt(row);
    const latestFirst = 'all' in update ? update.all : [...(update.latest ?? []), ...before];
    const after = [...new Set(latestFirst)].slice(0, MAX_SEEN_ADDRESSES);
    if (after.length > 0) {
      this.keys[this.subjects.add(subject)] = after.join('');
      this.longest = Math.max(this.longest, subject.length);
    } else if (row >= 0) {
      this.subjects.remove(row);
      this.keys[row] = '';
    }
    for (const watcher of this.watchers) {
      for (const key of before) if (!after.includes(key)) watcher(fromHexKey(key));
      for (const key of after) if (!before.includes(key)) watcher(fromHexKey(key));
    }
  }

  /** In no particular order. After a change of `IPV6_PREFIX`, an address can come twice. */
  *within(region: Prefix): Generator<Prefix> {
    if (region.family === 4) return;
    // Looking inside a region sorts the table after each change, and nothing lies inside a usual subject.
    const inner = region.length < this.longest ? this.subjects.within(region) : [];
    for (const row of new Set([...this.subjects.containing(region), ...inner])) {
      for (const key of this.keysAt(row)) {
        const address = fromHexKey(key);
        if (contains(region, address)) yield address;
      }
    }
  }

  private keysAt(row: number): string[] {
    return (row < 0 ? undefined : this.keys[row]?.match(ONE_KEY)) ?? [];
  }
}
