import { untranslated, type Prefix, type PrefixList } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { unavailable } from '../../platform/http/api-error.js';
import { Pacer } from '../../platform/time/pacer.js';
import type { Credentials } from './credentials.js';
import type { NamedPolicy, Definitions } from './definitions.js';
import { DerivedList } from './derived-list.js';
import type { ExpiringList } from './expiring-list.js';
import { chosenBy, type Feeds } from './feeds.js';
import { PolicyList, type Edition } from './policy-list.js';
import { altersBlockOver, blocksOver, type Protection } from './protection.js';
import type { Subject, SubjectStore, SubjectUpdate } from './subject-store.js';
import { judge, type Verdict } from './verdict.js';

/** The parts of the index that are small enough to be read again whole when they change. */
export interface Catalog {
  readonly credentials: Credentials;
  readonly definitions: Definitions;
  readonly allowlist: ExpiringList;
  readonly protection: Protection;
  readonly feeds: Feeds;
}

/**
 * The index: all that pulls, checks and authentication need, held in memory. It consists of the catalog, the store of
 * subjects, and each policy's list, which is derived from those two. The follower keeps the index up to date. Until the
 * index is loaded, every read throws a 503, so that nobody is ever handed a wrongly empty list.
 */
@Injectable()
export class MemoryIndex {
  /**
   * Counts the updates of the index: those that reports alone caused, and all others. `Freshness` compares the counts
   * to tell whether a list may lag.
   */
  readonly changes = { reports: 0, others: 0 };
  private state: { catalog: Catalog; store: SubjectStore } | undefined;
  /** By policy id. A list is made when it is first asked for, and all are dropped when the definitions change. */
  private readonly lists = new Map<number, PolicyList>();
  /** The manual blocks that overlap a protected address, or undefined if they have to be looked up again. */
  private overridingBlocks: ExpiringList | undefined;
  private readonly allowed = new DerivedList(withAllowlistFeeds);
  private readonly unblocked = new DerivedList((list, blocks: PrefixList) => list.subtract(blocks));
  private readonly spared = new DerivedList(union);
  private readonly beyondReports = new DerivedList(union);

  get isLoaded(): boolean {
    return this.state !== undefined;
  }

  get credentials(): Credentials {
    return this.loaded.catalog.credentials;
  }

  get definitions(): Definitions {
    return this.loaded.catalog.definitions;
  }

  get feeds(): Feeds {
    return this.loaded.catalog.feeds;
  }

  get protection(): Protection {
    return this.loaded.catalog.protection;
  }

  get store(): SubjectStore {
    return this.loaded.store;
  }

  /**
   * The addresses that no list may hold: the allowlist entries in force, and the feeds whose target is the allowlist.
   * The same object is returned until these addresses change, so callers can compare by identity.
   */
  allowedAt(now: number): PrefixList {
    const { allowlist, feeds } = this.loaded.catalog;
    return this.allowed.of(allowlist.at(now), feeds);
  }

  /** The protected addresses, which only a manual block can list. There are none while protection is off. */
  protectedAt(now: number): PrefixList {
    return this.protection.inForce.at(now);
  }

  /** All that no report can list: the allowlist and the protected addresses. The same object while it is unchanged. */
  unreportable(now: number): PrefixList {
    return this.beyondReports.of(this.allowedAt(now), this.protectedAt(now));
  }

  /**
   * What every list leaves out: the allowlist, and the protected addresses that no manual block covers. The same object
   * is returned while it is unchanged.
   */
  sparedAt(now: number): PrefixList {
    this.overridingBlocks ??= blocksOver(this.protection, this.store);
    const unblocked = this.unblocked.of(this.protectedAt(now), this.overridingBlocks.at(now));
    return this.spared.of(this.allowedAt(now), unblocked);
  }

  policy(id: number): NamedPolicy {
    const policy = this.definitions.policies.get(id);
    if (!policy) throw unavailable('The policy has not been loaded yet.');
    return policy;
  }

  /** A policy's list. Don't keep it across an `await`: once the definitions change, it is no longer updated. */
  list(policyId: number): PolicyList {
    let list = this.lists.get(policyId);
    if (!list) {
      list = new PolicyList(this.policy(policyId), this);
      this.lists.set(policyId, list);
    }
    return list;
  }

  /**
   * Brings every policy's list up to `now()`, pausing so that other requests can run. Call this before reading many
   * lists, since a read of an unprepared list evaluates every subject without a pause.
   */
  async prepareLists(now: () => number): Promise<void> {
    const pacer = new Pacer();
    const { definitions } = this;
    for (const id of definitions.policies.keys()) {
      await this.list(id).prepare();
      await pacer.breathe();
      // If the definitions were replaced during a pause, the prepared lists are gone, and this policy may be too.
      if (this.definitions !== definitions) return this.prepareLists(now);
      this.list(id).entries(now());
    }
  }

  /**
   * What a policy says of an address or a network. In `known`, the caller can pass what it has already looked up. A
   * NAT64 address that is neither listed nor allowlisted itself gets the verdict on the IPv4 address behind it.
   */
  verdict(
    policyId: number,
    prefix: Prefix,
    now: number,
    known: { around?: readonly Subject[]; edition?: () => Edition } = {},
  ): Verdict {
    const policy = this.policy(policyId);
    const verdict = judge(prefix, known.around ?? this.store.around(prefix), {
      policy,
      definitions: this.definitions,
      feeds: chosenBy(policy, this.feeds),
      allowed: this.allowedAt(now),
      protected: this.protectedAt(now),
      edition: known.edition ?? (() => this.list(policyId).edition(now)),
      now,
    });
    const host = untranslated(prefix);
    if (host === prefix || verdict.listed || verdict.exemption === 'allowlist') return verdict;
    return this.verdict(policyId, host, now, { edition: known.edition });
  }

  replace(catalog: Catalog, store: SubjectStore): void {
    this.state = { catalog, store };
    this.overridingBlocks = undefined;
    this.lists.clear();
    this.changes.others++;
  }

  apply(
    cause: 'reports' | 'others',
    updates: readonly SubjectUpdate[],
    catalog: Partial<Catalog> = {},
  ): void {
    const state = this.loaded;
    state.catalog = { ...state.catalog, ...catalog };
    if (catalog.definitions) this.lists.clear();
    if (catalog.protection) this.overridingBlocks = undefined;

    for (const update of updates) {
      if (altersBlockOver(state.catalog.protection, state.store, update)) this.overridingBlocks = undefined;
      const row = state.store.update(update);
      if (this.lists.size === 0) continue;
      const evidence = state.store.evidenceAt(row);
      for (const list of this.lists.values()) list.subjectChanged(row, update.prefix, evidence);
    }
    this.changes[cause]++;
  }

  private get loaded(): { catalog: Catalog; store: SubjectStore } {
    if (!this.state) throw unavailable('IRDB is starting.');
    return this.state;
  }
}

function union(a: PrefixList, b: PrefixList): PrefixList {
  return a.union(b);
}

function withAllowlistFeeds(entries: PrefixList, feeds: Feeds): PrefixList {
  return [...feeds.values()].reduce(
    (list, feed) => (feed.target === 'allowlist' ? list.union(feed.entries) : list),
    entries,
  );
}
