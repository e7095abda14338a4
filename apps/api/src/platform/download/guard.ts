import { contains, parseAddress, parsePrefix, PrefixList } from '@irdb/addresses';
import { DownloadError } from './download-error.js';

/** Says whether an IP address may be connected to. */
export type AddressGuard = (address: string) => boolean;

/** Where clouds hand a machine's credentials to whoever asks. A mapped address parses as IPv4. */
const LINK_LOCAL = PrefixList.from(
  [
    '169.254.0.0/16',
    'fe80::/10',
    'fd00:ec2::254', // the AWS metadata service
    '64:ff9b::169.254.0.0/112', // NAT64
    '::169.254.0.0/112', // IPv4-compatible
    '::ffff:0:169.254.0.0/112', // IPv4-translated
    '2002:a9fe::/32', // 6to4
  ].flatMap((text) => parsePrefix(text) ?? []),
);

/** A site's own NAT64 takes a /96 from here, and puts the IPv4 address last. */
const LOCAL_NAT64 = parsePrefix('64:ff9b:1::/48');

/** Loopback and private hosts are allowed, since lists are often served next door. What can't be read is not. */
export function isAllowedAddress(text: string): boolean {
  const address = parseAddress(text.replace(/%.*/, ''));
  if (!address || LINK_LOCAL.overlaps(address)) return false;
  return !(LOCAL_NAT64 && contains(LOCAL_NAT64, address) && address.words[3] >>> 16 === 0xa9fe);
}

/** The address in a URL whose host is no name. `URL` has by then turned octal, hex and integers into dots. */
export function literalAddress({ hostname }: URL): string | undefined {
  if (hostname.startsWith('[')) return hostname.slice(1, -1);
  return parseAddress(hostname) && hostname;
}

export function refusedAddress(address: string): DownloadError {
  return new DownloadError(
    `The URL leads to ${address}. Link-local and cloud metadata addresses are refused.`,
  );
}

export function isHttp({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** Where a redirect leads, unless it must not be followed. */
export function redirectTarget(from: URL, location: string): URL {
  if (!URL.canParse(location, from.href)) throw new DownloadError('The server redirects to an invalid URL.');
  const to = new URL(location, from);
  if (from.protocol === 'https:' && to.protocol === 'http:')
    throw new DownloadError('The server redirects from https to http, which is refused.');
  return to;
}
