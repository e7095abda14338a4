import { parseAddress, PrefixList, sourceAddress, type Prefix } from '@irdb/addresses';
import { withoutPort } from './url.js';

/** Finds the client behind the trusted proxies. */
export class Proxies {
  private readonly trusted: PrefixList;
  private readonly isEmpty: boolean;

  constructor(trusted: readonly Prefix[]) {
    this.trusted = PrefixList.from(trusted);
    this.isEmpty = trusted.length === 0;
  }

  includes(address: Prefix): boolean {
    return !this.isEmpty && this.trusted.covers(address);
  }

  /**
   * `peer` is the line's client field. If that is itself a chain, its last hop counts as the peer.
   * `forwardedFor` is read only behind a trusted peer, since anybody can send that header.
   * Gives a proxy if every hop is one, and undefined if the hop that counts is no address.
   */
  clientOf(peer: string, forwardedFor: () => string): Prefix | undefined {
    const address = parseAddress(peer);
    if (address && !this.includes(address)) return address;

    const hops = hopsOf(peer);
    const last = hops.pop();
    const earlier = hops.length > 0 ? hops : hopsOf(forwardedFor());
    return sourceAddress(last, earlier.join(','), this.trusted);
  }
}

function hopsOf(chain: string): string[] {
  return chain === '-' ? [] : chain.split(',').map((hop) => withoutPort(hop.trim()));
}
