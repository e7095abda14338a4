/** Words what the policies say of an address, for the commands that explain it or have just changed it. */
import { describeVerdict } from '@irdb/client';
import { formatTime } from '../terminal/text.js';
import type { IpDetail } from './ip-detail.js';

export function sentencesFor(verdicts: IpDetail['policies']): string[] {
  return verdicts.map((verdict) => `  ${verdict.policy}: ${describeVerdict(verdict, formatTime)}`);
}

/** A verdict is on a network as a whole, which is easily mistaken for one on each of its addresses. */
export function noteOnNetwork({ ip, status }: IpDetail): string[] {
  const mayHideEntries = ip.includes('/') && status === 'unlisted';
  return mayHideEntries ? [`Addresses inside ${ip} may still be listed on their own account.`] : [];
}

/** For a change that was meant to let an address in. */
export function warnIfListed({ ip, policies }: IpDetail): string[] {
  const listing = policies.filter(({ listed }) => listed);
  if (listing.length === 0) return [];
  return [
    `warning: ${ip} is still listed.`,
    ...sentencesFor(listing),
    `To let it in whatever lists it, run \`irdb allow ${ip}\`.`,
  ];
}

/** For a change that was meant to keep an address out. */
export function warnIfUnlisted({ ip, policies }: IpDetail): string[] {
  const sparing = policies.filter(({ listed }) => !listed);
  if (sparing.length === 0) return [];
  const extent = sparing.length === policies.length ? 'no policy lists' : 'not every policy lists';
  const advice = sparing.some((verdict) => verdict.protected_by)
    ? [`Only a manual block lists a protected address. To list it, run \`irdb block ${ip}\`.`]
    : [];
  return [`warning: ${extent} ${ip}.`, ...sentencesFor(sparing), ...advice];
}
