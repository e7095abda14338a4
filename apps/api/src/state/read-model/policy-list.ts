import { MAPPED_IPV4, PrefixList, SPECIAL_USE, type ChunkedList, type Prefix } from '@irdb/addresses';
import { listedUntil, termsOf, type Evidence } from '@irdb/rules';
import { Pacer } from '../../platform/time/pacer.js';
import { fitInto, priorityOf } from './capacity.js';
import { Deadlines } from './deadlines.js';
import type { NamedPolicy, Definitions } from './definitions.js';
import { chosenBy, type Feeds, type LoadedFeed } from './feeds.js';
import { PatchedList } from './patched-list.js';
import type { SubjectStore } from './subject-store.js';

/** Two counters that rise whenever a list may have changed. While a counter stands still, a cached copy is good. */
export interface ListVersion {
  /** Rises when the addresses in the list may have changed. */
  readonly entries: number;
  /** Rises with `entries`, and also when the score or the expiry of a listed subject may have changed. */
  readonly details: number;
}

/** An edition is a list as it stood at one moment. It never changes, so it can be rendered across pauses. */
export interface Edition {
  /** The list's entries. Each carries a tag that names the subject or the feed that it comes from: see `FEED_TAG`. */
  readonly chunks: ChunkedList;
  /** The same entries in one piece. Reading this property may copy the whole list. */
  readonly entries: PrefixList;
  /** How many entries `max_entries` left out. */
  readonly omitted: number;
  readonly feeds: readonly LoadedFeed[];
}

/** What a list is made from. What is spared and the feeds can change in a list's life, but the definitions can't. */
export interface Sources {
  readonly definitions: Definitions;
  readonly store: SubjectStore;
  readonly feeds: Feeds;
  sparedAt(now: number): PrefixList;
}

/** Patching the list for one subject costs about as much as this many subjects cost in a build. */
const SWEPT_PER_PATCH = 64;
/** However small the store is, up to this many changed subjects are patched in without a new build. */
const ALWAYS_PATCHED = 1000;
const EVALUATED_PER_STEP = 4096;

/**
 * One policy's list, kept up to date at the cost of what changes.
 *
 * To evaluate a subject is to work out the moment at which the policy stops listing it. That moment doesn't depend on
 * the clock, so it is kept in `until`, and a report costs a single evaluation. Expiry needs no timer: each read first
 * looks for the moments that have passed.
 *
 * The list's entries are the listed subjects and the policy's feeds, less special-use space and what is spared: the
 * allowlist and the protected addresses. They are brought up to date when they are read, in one of two ways:
 *
 * - A patch works out again only the regions where subjects came or went. A region is the prefix of such a subject.
 * - A build makes the whole list anew, in one sweep over all subjects. It is needed when a feed changes, when a
 *   listed address starts or stops being spared, when the clock is set back, when very many subjects have changed, and
 *   after any change to a full list, which is a list that `max_entries` cuts short.
 *
 * `entries` returns the list that is being patched, for reads that don't pause. `edition` returns an immutable copy,
 * which shares its unchanged chunks with the edition before.
 */
export class PolicyList {
  readonly definitions: Definitions;
  readonly store: SubjectStore;
  /**
   * Called for each subject that starts or stops being listed, even if it lies inside a listed network and so changes
   * no entry of the list. It may be called for other subjects too, and may miss changes that a new build takes in.
   */
  onSubjectChange: ((subject: Prefix) => void) | undefined;
  /** By the subject's row in the store, the moment at which the policy stops listing the subject. */
  private readonly until = new Deadlines();
  private readonly counters = { entries: 0, details: 0 };
  /** All expiries up to this time have been noticed. If the clock shows an earlier time, it has been set back. */
  private asOf = 0;
  /** When a block or a ban next ends in a full list. The subject's priority then drops, so the cut is made again. */
  private nextReshuffle = Infinity;
  private spared = PrefixList.EMPTY;
  /** What is taken out of the list: the spared addresses, and the ranges that the policy never lists. */
  private holes: PrefixList | undefined;
  private feeds: readonly LoadedFeed[] = [];
  /**
   * The list's entries, or undefined if the next read has to build them. `pending` holds the subjects that came or went
   * since the last patch.
   */
  private built: { entries: PatchedList; omitted: number; pending: Prefix[] } | undefined;
  private latest: { version: number; edition: Edition } | undefined;
  /**
   * By family, an upper bound on the prefix length of the listed subjects. A region of at least this length can have no
   * other listed subject inside it, which saves a search.
   */
  private readonly longest = { 4: 0, 6: 0 };
  /** A new list evaluates the store's rows from the last to the first. The rows below this number are still to do. */
  private unevaluated: number;
  private preparing: Promise<void> | undefined;

  constructor(
    readonly policy: NamedPolicy,
    private readonly sources: Sources,
  ) {
    ({ definitions: this.definitions, store: this.store } = sources);
    this.unevaluated = this.store.table.rowLimit;
  }

  get isPrepared(): boolean {
    return this.unevaluated === 0;
  }

  /**
   * Evaluates every subject, pausing so that other requests can run. A read that comes before this has finished is
   * still right, but evaluates the remaining subjects without a pause.
   */
  prepare(): Promise<void> {
    return (this.preparing ??= this.evaluateInSlices());
  }

  subjectChanged(row: number, prefix: Prefix, evidence: Evidence): void {
    const wasListed = this.asOf < this.until.get(row);
    const isListed = this.asOf < this.evaluate(row, evidence);
    if (!isListed && !wasListed) return;
    // In a full list, any change to a subject's priority can win or lose it a place.
    if (isListed !== wasListed || this.built?.omitted) this.noteChange(prefix);
    this.counters.details++;
  }

  /**
   * Takes note of expiries and of changes to the feeds or to what is spared, and returns the counters. This is cheap,
   * because it neither patches nor builds. The returned object goes on changing, so copy the number that you need.
   */
  version(now: number): ListVersion {
    if (!this.isPrepared) this.evaluateNext(Infinity);
    const feeds = chosenBy(this.policy, this.sources.feeds);
    const hasNewFeeds =
      feeds.length !== this.feeds.length ||
      feeds.some((feed, at) => feed.entries !== this.feeds[at]?.entries);
    const isSetBack = now < this.asOf;
    const hasNewHoles = this.spare(this.sources.sparedAt(now), now);
    if (now >= this.nextReshuffle || isSetBack || hasNewHoles || hasNewFeeds) {
      this.built = undefined;
      this.nextReshuffle = Infinity;
      this.feeds = feeds;
      this.until.forgetPassed();
      this.until.passed(now, now);
      this.asOf = now;
      this.counters.entries++;
      this.counters.details++;
    } else if (now >= this.until.next) {
      const expired = this.until.passed(this.asOf, now);
      for (const row of expired) this.noteChange(this.store.table.prefixAt(row));
      if (expired.length > 0) this.counters.details++;
      this.asOf = now;
    }
    return this.counters;
  }

  /** The list as it stands at `now`. After a patch, a new edition copies only the chunks that the patch touched. */
  edition(now: number): Edition {
    const version = this.version(now).entries;
    if (this.latest?.version !== version) {
      const { entries, omitted } = this.current(now);
      this.latest = { version, edition: editionOf(entries.toChunks(), omitted, this.feeds) };
    }
    return this.latest.edition;
  }

  /**
   * The list's entries at `now`. Each call returns the same object, patched in place, until the list is built anew. The
   * old object is then left as it was, so a caller can compare it with the new one.
   */
  entries(now: number): PatchedList {
    this.version(now);
    return this.current(now).entries;
  }

  /**
   * The subjects in a region that the policy lists on their own evidence, whatever the allowlist says. Call `entries`
   * first, so that every subject has been evaluated.
   */
  *subjectsIn(region: Prefix, now: number): Generator<Prefix> {
    const { table } = this.store;
    const rows = region.length < this.longest[region.family] ? table.within(region) : [table.rowOf(region)];
    for (const row of rows) if (row >= 0 && now < this.until.get(row)) yield table.prefixAt(row);
  }

  /**
   * Takes on the addresses that are spared from now on, and says whether that can change the list. It usually can't,
   * since nothing is held against most hosts that join and most places from which operators sign in.
   */
  private spare(spared: PrefixList, now: number): boolean {
    const before = this.spared;
    if (spared === before) return false;
    this.spared = spared;
    this.holes = undefined;
    const changed = spared.difference(before).union(before.difference(spared));
    return changed.size > ALWAYS_PATCHED || [...changed].some((region) => this.listsAnyOf(region, now));
  }

  /** Whether a subject or a feed would list some address of the region, if nothing were spared. */
  private listsAnyOf(region: Prefix, now: number): boolean {
    return (
      this.isInsideListedNetwork(region, now) ||
      !this.subjectsIn(region, now).next().done ||
      this.feeds.some(({ entries }) => entries.overlaps(region))
    );
  }

  /**
   * Even with `includePrivate`, the IPv4-mapped range is taken out, because some firewalls read an IPv6 entry that
   * contains this range as covering all of IPv4.
   */
  private currentHoles(): PrefixList {
    return (this.holes ??= this.spared.union(this.policy.includePrivate ? MAPPED_IPV4 : SPECIAL_USE));
  }

  private async evaluateInSlices(): Promise<void> {
    const pacer = new Pacer();
    while (!this.isPrepared) {
      this.evaluateNext(EVALUATED_PER_STEP);
      await pacer.breathe();
    }
  }

  /** A row that is not in use has no evidence, and so is not listed. */
  private evaluateNext(count: number): void {
    const first = Math.max(0, this.unevaluated - count);
    for (let row = first; row < this.unevaluated; row++) this.evaluate(row, this.store.evidenceAt(row));
    this.unevaluated = first;
  }

  private evaluate(row: number, evidence: Evidence): number {
    const until = listedUntil(termsOf(evidence, this.policy, this.definitions));
    this.until.set(row, until);
    if (until > 0) {
      const { family, length } = this.store.table.prefixAt(row);
      this.longest[family] = Math.max(this.longest[family], length);
    }
    return until;
  }

  private noteChange(subject: Prefix): void {
    this.onSubjectChange?.(subject);
    this.counters.entries++;
    if (!this.built) return;
    const { pending, omitted } = this.built;
    if (omitted || pending.push(subject) > ALWAYS_PATCHED + this.store.table.size / SWEPT_PER_PATCH) {
      this.built = undefined;
    }
  }

  private current(now: number): { entries: PatchedList; omitted: number } {
    if (this.built?.pending.length) {
      const { entries, pending } = this.built;
      const regions = [...PrefixList.from(pending.splice(0))].filter(
        (region) => !this.isInsideListedNetwork(region, now),
      );
      entries.replace(regions.map((region) => ({ region, entries: this.entriesIn(region, now) })));
      if (entries.size > (this.policy.maxEntries ?? Infinity)) this.built = undefined;
    }
    return (this.built ??= { ...this.build(now), pending: [] });
  }

  /** Whether a wider subject or feed entry is listed around the region. If so, no change inside it alters the list. */
  private isInsideListedNetwork(region: Prefix, now: number): boolean {
    const { table } = this.store;
    const own = table.rowOf(region);
    return (
      table.containing(region).some((row) => row !== own && now < this.until.get(row)) ||
      this.feeds.some(({ entries }) => {
        const index = entries.indexOf(region);
        return index >= 0 && entries.at(index).length < region.length;
      })
    );
  }

  /** The entries that `build` would put inside a region. The region must not lie inside a wider listed network. */
  private entriesIn(region: Prefix, now: number): PrefixList {
    const { table } = this.store;
    const isListed = (row: number): boolean => row >= 0 && now < this.until.get(row);
    const own = table.rowOf(region);
    const mayHoldOthers = !isListed(own) && region.length < this.longest[region.family];
    const rows = (mayHoldOthers ? [...table.within(region)] : [own]).filter(isListed);
    const listed = PrefixList.from(
      rows.map((row) => table.prefixAt(row)),
      (position) => rows[position] ?? 0,
    );
    const partOf = (list: PrefixList): PrefixList => {
      const { start, end } = list.overlapping(region);
      return list.slice(start, end);
    };
    return this.feeds
      .reduce((all, feed) => all.union(partOf(feed.entries)), listed)
      .subtract(partOf(this.currentHoles()));
  }

  private build(now: number): { entries: PatchedList; omitted: number } {
    const { policy, feeds } = this;
    const listed = this.store.table.select((row) => now < this.until.get(row));
    this.nextReshuffle = Infinity;

    const wanted = feeds.reduce((all, feed) => all.union(feed.entries), listed).subtract(this.currentHoles());
    const entries =
      policy.maxEntries !== null && wanted.size > policy.maxEntries
        ? this.cut(wanted, policy.maxEntries, now)
        : wanted;
    return { entries: new PatchedList(entries), omitted: wanted.size - entries.size };
  }

  private cut(wanted: PrefixList, maxEntries: number, now: number): PrefixList {
    const { table } = this.store;
    return fitInto(maxEntries, wanted, {
      rows: table.sortedRows().filter((row) => now < this.until.get(row)),
      rowLimit: table.rowLimit,
      entriesOf: (row) => wanted.overlapping(table.prefixAt(row)),
      priorityAt: (row) => {
        const terms = termsOf(this.store.evidenceAt(row), this.policy, this.definitions);
        // When its block or ban ends, a subject may stay listed for another reason, but with a lower priority.
        for (const end of [terms.manual_block, terms.reputation]) {
          if (now < end) this.nextReshuffle = Math.min(this.nextReshuffle, end);
        }
        return priorityOf(terms, now);
      },
    });
  }
}

function editionOf(chunks: ChunkedList, omitted: number, feeds: readonly LoadedFeed[]): Edition {
  return {
    chunks,
    omitted,
    feeds,
    get entries() {
      return chunks.toList();
    },
  };
}
