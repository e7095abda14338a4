import type { Schemas } from '@irdb/client';
import { formatNumber, plural } from '@/components/format';

export const PROTECTED_PATH = '/allowlist/protected';

/** What switching protection on would do to the lists. */
export function describeOffer({ addresses, listed }: Schemas['Protection']): string {
  if (addresses === 0) return 'No address has been noted yet, so no list would change.';
  const effect =
    listed === 0
      ? 'No list would change now.'
      : `${formatNumber(listed)} ${listed === 1 ? 'is' : 'are'} listed now, and would leave the lists unless blocked by hand.`;
  return `It would protect ${plural(addresses, 'address', 'addresses')}. ${effect}`;
}
