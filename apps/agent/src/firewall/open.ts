import type { Firewall } from './firewall.js';
import { Nftables } from './nftables/nftables.js';
import { runTool, type Run } from './tool.js';

export async function openFirewall(run: Run = runTool): Promise<Firewall> {
  const nftables = new Nftables(run);
  if (await nftables.isUsable()) return nftables;
  throw new Error('Found no firewall that works. Install nftables.');
}

export async function removeFirewalls(run: Run = runTool): Promise<void> {
  await new Nftables(run).remove();
}
