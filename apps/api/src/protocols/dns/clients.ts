import { parseAddress, type PrefixList } from '@irdb/addresses';

const REMEMBERED = 1024;

/** Tells whether a socket's peer may ask. The same few ask all day, so their addresses are parsed once. */
export function allowOnly(networks: PrefixList): (peer: string) => boolean {
  const known = new Map<string, boolean>();
  return (peer) => {
    let isAllowed = known.get(peer);
    if (isAllowed === undefined) {
      const address = parseAddress(peer.replace(/%.*/, ''));
      isAllowed = address !== undefined && networks.covers(address);
      if (known.size >= REMEMBERED) known.clear();
      known.set(peer, isAllowed);
    }
    return isAllowed;
  };
}
