import { comparePrefixes, isAddress, isTooWide, subjectOf, type Prefix } from '@irdb/addresses';
import { validationFailed } from '../../platform/http/api-error.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { Definitions } from '../../state/read-model/definitions.js';

/** What an operator means by an address: the subject that its reports count against. A network is itself. */
export function subjectFor(prefix: Prefix, settings: Settings): Prefix {
  return isAddress(prefix) ? subjectOf(prefix, settings.IPV6_PREFIX) : prefix;
}

/**
 * All the subjects that may hold evidence on an address: today's first, then the address itself and its networks
 * under each earlier `IPV6_PREFIX`.
 */
export function subjectsFor(
  prefix: Prefix,
  settings: Settings,
  { ipv6Prefixes }: Definitions,
): [Prefix, ...Prefix[]] {
  if (!isAddress(prefix)) return [prefix];
  const subjects: [Prefix, ...Prefix[]] = [subjectFor(prefix, settings)];
  for (const other of [prefix, ...ipv6Prefixes.map((length) => subjectOf(prefix, length))]) {
    if (subjects.every((each) => comparePrefixes(each, other) !== 0)) subjects.push(other);
  }
  return subjects;
}

export const TOO_WIDE = 'is wider than /8 (IPv4) or /16 (IPv6); only a forced manual block can be';

export function refuseTooWide(subject: Prefix): void {
  if (isTooWide(subject)) throw validationFailed({ ip: TOO_WIDE });
}
