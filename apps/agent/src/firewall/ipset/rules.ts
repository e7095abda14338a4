import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Family } from '@irdb/addresses';
import { Tally, type Reading } from '../tally.js';
import { unless, type Run } from '../tool.js';
import { OWN, setName } from './sets.js';

/** The same as with nftables, which gives the reasons. */
const ESSENTIAL: Readonly<Record<Family, readonly string[]>> = {
  4: ['-p udp --sport 67 --dport 68', '-s 0.0.0.0/32 -p udp --sport 68 --dport 67'],
  6: [
    ...[133, 134, 135, 136].map((type) => `-p icmpv6 --icmpv6-type ${type} -m hl --hl-eq 255`),
    '-s fe80::/10 -p icmpv6 --icmpv6-type 130',
    '-s fe80::/10 -p udp --dport 546:547',
  ],
};

/** A rule as iptables-save prints it: its packets, and its text if that is in one of our chains or jumps to one. */
const OWN_RULE = new RegExp(String.raw`^\[(\d+):\d+\] -A (${OWN}.*|[A-Z]+ -j ${OWN}\w+)$`, 'gm');
const OWN_CHAIN = new RegExp(String.raw`^:(${OWN}\w+) `, 'gm');
const COUNTED = /--comment "(dropped|observed) (\w+)"/;

interface Saved {
  readonly chains: readonly string[];
  readonly rules: readonly string[];
}

/**
 * One family's rules in the mangle table, which comes after connection tracking and before NAT. All that changes
 * is in the sets, so the rules are written once, and their counters run on.
 */
export class Rules {
  readonly tally = new Tally();
  private readonly tool: string;
  private written: readonly string[] | undefined;

  constructor(
    private readonly run: Run,
    readonly family: Family,
    backend: '' | '-legacy' | '-nft' = '',
  ) {
    this.tool = `${family === 4 ? 'iptables' : 'ip6tables'}${backend}`;
  }

  async areIntact(): Promise<boolean> {
    return isDeepStrictEqual((await this.read()).rules, this.written);
  }

  /** Writes the rules, in one transaction, unless they are as this run wrote them. The sets must exist. */
  async ensure(): Promise<void> {
    const before = await this.read();
    if (isDeepStrictEqual(before.rules, this.written)) return;
    const id = randomBytes(4).toString('hex');
    const chains = Object.entries(chainsOf(this.family, id));
    const rules = [
      ...chains.flatMap(([name, rules]) => rules.map((rule) => `-A ${OWN}${name} ${rule}`)),
      `-I PREROUTING -j ${OWN}prerouting`,
      `-I POSTROUTING -j ${OWN}postrouting`,
    ];
    await this.restore([...chains.map(([name]) => `:${OWN}${name} - [0:0]`), ...emptying(before), ...rules]);
    this.tally.note(rules.flatMap((rule) => readingsOf(rule, 0)));
    const after = await this.read();
    if (after.rules.length !== rules.length)
      throw new Error(`Another program has changed the rules of ${this.tool}.`);
    this.written = after.rules;
  }

  async remove(): Promise<void> {
    // Asking for the mangle table by name would have the kernel set it up.
    const saved = await unless(['missing', 'refused'], this.read([]));
    if (saved?.chains.length)
      await this.restore([...emptying(saved), ...saved.chains.map((name) => `-X ${name}`)]);
  }

  private async read(table = ['-t', 'mangle']): Promise<Saved> {
    const text = await this.run(`${this.tool}-save`, ['-c', ...table]);
    const found = Array.from(text.matchAll(OWN_RULE), ([, packets, rule = '']) => ({ packets, rule }));
    this.tally.note(found.flatMap(({ packets, rule }) => readingsOf(rule, Number(packets))));
    return {
      chains: Array.from(text.matchAll(OWN_CHAIN), ([, name = '']) => name),
      rules: found.map(({ rule }) => rule),
    };
  }

  private async restore(lines: readonly string[]): Promise<void> {
    const script = ['*mangle', ...lines, 'COMMIT', ''].join('\n');
    await this.run(`${this.tool}-restore`, ['--noflush', '--wait=10'], script);
  }
}

/** RETURN after a goto (-g) leads back to the host's own rules, which ACCEPT would skip. */
function chainsOf(family: Family, id: string): Record<string, string[]> {
  const isIn = (role: 'list' | 'bans' | 'spared', side: string): string =>
    `-m set --match-set ${setName(role, family)} ${side}`;
  const pass = (matches: string[]): string[] => matches.map((match) => `${match} -j RETURN`);
  const ifListed = (side: string, chain: string): string[] =>
    [isIn('list', side), isIn('bans', side)].map((match) => `${match} -g ${OWN}${chain}`);
  return {
    prerouting: [...pass(['-i lo', '-m conntrack --ctdir REPLY']), ...ifListed('src', 'listed')],
    listed: [
      ...pass([isIn('spared', 'src'), '-m conntrack --ctstate RELATED', ...ESSENTIAL[family]]),
      `-g ${OWN}verdict`,
    ],
    postrouting: [`! -o lo -p tcp ! --tcp-flags SYN,ACK SYN -m conntrack --ctstate NEW -g ${OWN}midway`],
    midway: [...pass([isIn('spared', 'dst')]), ...ifListed('dst', 'verdict')],
    verdict: [
      `-m set ! --match-set ${setName('enforced', family)} src -m comment --comment "observed ${id}" -j RETURN`,
      `-m comment --comment "dropped ${id}" -j DROP`,
    ],
  };
}

/** Takes out the jumps to our chains, and all that is in them. */
function emptying({ chains, rules }: Saved): string[] {
  const jumps = rules.filter((rule) => !rule.startsWith(OWN));
  return [...jumps.map((rule) => `-D ${rule}`), ...chains.map((name) => `-F ${name}`)];
}

function readingsOf(rule: string, packets: number): Reading[] {
  const [id, kind] = COUNTED.exec(rule) ?? [];
  return id ? [{ kind: kind as Reading['kind'], id, packets }] : [];
}
