import { MAPPED_IPV4, PrefixList, SPECIAL_USE, type ChunkedList, type Prefix } from '@irdb/addresses';
import { listedUntil, termsOf, type Evidence } from '@irdb/rules';
import { Pacer } from '../../platform/time/pacer.js';
import { fitInto, priorityOf } from './capacity.js';
import { Deadlines } from './deadlines.js';
import type { NamedPolicy, Definitions } from './definitions.js';
import { chosenBy, type Feeds, type LoadedFeed } from './feeds.js';
import { PatchedList } from './patched-list.js';
import type { SubjectStore } from './subject-store.js';

/** Counters that move whenever a list may have changed. */
export interface ListVersion {
  /** Which addresses it holds. */
  readonly entries: number;
  /** That, or the scores and expiry of any of them. */
  readonly details: number;
}

/** A list as it stood at one moment. */
export interface Edition {
  /** Each is tagged with the row of the subject that it comes from, or with its feed. */
  readonly chunks: ChunkedList;
  /** The same in one piece. Reading it may cost a copy of the list. */
  readonly entries: PrefixList;
  /** How many entries `max_entries` left out. */
  readonly omitted: number;
  readonly feeds: readonly LoadedFeed[];
}

/** What a list is made from. The allowlist and the feeds may be replaced while it lives. */
export interface Sources {
  readonly definitions: Definitions;
  readonly store: SubjectStore;
  readonly feeds: Feeds;
  allowedAt(now: number): PrefixList;
}

/** Patching one subject costs about as much as sweeping this many. */
const SWEPT_PER_PATCH = 64;
const ALWAYS_PATCHED = 1000;
const EVALUATED_PER_STEP = 4096;

/**
 * One policy's list. It keeps, for each subject, the moment at which the policy stops listing it, so a
 * report costs one evaluation. The entries are patched where subjects came or went, and built anew, in one
 * sweep, only for other causes. Expiry needs no timer: it is noticed by whoever asks next.
 */
export class PolicyList {
  readonly definitions: Definitions;
  readonly store: SubjectStore;
  /** Told of each subject that comes or goes, also of one inside a listed network, which changes no entry. */
  onSubjectChange: ((subject: Prefix) => void) | undefined;
  private readonly until = new Deadlines();
  private readonly counters = { entries: 0, details: 0 };
  /** The time up to which expiries have been noticed. A clock that is set back can be behind it. */
  private asOf = 0;
  /** When the order of a full list next changes by itself. */
  private nextReshuffle = Infinity;
  private allowed = PrefixList.EMPTY;
  private holes = PrefixList.EMPTY;
  private feeds: readonly LoadedFeed[] = [];
  /** Undefined while only a sweep will do. `pending` are the subjects that came or went since the last patch. */
  private built: { entries: PatchedList; omitted: number; pending: Prefix[] } | undefined;
  private latest: { version: number; edition: Edition } | undefined;
  /** No listed subject has a longer prefix. */
  private readonly longest = { 4: 0, 6: 0 };
  /** The rows below this have yet to be evaluated for the first time. */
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

  /** Evaluates every subject, letting other requests run meanwhile. A read that doesn't wait does the rest at once. */
  prepare(): Promise<void> {
    return (this.preparing ??= this.evaluateInSlices());
  }

  subjectChanged(row: number, prefix: Prefix, evidence: Evidence): void {
    const wasListed = this.asOf < this.until.get(row);
    const isListed = this.asOf < this.evaluate(row, evidence);
    if (!isListed && !wasListed) return;
    // In a full list, any change can move a subject across the cut.
    if (isListed !== wasListed || this.built?.omitted) this.noteChange(prefix);
    this.counters.details++;
  }

  version(now: number): ListVersion {
    if (!this.isPrepared) this.evaluateNext(Infinity);
    const allowed = this.sources.allowedAt(now);
    const feeds = chosenBy(this.policy, this.sources.feeds);
    const hasNewFeeds =
      feeds.length !== this.feeds.length ||
      feeds.some((feed, at) => feed.entries !== this.feeds[at]?.entries);
    const isSetBack = now < this.asOf;
    if (now >= this.nextReshuffle || isSetBack || allowed !== this.allowed || hasNewFeeds) {
      this.built = undefined;
      this.nextReshuffle = Infinity;
      this.allowed = allowed;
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

  /** The list as it stands. After a change, this costs a copy of the chunks that it touched. */
  edition(now: number): Edition {
    const version = this.version(now).entries;
    if (this.latest?.version !== version) {
      const { entries, omitted } = this.current(now);
      this.latest = { version, edition: editionOf(entries.toChunks(), omitted, this.feeds) };
    }
    return this.latest.edition;
  }

  /**
   * The entries as they stand, at the cost of what has changed. The same object comes back, patched, until
   * the list is built anew. From then on the old one stays as it was.
   */
  entries(now: number): PatchedList {
    this.version(now);
    return this.current(now).entries;
  }

  /** The subjects in a region that are listed in their own right, whatever the allowlist says. Call `entries` first. */
  *subjectsIn(region: Prefix, now: number): Generator<Prefix> {
    const { table } = this.store;
    const rows = region.length < this.longest[region.family] ? table.within(region) : [table.rowOf(region)];
    for (const row of rows) if (row >= 0 && now < this.until.get(row)) yield table.prefixAt(row);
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

  /** Whether a wider network is listed, so that nothing inside the region matters. */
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

  /** What `build` would put inside a region that isn't swallowed. */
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
      .subtract(partOf(this.holes));
  }

  private build(now: number): { entries: PatchedList; omitted: number } {
    const { policy, feeds } = this;
    const listed = this.store.table.select((row) => now < this.until.get(row));
    this.nextReshuffle = Infinity;

    // Some firewalls read an IPv6 entry around the mapped range as covering all of IPv4.
    this.holes = this.allowed.union(policy.includePrivate ? MAPPED_IPV4 : SPECIAL_USE);
    const wanted = feeds.reduce((all, feed) => all.union(feed.entries), listed).subtract(this.holes);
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
        // A subject whose block or ban ends may stay listed, but further down.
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
