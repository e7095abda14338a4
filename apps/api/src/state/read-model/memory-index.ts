import { untranslated, type Prefix, type PrefixList } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { unavailable } from '../../platform/http/api-error.js';
import { Pacer } from '../../platform/time/pacer.js';
import type { Allowlist } from './allowlist.js';
import type { Credentials } from './credentials.js';
import type { NamedPolicy, Definitions } from './definitions.js';
import { chosenBy, type Feeds } from './feeds.js';
import { PolicyList, type Edition } from './policy-list.js';
import type { Subject, SubjectStore, SubjectUpdate } from './subject-store.js';
import { judge, type Verdict } from './verdict.js';

/** The parts of the index that are small enough to be read again whole when they change. */
export interface Catalog {
  readonly credentials: Credentials;
  readonly definitions: Definitions;
  readonly allowlist: Allowlist;
  readonly feeds: Feeds;
}

/**
 * All that pulls, checks and authentication need, in memory. The follower keeps it up to date. Until it
 * is loaded, every read answers 503, so that nobody is ever handed a wrongly empty list.
 */
@Injectable()
export class MemoryIndex {
  /** How many times reports, and how many times anything else, changed the index. */
  readonly changes = { reports: 0, others: 0 };
  private state: { catalog: Catalog; store: SubjectStore } | undefined;
  /** The lists of the policies that have been asked for since the rules last changed. */
  private readonly lists = new Map<number, PolicyList>();
  private allowed: { entries: PrefixList; feeds: Feeds; all: PrefixList } | undefined;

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

  get store(): SubjectStore {
    return this.loaded.store;
  }

  /** The allowlist's entries in force, with the feeds that extend it. The same object until it changes. */
  allowedAt(now: number): PrefixList {
    const { allowlist, feeds } = this.loaded.catalog;
    const entries = allowlist.at(now);
    if (this.allowed?.entries !== entries || this.allowed.feeds !== feeds) {
      const all = [...feeds.values()].reduce(
        (list, feed) => (feed.target === 'allowlist' ? list.union(feed.entries) : list),
        entries,
      );
      // Most changes of feeds leave it alone, and then no list needs to be built again.
      this.allowed = { entries, feeds, all: this.allowed?.all.equals(all) ? this.allowed.all : all };
    }
    return this.allowed.all;
  }

  policy(id: number): NamedPolicy {
    const policy = this.definitions.policies.get(id);
    if (!policy) throw unavailable('The policy has not been loaded yet.');
    return policy;
  }

  /** A policy's list. It is kept up to date only until the rules change, so don't hold on to it. */
  list(policyId: number): PolicyList {
    let list = this.lists.get(policyId);
    if (!list) {
      list = new PolicyList(this.policy(policyId), this);
      this.lists.set(policyId, list);
    }
    return list;
  }

  /** Brings every policy's list up to `now()`, in slices, so that whoever reads them next blocks nobody. */
  async prepareLists(now: () => number): Promise<void> {
    const pacer = new Pacer();
    const { definitions } = this;
    for (const id of definitions.policies.keys()) {
      await this.list(id).prepare();
      await pacer.breathe();
      // The lists of rules that were replaced during a pause are gone, and their policies may be too.
      if (this.definitions !== definitions) return this.prepareLists(now);
      this.list(id).entries(now());
    }
  }

  /**
   * `known` spares looking up what the caller already has. A NAT64 address that is neither listed nor allowed by
   * itself gets the verdict on the IPv4 address behind it.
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
      edition: known.edition ?? (() => this.list(policyId).edition(now)),
      now,
    });
    const host = untranslated(prefix);
    if (host === prefix || verdict.listed || verdict.exemption === 'allowlist') return verdict;
    return this.verdict(policyId, host, now, { edition: known.edition });
  }

  replace(catalog: Catalog, store: SubjectStore): void {
    this.state = { catalog, store };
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

    for (const update of updates) {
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
