/**
 * New sets are filled in small transactions while no rule refers to them. One more transaction then points the rules
 * at them and deletes the old ones. So a load is atomic, and nft needs little memory at any size of list.
 */
import { isDeepStrictEqual } from 'node:util';
import { batches, expiring, gone, lasting, type Element } from '../elements.js';
import type { Change, Entries, Firewall, Inspection, Terms } from '../firewall.js';
import { Loaded } from '../loaded.js';
import { Tally } from '../tally.js';
import { unless, type Run } from '../tool.js';
import { chainsOf, type Contents } from './chains.js';
import { LIST, parseListing, type Listing } from './listing.js';
import { Sets, TABLE } from './sets.js';

/** So many fit into one argument of 128 KiB, and into the netlink buffer that root in a container can't enlarge. */
const BATCH = 2000;

interface State {
  readonly contents: Contents;
  /** The table just after its rules were written. */
  readonly listing: Listing;
}

export class Nftables implements Firewall {
  readonly name = 'nftables';
  private readonly tally = new Tally();
  private readonly loaded = new Loaded<State>();

  constructor(private readonly run: Run) {}

  /** Whether nft is installed, and the kernel has nftables. */
  async isUsable(): Promise<boolean> {
    return (await unless(['missing', 'refused'], this.run('nft', LIST))) !== undefined;
  }

  load(entries: Entries, terms: Terms): Promise<void> {
    return this.loaded.replace(async () => {
      await this.transact([
        `add table ${TABLE}`,
        `add counter ${TABLE} dropped`,
        `add counter ${TABLE} observed`,
      ]);
      const before = await this.read();
      if (!before) throw interfered();
      // A load that was cut short has left sets behind, and they may be large.
      const inUse = before.sets.filter((set) => before.chains.some(({ body }) => body.includes(`@${set} `)));
      await this.transact(before.sets.filter((set) => !inUse.includes(set)).map(deleteSet));

      const list = await this.edit(new Sets('list'), 'add', lasting(entries));
      return this.switchTo({ list, ...(await this.fill(terms)) }, before, inUse);
    });
  }

  patch(change: Change): Promise<void> {
    return this.loaded.change(async (state) => {
      const { list } = state.contents;
      const setCount = list.names.length;
      await this.edit(list, 'add', lasting(change.added));
      // The first entry of a prefix length has brought a new set, which needs its rules.
      const next =
        list.names.length > setCount ? await this.switchTo(state.contents, state.listing, []) : state;
      await this.edit(list, 'delete', lasting(gone(change)));
      return next;
    });
  }

  adjust(terms: Terms): Promise<void> {
    return this.loaded.change(async ({ contents: { list, bans, spared }, listing }) =>
      this.switchTo({ list, ...(await this.fill(terms)) }, listing, [...bans.names, ...spared.names]),
    );
  }

  async inspect(): Promise<Inspection> {
    const state = this.loaded.current;
    const isIntact = state !== undefined && (await this.holds(state));
    // A check that failed may have printed no counters.
    if (!isIntact) await this.read();
    return { isIntact, ...this.tally.take() };
  }

  async remove(): Promise<void> {
    this.loaded.forget();
    if (await this.isUsable()) await this.transact([`add table ${TABLE}`, `delete table ${TABLE}`]);
  }

  /** One run of nft prints the rules and the counters, and asks for every canary. */
  private async holds({ contents: { list, bans, spared }, listing }: State): Promise<boolean> {
    const probes = [list, bans, spared].flatMap((sets) => sets.probes()).map((probe) => `\n${probe}`);
    const now = await unless(['refused'], this.read(['--check', ...LIST, ...probes]));
    return now?.handle === listing.handle && !now.isDormant && isDeepStrictEqual(now.chains, listing.chains);
  }

  private async fill({ mode, bans, spared }: Terms): Promise<Omit<Contents, 'list'>> {
    return {
      mode,
      spared: await this.edit(new Sets('spared'), 'add', lasting(spared)),
      bans: await this.edit(new Sets('bans'), 'add', expiring(bans)),
    };
  }

  private async edit(sets: Sets, verb: 'add' | 'delete', elements: Iterable<Element>): Promise<Sets> {
    for (const batch of batches(elements, BATCH)) await this.transact(sets.commands(verb, batch));
    return sets;
  }

  /** Replaces all rules. A chain keeps its place in the kernel if it can, since a packet could slip between two. */
  private async switchTo(contents: Contents, before: Listing, oldSets: readonly string[]): Promise<State> {
    const chains = chainsOf(contents);
    const strays = before.chains.filter(
      (old) => !chains.some(({ name, hook }) => name === old.name && old.body.includes(hook)),
    );
    const rules = chains.flatMap(({ name, rules }) =>
      rules.map((rule) => `add rule ${TABLE} ${name} ${rule}`),
    );
    await this.transact([
      ...before.chains.map(({ name }) => `flush chain ${TABLE} ${name}`),
      ...strays.map(({ name }) => `delete chain ${TABLE} ${name}`),
      ...chains.map(({ name, hook }) => `add chain ${TABLE} ${name}${hook && ` { ${hook} }`}`),
      ...rules,
      ...oldSets.map(deleteSet),
    ]);
    const listing = await this.read();
    if (listing?.handle !== before.handle || listing.ruleCount !== rules.length) throw interfered();
    return { contents, listing };
  }

  private async read(args = LIST): Promise<Listing | undefined> {
    const listing = parseListing(await this.run('nft', args));
    this.tally.note(listing?.counters ?? []);
    return listing;
  }

  /** The commands go in as arguments, because a child's stdin is a socket, which some releases of nft refuse. */
  private async transact(commands: readonly string[]): Promise<void> {
    const args = commands.map((command) => `${command}\n`);
    if (args.length > 0) await this.run('nft', args);
  }
}

function deleteSet(name: string): string {
  return `delete set ${TABLE} ${name}`;
}

function interfered(): Error {
  return new Error(`Another program has changed the nftables table ${TABLE}.`);
}
