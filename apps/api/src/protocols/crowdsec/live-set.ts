import { isAddress, PrefixList, PrefixTable, type Family, type Prefix } from '@irdb/addresses';
import type { LoadedFeed } from '../../state/read-model/feeds.js';
import { PatchedList } from '../../state/read-model/patched-list.js';
import type { PolicyList } from '../../state/read-model/policy-list.js';
import { BouncerSet } from './bouncer-set.js';

const ALL_ADDRESSES = ([4, 6] as Family[]).map((family): Prefix => ({
  family,
  length: 0,
  words: [0, 0, 0, 0],
}));
/** Searching one network for its addresses costs about as much as this many list entries cost in a full sweep. */
const SWEPT_PER_SEARCH = 16;

/** A policy's list between two builds: the entries that `list` is patching, and the feeds that went into them. */
export interface Build {
  readonly list: PolicyList;
  readonly entries: PatchedList;
  readonly feeds: readonly LoadedFeed[];
}

/**
 * The live set is what bouncers are to block according to this process's index. It consists of a policy's list and the
 * singles, which are the known single addresses inside the list's networks. Singles are needed because some bouncers
 * ignore networks.
 *
 * An address is known if it is listed on its own evidence, is in one of the policy's feeds, or was seen in an IPv6
 * subject. It is a single only while a network of the list covers it, so the allowlist and `max_entries` apply to
 * singles too.
 *
 * The set watches the list and the seen addresses, and marks each region in which singles may have changed. `refresh`
 * then searches only those regions. When the list is built anew, the set must be closed and replaced.
 */
export class LiveSet extends BouncerSet {
  private readonly singles: PatchedList;
  /** The regions, networks or single addresses, in which `singles` may be out of date. */
  private stale = new PrefixTable();
  private readonly markStale = (region: Prefix): void => void this.stale.add(region);

  /** From now on, `onChange` is called for each prefix that enters or leaves the set. */
  constructor(
    readonly build: Build,
    now: number,
    onChange: (entry: Prefix) => void,
  ) {
    const singles = new PatchedList(allSingles(build, now));
    super([build.entries, singles]);
    this.singles = singles;
    singles.onChange = onChange;
    build.entries.onChange = (entry) => {
      onChange(entry);
      if (!isAddress(entry)) this.markStale(entry);
    };
    build.list.onSubjectChange = (subject) => {
      if (isAddress(subject)) this.markStale(subject);
    };
    build.list.store.seen.watchers.add(this.markStale);
  }

  /** Brings the singles up to date. Call the list's `entries(now)` first, so that the list itself is up to date. */
  refresh(now: number): void {
    if (this.stale.size === 0) return;
    const { build, singles } = this;
    const isCovered = (address: Prefix): boolean =>
      (build.entries.around(address)?.length ?? Infinity) < address.length;
    const regions = [...this.stale.select(() => true)];
    this.stale = new PrefixTable();
    singles.replace(
      regions
        .filter((region) => !isAddress(region) || isCovered(region) || singles.has(region))
        .map((region) => ({ region, entries: PrefixList.from(singlesIn([region], build, now, isCovered)) })),
    );
  }

  /** Stops following the index. */
  close(): void {
    const { list, entries } = this.build;
    entries.onChange = list.onSubjectChange = undefined;
    list.store.seen.watchers.delete(this.markStale);
  }
}

function allSingles(build: Build, now: number): PrefixList {
  const list = build.entries.toList();
  const networks = list.filter((index) => !isAddress(list.at(index)));
  // If few of the list's entries are networks, each network is searched. Otherwise one sweep of everything is cheaper.
  const regions = networks.size * SWEPT_PER_SEARCH <= list.size ? networks : ALL_ADDRESSES;
  return PrefixList.from(singlesIn(regions, build, now, networks.cursor()));
}

/** The known addresses in these regions that `isCovered` accepts. An address can be yielded more than once. */
function* singlesIn(
  regions: Iterable<Prefix>,
  { list, feeds }: Build,
  now: number,
  isCovered: (address: Prefix) => boolean,
): Generator<Prefix> {
  for (const region of regions) {
    const fed = feeds.map(({ entries }) => {
      const { start, end } = entries.overlapping(region);
      return entries.slice(start, end);
    });
    for (const source of [list.subjectsIn(region, now), list.store.seen.within(region), ...fed]) {
      for (const each of source) if (isAddress(each) && isCovered(each)) yield each;
    }
  }
}
