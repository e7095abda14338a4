import { comparePrefixes, parseAddress, PrefixList, sourceAddress, type Prefix } from '@irdb/addresses';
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

/**
 * The hop that `client` put at the end of a chain, or empty. The chain may go on with `client` itself and trusted
 * proxies, as it does when the web server has already taken the client from it.
 */
export function hopBefore(client: Prefix, chain: string): string {
  if (chain === '' || chain === '-') return '';
  const hops = hopsOf(chain);
  const isOwn = hops.map((hop) => {
    const address = parseAddress(hop);
    return address !== undefined && comparePrefixes(address, client) === 0;
  });
  // With no hop of its own, this is -1, which searches from the end.
  return hops[isOwn.lastIndexOf(false, isOwn.lastIndexOf(true))] ?? '';
}

function hopsOf(chain: string): string[] {
  return chain === '-' ? [] : chain.split(',').map((hop) => withoutPort(hop.trim()));
}
