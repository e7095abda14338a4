import type { Firewall } from './firewall.js';
import { Ipset } from './ipset/ipset.js';
import { Nftables } from './nftables/nftables.js';
import { runTool, type Run } from './tool.js';

/** nftables if it works on this host, and otherwise ipset. */
export async function openFirewall(run: Run = runTool): Promise<Firewall> {
  const [nftables, ipset] = [new Nftables(run), new Ipset(run)];
  if (await nftables.isUsable()) return superseding(nftables, ipset);
  if (await ipset.isUsable()) return superseding(ipset, nftables);
  throw new Error(
    'Found no firewall that works. Install nftables, or ipset and iptables if the kernel has no nftables.',
  );
}

/** Takes the agent's rules and sets of both kinds out of the kernel. */
export async function removeFirewalls(run: Run = runTool): Promise<void> {
  await new Nftables(run).remove();
  await new Ipset(run).remove();
}

/** An earlier run may have used the other kind. Its rules guard the host until the first load, and then have to go. */
function superseding(firewall: Firewall, other: Firewall): Firewall {
  return {
    name: firewall.name,
    async load(list, terms) {
      await firewall.load(list, terms);
      // The list is in force, so a failure here is none of the load's. The next load tries again.
      await other.remove().catch(() => undefined);
    },
    patch: (change) => firewall.patch(change),
    adjust: (terms) => firewall.adjust(terms),
    inspect: () => firewall.inspect(),
    remove: () => firewall.remove(),
  };
}
