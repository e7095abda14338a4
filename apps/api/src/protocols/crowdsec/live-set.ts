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
/** Searching one network for its addresses costs about as much as sweeping this many entries. */
const SWEPT_PER_SEARCH = 16;

/** One build of a policy's list, and what it was built from. */
export interface Build {
  readonly list: PolicyList;
  readonly entries: PatchedList;
  readonly feeds: readonly LoadedFeed[];
}

/**
 * What the index wants bouncers to hold: a policy's list, and the single addresses that are known inside its
 * networks, since some bouncers ignore networks. An address is known if it is listed in its own right, is an
 * entry of a feed, or was seen in an IPv6 subject. It is taken only while an entry of the list covers it, so the
 * allowlist and `max_entries` hold for it too.
 */
export class LiveSet extends BouncerSet {
  private readonly singles: PatchedList;
  /** The networks and addresses in which `singles` may be out of date. */
  private stale = new PrefixTable();
  private readonly markStale = (region: Prefix): void => void this.stale.add(region);

  /** `onChange` is told of each entry that comes or goes from now on. */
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

  /** Brings the single addresses level with the list, which must have been read at `now`. */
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
  const regions = networks.size * SWEPT_PER_SEARCH <= list.size ? networks : ALL_ADDRESSES;
  return PrefixList.from(singlesIn(regions, build, now, networks.cursor()));
}

/** The known addresses in these regions that a network covers, some of them twice. */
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
