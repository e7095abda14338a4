import { WIDEST, type Chunk, type ChunkedList, type Family } from '@irdb/addresses';

/** No real list of attackers covers as much as this many /8s, or in IPv6 as this many /16s. */
const ALARMING_WIDEST_NETWORKS = 4;

/** The share of each family's addresses, from 0 to 1. */
type Coverage = Readonly<Record<Family, number>>;

const measured = new WeakMap<Chunk, Coverage>();

/** A chunk never changes, so each is measured only once, however many editions share it. */
function coverageOf(list: ChunkedList): Coverage {
  const total = { 4: 0, 6: 0 };
  for (const chunk of list.chunks) {
    let coverage = measured.get(chunk);
    if (!coverage) {
      const entries = chunk.toList();
      measured.set(chunk, (coverage = { 4: entries.shareOf(4), 6: entries.shareOf(6) }));
    }
    total[4] += coverage[4];
    total[6] += coverage[6];
  }
  return total;
}

/** The address families in which a list covers so large a share of all addresses that a mistake is likely. */
export function alarmsIn(list: ChunkedList): { family: Family; share: number }[] {
  const coverage = coverageOf(list);
  return ([4, 6] as const)
    .filter((family) => coverage[family] >= ALARMING_WIDEST_NETWORKS * 2 ** -WIDEST[family])
    .map((family) => ({ family, share: coverage[family] }));
}
