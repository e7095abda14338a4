/**
 * nft reads back every interval set before any change, which takes long if one is large. So there are only hash sets
 * here, one for each prefix length in use, and a rule masks an address to that length before it looks it up. A change
 * then costs the same at any size, and entries may overlap.
 */
import { randomBytes } from 'node:crypto';
import { formatAddress, isAddress, parseAddress, truncate, type Family, type Prefix } from '@irdb/addresses';
import { CANARY, type Element } from '../elements.js';

export const TABLE = 'inet irdb_agent';

export type Side = 'saddr' | 'daddr';

interface HashSet {
  readonly name: string;
  readonly family: Family;
  /** Missing for single addresses. */
  readonly mask: string | undefined;
}

/** The sets of the list, the bans or the spared addresses. Their names are new, so they can be filled while unused. */
export class Sets {
  private readonly suffix = randomBytes(3).toString('hex');
  private readonly byLength = new Map<number, HashSet>();

  constructor(private readonly role: 'list' | 'bans' | 'spared') {}

  get names(): string[] {
    return [...this.byLength.values()].map(({ name }) => name);
  }

  /** The commands that add or delete elements, after those that make the sets that are missing. */
  commands(verb: 'add' | 'delete', elements: readonly Element[]): string[] {
    const commands: string[] = [];
    const texts = new Map<HashSet, string[]>();
    for (const { prefix, seconds } of elements) {
      const key = 256 * prefix.family + prefix.length;
      let set = this.byLength.get(key);
      if (!set) {
        this.byLength.set(key, (set = this.setFor(prefix)));
        commands.push(...this.declaration(set));
      }
      if (!texts.has(set)) texts.set(set, []);
      texts.get(set)?.push(formatAddress(prefix) + (seconds ? ` timeout ${seconds}s` : ''));
    }
    for (const [{ name }, list] of texts)
      commands.push(`${verb} element ${TABLE} ${name} { ${list.join(',')} }`);
    return commands;
  }

  /** For each set, the part of a rule that looks a packet up in it. */
  matches(side: Side): string[] {
    return [...this.byLength.values()].map(
      ({ name, family, mask }) =>
        `${family === 4 ? 'ip' : 'ip6'} ${side}${mask ? ` & ${mask}` : ''} @${name}`,
    );
  }

  /** Commands for `nft --check` that fail if a set was flushed. `get element` would read every element. */
  probes(): string[] {
    return [...this.byLength.values()].map(
      ({ name, family }) => `delete element ${TABLE} ${name} { ${CANARY[family]} }`,
    );
  }

  private setFor(prefix: Prefix): HashSet {
    const { family, length } = prefix;
    const allOnes = parseAddress(CANARY[family]);
    const mask = allOnes && !isAddress(prefix) ? formatAddress(truncate(allOnes, length)) : undefined;
    return { name: `${this.role}${family}_${length}_${this.suffix}`, family, mask };
  }

  private declaration({ name, family }: HashSet): string[] {
    const flags = this.role === 'bans' ? ' flags timeout;' : '';
    return [
      `add set ${TABLE} ${name} { type ipv${family}_addr;${flags} }`,
      `add element ${TABLE} ${name} { ${CANARY[family]} }`,
    ];
  }
}
