import { contains, KEY_BYTES, PrefixTable, type Prefix } from '@irdb/addresses';
import { fromHexKey } from '../../platform/database/keys.js';
import { MAX_SEEN_ADDRESSES } from '../../platform/database/seen-rows.js';

const ONE_KEY = new RegExp(`.{${2 * KEY_BYTES}}`, 'g');

/**
 * A subject's addresses as hex keys, the latest first. `all` replaces the addresses that are held. `latest` has only
 * the addresses that one commit has seen, which go in front of the others.
 */
export type SeenUpdate =
  { readonly all: readonly string[] } | { readonly latest: readonly string[] | undefined };

/**
 * The exact addresses that were last reported or banned in each IPv6 subject, which is usually a /64. They never cause
 * a listing. They are kept for the CrowdSec bouncers that ignore networks.
 */
export class SeenAddresses {
  /** Each watcher is called for every address that is added or dropped. */
  readonly watchers = new Set<(address: Prefix) => void>();
  private readonly subjects = new PrefixTable();
  /**
   * By row of `subjects`, the addresses' hex keys joined into one string, which takes far less memory than an array.
   */
  private readonly keys: string[] = [];
  /** An upper bound on the prefix length of the subjects. */
  private longest = 0;

  /**
   * This must order and trim the addresses just as `seenUpsert` does in SQL, because the index applies the commits of
   * its own process without reading them back.
   */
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

  /**
   * The seen addresses inside a region, in no particular order. After a change of `IPV6_PREFIX`, an address can belong
   * to two subjects, and is then yielded twice.
   */
  *within(region: Prefix): Generator<Prefix> {
    if (region.family === 4) return;
    // `subjects.within` has to sort the table after every change. It is skipped if the region is too small to have
    // another subject inside it, which is the usual case.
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
