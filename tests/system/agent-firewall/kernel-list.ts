import { formatPrefix } from '@irdb/addresses';
import { CANARY } from '../../../apps/agent/src/firewall/elements.js';
import { prefixes, type Host } from './host.js';

interface NftObject {
  readonly set?: { readonly name: string; readonly elem?: string[] };
}

/** The entries in the kernel's sets for the list, drafts and leftovers included, as sorted text. */
export async function kernelList(host: Host): Promise<string[]> {
  const texts = host.kind === 'nftables' ? await inNftables(host) : await inIpset(host);
  const entries = texts.filter((text) => !Object.values(CANARY).some((canary) => text.startsWith(canary)));
  return prefixes(entries).map(formatPrefix).sort();
}

async function inNftables(host: Host): Promise<string[]> {
  const { nftables } = JSON.parse(await host.sh('nft --json list ruleset')) as { nftables: NftObject[] };
  return nftables.flatMap(({ set }) => {
    const length = /^list[46]_(\d+)_/.exec(set?.name ?? '')?.[1];
    return length ? (set?.elem ?? []).map((address) => `${address}/${length}`) : [];
  });
}

async function inIpset(host: Host): Promise<string[]> {
  return Array.from(
    (await host.sh('ipset save')).matchAll(/^add irdb-agent-list\S+ (\S+)/gm),
    ([, text = '']) => text,
  );
}
