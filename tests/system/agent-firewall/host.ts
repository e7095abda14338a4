import { parsePrefix, type Prefix } from '@irdb/addresses';
import { FAMILIES, Network, SERVER_ADDRESSES, type Client, type Family } from '@irdb/harness/network';
import type { Entries, Firewall, Terms } from '../../../apps/agent/src/firewall/firewall.js';
import { openFirewall } from '../../../apps/agent/src/firewall/open.js';
import { runTool, type Run } from '../../../apps/agent/src/firewall/tool.js';

export const KINDS = ['nftables', 'ipset', 'ipset-legacy'] as const;
export type Kind = (typeof KINDS)[number];

export const ENFORCE: Terms = { mode: 'enforce', spared: [], bans: [] };
export const OBSERVE: Terms = { ...ENFORCE, mode: 'observe' };

export function prefixes(texts: readonly string[]): Prefix[] {
  return texts.map((text) => {
    const prefix = parsePrefix(text);
    if (!prefix) throw new Error(`Not a prefix: ${text}`);
    return prefix;
  });
}

export function listOf(texts: readonly string[]): Entries {
  return new Set(prefixes(texts));
}

/** Addresses in 100.64.0.0/10 and /64s in 3fff::/20, which no client has. */
export function bystanders(count: number): string[] {
  return Array.from({ length: count }, (_, n) =>
    n % 10 === 0
      ? `3fff:0:1:${(n / 10 + 1).toString(16)}::/64`
      : `100.${64 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}`,
  );
}

/** A machine with a web server and one client. The firewall's tools run inside it, with two capabilities only. */
export class Host {
  /** Lets a test break a tool. It returns the command that runs in its place. */
  tamper = (command: string[]): string[] => command;
  capabilities = '+net_admin,+net_raw';

  private constructor(
    public kind: Kind,
    readonly network: Network,
    readonly client: Client,
  ) {}

  static async create(kind: Kind): Promise<Host> {
    const network = await Network.create();
    const host = new Host(kind, network, await network.addClient());
    await network.serve();
    return host;
  }

  /** What a report of the client lists. */
  get entries(): string[] {
    return [this.client.addresses[4], this.client.subnet];
  }

  readonly run: Run = (tool, args, input) => {
    const [name = '', ...rest] = this.tamper([this.installed(tool), ...args]);
    if (name === 'absent') return runTool(`irdb-absent-${tool}`, []);
    const inside = [`--net=/run/netns/${this.network.server.name}`, 'setpriv', '--inh-caps=-all'];
    return runTool('nsenter', [...inside, `--bounding-set=-all,${this.capabilities}`, name, ...rest], input);
  };

  open(): Promise<Firewall> {
    return openFirewall(this.run);
  }

  /** Runs a script as the host's administrator. `$iptables` and `$ip6tables` are those that the agent uses. */
  sh(script: string, input = ''): Promise<string> {
    const backend = this.kind === 'ipset-legacy' ? '-legacy' : '';
    const env = { iptables: `iptables${backend}`, ip6tables: `ip6tables${backend}` };
    return this.network.server.run('sh', ['-ec', script], { env, input }).output();
  }

  /** All rules and sets of every kind. */
  dump(): Promise<string> {
    return this.sh('nft list ruleset; ipset save; iptables-legacy-save; ip6tables-legacy-save');
  }

  /** Whether a client gets a page, over IPv4 and over IPv6. */
  admits(client = this.client, port = 80): Promise<boolean[]> {
    return Promise.all(FAMILIES.map((family) => client.canConnect(family, port)));
  }

  /** Has the client send exactly so many datagrams. */
  async receive(count: number, family: Family, port = 9, options = ''): Promise<void> {
    const target = `UDP${family}-SENDTO:${inBrackets(SERVER_ADDRESSES[family])}:${port}${options}`;
    await this.client.namespace
      .run('socat', ['-u', '-b1', '-', target], { input: 'x'.repeat(count) })
      .output();
  }

  /** Starts to count datagrams on both sides of the firewall, in a table of the administrator's. */
  async witness(): Promise<() => Promise<{ arrived: number; passed: number }>> {
    const chain = (name: string, priority: number): string =>
      `chain ${name} { type filter hook prerouting priority ${priority}; meta l4proto udp counter; }`;
    await this.sh(`nft 'table inet witness {\n${chain('arrived', -300)}\n${chain('passed', 0)}\n}'`);
    return async () => {
      const listing = await this.sh('nft --terse list ruleset');
      const count = (name: string): number =>
        Number(new RegExp(`chain ${name}.*?packets (\\d+)`, 's').exec(listing)?.[1]);
      return { arrived: count('arrived'), passed: count('passed') };
    };
  }

  private installed(tool: string): string {
    if (tool === 'nft' && this.kind !== 'nftables') return 'absent';
    return this.kind === 'ipset-legacy' ? tool.replace(/tables-(?=save|restore)/, 'tables-legacy-') : tool;
  }
}

export function inBrackets(address: string): string {
  return address.includes(':') ? `[${address}]` : address;
}
