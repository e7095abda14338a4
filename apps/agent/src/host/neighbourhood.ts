import { closeSync, openSync, readSync } from 'node:fs';
import { endianness, networkInterfaces } from 'node:os';
import { comparePrefixes, formatPrefix, parseAddress, type Prefix } from '@irdb/addresses';

/** Of each file, which is some 800 routes. A router may have a million. */
const MAX_BYTES = 128 * 1024;

/** systemd-resolved puts itself into the first, and the servers that it asks into the second. */
const RESOLVER_FILES = ['/etc/resolv.conf', '/run/systemd/resolve/resolv.conf'];

const buffer = Buffer.allocUnsafeSlow(MAX_BYTES);

/** This host's own addresses, its gateways and its resolvers, in list order. What can't be read is left out. */
export function neighbourhood(): Prefix[] {
  return addressesOf([
    ...runningAddresses(),
    ...ownIpv4(headOf('/proc/net/fib_trie')),
    ...ownIpv6(headOf('/proc/net/if_inet6')),
    ...gatewaysIpv4(headOf('/proc/net/route')),
    ...gatewaysIpv6(headOf('/proc/net/ipv6_route')),
    ...RESOLVER_FILES.flatMap((path) => resolvers(headOf(path))),
  ]);
}

/** Each address once, without its zone. The kernel writes all zeros for "none". */
export function addressesOf(texts: readonly string[]): Prefix[] {
  const addresses = new Map<string, Prefix>();
  for (const text of new Set(texts)) {
    const address = parseAddress(text.replace(/%.*/, ''));
    if (address?.words.some((word) => word !== 0)) addresses.set(formatPrefix(address), address);
  }
  return [...addresses.values()].sort(comparePrefixes);
}

/** In fib_trie, an address is followed by a line for each route to it. */
export function ownIpv4(fibTrie: string): string[] {
  return captures(fibTrie, /\|-- ([\d.]+)\n(?: +\/.*\n)*? +\/32 host LOCAL/g);
}

export function ownIpv6(ifInet6: string): string[] {
  return captures(ifInet6, /^([\da-f]{32}) /gm).map(withColons);
}

/** The third column, in the processor's byte order. The kernel shows only the first next hop of each route here. */
export function gatewaysIpv4(routes: string, byteOrder = endianness()): string[] {
  return captures(routes, /^\S+\t[\dA-F]{8}\t([\dA-F]{8})\t/gm).map((hex) => {
    const bytes = Buffer.from(hex, 'hex');
    return (byteOrder === 'LE' ? bytes.reverse() : bytes).join('.');
  });
}

/** The fifth column. Each next hop has a line of its own. */
export function gatewaysIpv6(routes: string): string[] {
  return captures(routes, /^(?:[\da-f]{32} [\da-f]{2} ){2}([\da-f]{32}) /gm).map(withColons);
}

export function resolvers(resolvConf: string): string[] {
  return captures(resolvConf, /^[ \t]*nameserver[ \t]+([^\s#;]+)/gm);
}

/** Only those of links that are up and have a carrier, but all of them, however long the routing table is. */
function runningAddresses(): string[] {
  try {
    return Object.values(networkInterfaces()).flatMap((link = []) => link.map(({ address }) => address));
  } catch {
    return [];
  }
}

/** The whole lines among a file's first bytes. Half a line could read as another address. */
function headOf(path: string): string {
  let length = 0;
  try {
    const file = openSync(path, 'r');
    try {
      // Files in /proc give a page at a time.
      for (let count = 1; count > 0 && length < MAX_BYTES; length += count) {
        count = readSync(file, buffer, length, MAX_BYTES - length, null);
      }
    } finally {
      closeSync(file);
    }
  } catch {
    return '';
  }
  return buffer.toString('latin1', 0, length < MAX_BYTES ? length : buffer.lastIndexOf('\n') + 1);
}

function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, capture = '']) => capture);
}

function withColons(hex: string): string {
  return hex.replace(/.{4}(?!$)/g, '$&:');
}
