import type { Prefix } from '@irdb/addresses';

/** `observe` counts what `enforce` would drop, and drops nothing. */
export type Mode = 'enforce' | 'observe';

/** A list in IRDB's order, with no overlaps. It can be walked more than once, and may have millions of entries. */
export interface Entries extends Iterable<Prefix> {
  readonly size: number;
}

/** What turns one list into the next. An added entry may overlap a removed one. */
export interface Change {
  readonly added: readonly Prefix[];
  readonly removed: readonly Prefix[];
}

/** One of this host's own bans. The kernel ends it on time, even if the agent has stopped. */
export interface Ban {
  readonly prefix: Prefix;
  /** In milliseconds since the epoch. */
  readonly until: number;
}

/** All that a firewall holds besides the list. */
export interface Terms {
  readonly mode: Mode;
  /** Never dropped, whatever the list and the bans say. None overlaps another. */
  readonly spared: readonly Prefix[];
  /** None overlaps another, but they may overlap the list. */
  readonly bans: readonly Ban[];
}

export interface Inspection {
  /** Whether the kernel still holds what it was last given. */
  readonly isIntact: boolean;
  /** Packets dropped, and packets that were only counted, since the inspection before. */
  readonly dropped: number;
  readonly observed: number;
}

/**
 * The kernel's packet filter. It drops what listed or banned addresses send to this host or through it, in both
 * families, but lets replies to this host's own connections pass.
 *
 * Calls must not overlap. No change leaves a moment in which an address that is listed both before and after it gets
 * through. A call that fails throws an Error that names the cause, and the next change must then be a `load`.
 */
export interface Firewall {
  readonly name: 'nftables' | 'ipset';
  /** Replaces whatever the agent has in the kernel, from this run or an earlier one. */
  load(list: Entries, terms: Terms): Promise<void>;
  /** Applies a difference to what was loaded. */
  patch(change: Change): Promise<void>;
  /** Changes the terms, and leaves the list as it is. */
  adjust(terms: Terms): Promise<void>;
  /** Cheap at any size of list, because it runs every few seconds. */
  inspect(): Promise<Inspection>;
  /** Takes all of the agent's rules and sets out of the kernel. It is no error if there are none. */
  remove(): Promise<void>;
}
