/** For hosts without nftables: sets of ipset, and the rules of iptables and ip6tables that refer to them. */
import { randomBytes } from 'node:crypto';
import { formatPrefix, type Family, type Prefix } from '@irdb/addresses';
import { reasonOf } from '../../system-error.js';
import { batches, gone, lasting } from '../elements.js';
import type { Change, Entries, Firewall, Inspection, Terms } from '../firewall.js';
import { Loaded } from '../loaded.js';
import { unless, type Run } from '../tool.js';
import { Rules } from './rules.js';
import { fill, fillingOf, OWN, partsOf, probes, setName, swap, type Filling } from './sets.js';

const BATCH = 20_000;

/** Holds one random address, another after each change. So sets that were restored from a file give themselves away. */
const STAMP = `${OWN}stamp`;

interface State {
  /** Without IPv6 on a host that has none. */
  readonly families: readonly Family[];
  readonly stamp: string;
}

export class Ipset implements Firewall {
  readonly name = 'ipset';
  private readonly rules: Readonly<Record<Family, Rules>>;
  private readonly loaded = new Loaded<State>();

  constructor(private readonly run: Run) {
    this.rules = { 4: new Rules(run, 4), 6: new Rules(run, 6) };
  }

  /** Whether the tools are installed, and the kernel has what they need. */
  async isUsable(): Promise<boolean> {
    return (
      (await this.ownSets()) !== undefined &&
      (await unless(['missing', 'refused'], this.rules[4].areIntact())) !== undefined
    );
  }

  load(list: Entries, terms: Terms): Promise<void> {
    const loadFamily = async (family: Family): Promise<void> => {
      await this.replace([...fillingOf(terms, family), ['list', lasting(list)]], family);
      await this.rules[family].ensure();
    };
    return this.loaded.replace(async () => {
      const families: Family[] = [4];
      await loadFamily(4);
      try {
        await loadFamily(6);
        families.push(6);
      } catch (cause) {
        if (await this.hasIpv6())
          throw new Error(`Only IPv4 is sure to be guarded. ${reasonOf(cause)}`, { cause });
      }
      const stamp = newStamp();
      await this.restore([`create ${STAMP} hash:ip`, `flush ${STAMP}`, `add ${STAMP} ${stamp}`]);
      return { families, stamp };
    });
  }

  patch({ added, removed }: Change): Promise<void> {
    const change = { added: added.flatMap(partsOf), removed: removed.flatMap(partsOf) };
    return this.loaded.change((state) => {
      const lines = (verb: string, prefixes: readonly Prefix[]): string[] =>
        [...lasting(prefixes)]
          .filter(({ prefix }) => state.families.includes(prefix.family))
          .map(({ prefix }) => `${verb} ${setName('list', prefix.family)} ${formatPrefix(prefix)}`);
      return this.restamp(state, [...lines('add', change.added), ...lines('del', gone(change))]);
    });
  }

  adjust(terms: Terms): Promise<void> {
    return this.loaded.change(async (state) => {
      for (const family of state.families) await this.replace(fillingOf(terms, family), family);
      return this.restamp(state, []);
    });
  }

  async inspect(): Promise<Inspection> {
    const state = this.loaded.current;
    const checks = [state !== undefined && (await this.holds(state))];
    // Reading the rules also reads the counters, so it is done whatever became of the sets.
    for (const family of state?.families ?? []) checks.push(await this.rules[family].areIntact());
    const [four, six] = [this.rules[4].tally.take(), this.rules[6].tally.take()];
    return {
      isIntact: checks.every(Boolean),
      dropped: four.dropped + six.dropped,
      observed: four.observed + six.observed,
    };
  }

  async remove(): Promise<void> {
    this.loaded.forget();
    // The host may have switched to the other backend of iptables since the rules were written.
    for (const backend of ['', '-legacy', '-nft'] as const) {
      for (const family of [4, 6] as const) await new Rules(this.run, family, backend).remove();
    }
    await this.restore(((await this.ownSets()) ?? []).map((name) => `destroy ${name}`));
  }

  /** Ends a change with these lines. A stamp other than ours is left in the set, for the next inspection to find. */
  private async restamp({ families, stamp: old }: State, lines: readonly string[]): Promise<State> {
    const stamp = newStamp();
    await this.restore([...lines, `del ${STAMP} ${old}`, `add ${STAMP} ${stamp}`]);
    return { families, stamp };
  }

  private async holds({ families, stamp }: State): Promise<boolean> {
    const script = [...families.flatMap(probes), `save ${STAMP}`, ''].join('\n');
    const saved = await unless(['refused'], this.run('ipset', ['restore'], script));
    if (saved?.match(/^add .*/gm)?.join() !== `add ${STAMP} ${stamp}`) return false;
    return families.includes(6) || !(await this.hasIpv6());
  }

  private async replace(filling: Filling, family: Family): Promise<void> {
    await this.restore(fill(filling, family));
    await this.restore(swap(filling, family));
  }

  private async restore(lines: Iterable<string>): Promise<void> {
    for (const batch of batches(lines, BATCH))
      await this.run('ipset', ['-exist', 'restore'], `${batch.join('\n')}\n`);
  }

  /** Nothing if ipset doesn't work here. */
  private async ownSets(): Promise<string[] | undefined> {
    const names = await unless(['missing', 'refused'], this.run('ipset', ['list', '-name']));
    return names?.split('\n').filter((name) => name.startsWith(OWN) && /^[\w-]+$/.test(name));
  }

  private async hasIpv6(): Promise<boolean> {
    return Boolean(await unless(['refused'], this.run('cat', ['/proc/net/if_inet6'])));
  }
}

/** In 10.0.0.0/8, so never 0.0.0.0, which ipset refuses. No rule looks at it. */
function newStamp(): string {
  return [10, ...randomBytes(3)].join('.');
}
