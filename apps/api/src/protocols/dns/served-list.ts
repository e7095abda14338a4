import type { Prefix } from '@irdb/addresses';
import type { Checker } from '../../delivery/blocklist/checker.js';
import type { Log } from '../../platform/logging/log.js';
import type { Definitions } from '../../state/read-model/definitions.js';
import type { MemoryIndex } from '../../state/read-model/memory-index.js';

export interface DnsListing {
  /** One of IRDB's own words, never an operator's: a mail server passes it on to the sender. */
  readonly rule: string;
  readonly until: number;
}

/** One policy's list, as DNS asks about it. */
export interface ServedList {
  /** The entry for an address. */
  find(address: Prefix, now: number): DnsListing | undefined;
  /** Whether anything in a network is listed. */
  overlaps(network: Prefix): boolean;
}

/** Follows the policy of one name. What it returns is undefined while there is none, or no index yet. */
export function followPolicy(
  name: string,
  index: MemoryIndex,
  checker: Checker,
  log: Log,
): () => ServedList | undefined {
  let definitions: Definitions | undefined;
  let list: ServedList | undefined;

  const listOf = (policyId: number): ServedList => {
    const known = { edition: () => checker.recentEdition(policyId) };
    return {
      find(address, now) {
        const { listed, listing } = index.verdict(policyId, address, now, known);
        return listed ? listing : undefined;
      },
      overlaps: (network) => known.edition().chunks.overlaps(network),
    };
  };

  return () => {
    if (index.isLoaded && index.definitions !== definitions) {
      definitions = index.definitions;
      const policy = [...definitions.policies.values()].find((each) => each.name === name);
      list = policy && listOf(policy.id);
      if (!list) log.error({ policy: name }, 'DNS_POLICY names no policy; DNS answers SERVFAIL');
    }
    return list;
  };
}
