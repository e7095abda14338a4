import type { Mode } from '../firewall.js';
import type { Sets, Side } from './sets.js';

/** All that the rules depend on. */
export interface Contents {
  readonly mode: Mode;
  readonly list: Sets;
  readonly bans: Sets;
  readonly spared: Sets;
}

interface Chain {
  readonly name: string;
  /** As nft prints it. Empty for a chain that is only jumped to. */
  readonly hook: string;
  readonly rules: readonly string[];
}

/** What keeps a host on its network comes from addresses that a list with private ranges covers. */
const ESSENTIAL = [
  // Errors about a connection, such as "packet too big" from a router on the way.
  'ct state related',
  // Router and neighbour discovery. Only a neighbour's packets have this hop limit.
  'icmpv6 type 133-136 ip6 hoplimit 255',
  'ip6 saddr fe80::/10 icmpv6 type mld-listener-query',
  // Connection tracking doesn't see DHCP's answers as replies. A client that has no address yet is 0.0.0.0.
  'meta nfproto ipv4 udp sport 67 udp dport 68',
  'ip saddr 0.0.0.0 udp sport 68 udp dport 67',
  'ip6 saddr fe80::/10 udp dport 546-547',
];

/** The hooks come after connection tracking and before NAT, so they also guard containers' published ports. */
export function chainsOf({ mode, list, bans, spared }: Contents): Chain[] {
  const hook = (name: string): string => `type filter hook ${name} priority mangle; policy accept;`;
  const accept = (matches: string[]): string[] => matches.map((match) => `${match} accept`);
  const ifListed = (side: Side, chain: string): string[] =>
    [...list.matches(side), ...bans.matches(side)].map((match) => `${match} goto ${chain}`);
  return [
    {
      name: 'prerouting',
      hook: hook('prerouting'),
      rules: [...accept(['iif lo', 'ct direction reply']), ...ifListed('saddr', 'listed')],
    },
    {
      name: 'listed',
      hook: '',
      rules: [...accept([...spared.matches('saddr'), ...ESSENTIAL]), 'goto verdict'],
    },
    // A connection that is older than the tracking counts as opened by whoever sends next. If that were this host,
    // a listed client's packets would pass as replies, so what would start the tracking midway is dropped.
    {
      name: 'postrouting',
      hook: hook('postrouting'),
      rules: ['oif != lo ct state new tcp flags & (syn | ack) != syn goto midway'],
    },
    {
      name: 'midway',
      hook: '',
      rules: [...accept(spared.matches('daddr')), ...ifListed('daddr', 'verdict')],
    },
    {
      name: 'verdict',
      hook: '',
      rules: [mode === 'enforce' ? 'counter name dropped drop' : 'counter name observed accept'],
    },
  ];
}
