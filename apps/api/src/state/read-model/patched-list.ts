import { ChunkedList, isAddress, PrefixList, PrefixTable, type Prefix } from '@irdb/addresses';

const MAX_PATCHES = 16_384;

/**
 * A list that can change at the cost of the change: an immutable one, and what has been added and removed
 * since. The patches are folded into the chunks that they touch when the whole list is wanted or they grow many.
 */
export class PatchedList {
  /** Told of each entry that `replace` adds or removes. */
  onChange: ((entry: Prefix) => void) | undefined;
  private added = new PrefixTable();
  /** By row of `added`. */
  private tags: number[] = [];
  /** Entries of `base`. */
  private removed = new PrefixTable();
  private base: ChunkedList;

  constructor(base: PrefixList) {
    this.base = ChunkedList.of(base);
  }

  get size(): number {
    return this.base.size - this.removed.size + this.added.size;
  }

  /** Whether exactly this prefix is an entry. */
  has(prefix: Prefix): boolean {
    return this.around(prefix)?.length === prefix.length;
  }

  /** The entry that contains `prefix`. */
  around(prefix: Prefix): Prefix | undefined {
    const [row] = this.added.containing(prefix);
    if (row !== undefined) return this.added.prefixAt(row);
    const entry = this.base.around(prefix);
    return entry && this.removed.rowOf(entry) < 0 ? entry : undefined;
  }

  /** The entries inside `region`, in no particular order. */
  within(region: Prefix): Prefix[] {
    if (isAddress(region)) return this.has(region) ? [region] : [];
    const found = Array.from(this.added.within(region), (row) => this.added.prefixAt(row));
    for (const entry of this.base.overlapping(region)) {
      if (entry.length >= region.length && this.removed.rowOf(entry) < 0) found.push(entry);
    }
    return found;
  }

  /** Gives each region new entries. Regions must not overlap, or lie inside a wider entry. */
  replace(patches: readonly { region: Prefix; entries: PrefixList }[]): void {
    // All reads come first, because each read of `added` after a write sorts it.
    const before = patches.map(({ region }) => PrefixList.from(this.within(region)));
    for (const [at, { entries }] of patches.entries()) {
      const old = before[at] ?? PrefixList.EMPTY;
      for (const entry of old) this.remove(entry);
      for (let index = 0; index < entries.size; index++) this.add(entries.at(index), entries.tagAt(index));
      if (!this.onChange) continue;
      for (const entry of old.difference(entries)) this.onChange(entry);
      for (const entry of entries.difference(old)) this.onChange(entry);
    }
    this.foldIfMany();
  }

  /** Removes and adds entries, where need be. The result must have no overlaps. */
  patch(removed: Iterable<Prefix>, added: Iterable<Prefix>): void {
    for (const entry of removed) if (this.has(entry)) this.remove(entry);
    for (const entry of added) if (!this.has(entry)) this.add(entry, 0);
    this.foldIfMany();
  }

  toChunks(): ChunkedList {
    if (this.added.size + this.removed.size > 0) this.fold();
    return this.base;
  }

  /** Costs a copy of the whole list. */
  toList(): PrefixList {
    return this.toChunks().toList();
  }

  private add(entry: Prefix, tag: number): void {
    this.tags[this.added.add(entry)] = tag;
  }

  private remove(entry: Prefix): void {
    const row = this.added.rowOf(entry);
    if (row >= 0) this.added.remove(row);
    else this.removed.add(entry);
  }

  private foldIfMany(): void {
    if (this.added.size + this.removed.size > MAX_PATCHES) this.fold();
  }

  private fold(): void {
    const rows = this.added.sortedRows();
    const added = PrefixList.from(
      Array.from(rows, (row) => this.added.prefixAt(row)),
      (position) => this.tags[rows[position] ?? 0] ?? 0,
    );
    this.base = this.base.patched(
      this.removed.select(() => true),
      added,
    );
    this.added = new PrefixTable();
    this.removed = new PrefixTable();
    this.tags = [];
  }
}
