import { ChunkedList, isAddress, PrefixList, PrefixTable, type Prefix } from '@irdb/addresses';

const MAX_PATCHES = 16_384;

/**
 * A list of prefixes in which a change costs no copy of the whole list.
 *
 * It consists of an immutable `base` and two small tables, `added` and `removed`, which hold the changes since the base
 * was made. A lookup consults all three. When the whole list is asked for, or the tables grow large, they are folded
 * into a new base. The new base shares every chunk that no change touched with the old base.
 */
export class PatchedList {
  /** Called for each prefix that `replace` really adds to the list or removes from it. `patch` doesn't call it. */
  onChange: ((entry: Prefix) => void) | undefined;
  private added = new PrefixTable();
  /** The tag of each added prefix, by its row in `added`. */
  private tags: number[] = [];
  /** The prefixes of `base` that are no longer in the list. */
  private removed = new PrefixTable();
  private base: ChunkedList;

  constructor(base: PrefixList) {
    this.base = ChunkedList.of(base);
  }

  get size(): number {
    return this.base.size - this.removed.size + this.added.size;
  }

  /** Whether exactly this prefix is in the list. Lying inside a listed network doesn't count. */
  has(prefix: Prefix): boolean {
    return this.around(prefix)?.length === prefix.length;
  }

  /** The list's entry that contains `prefix` or equals it. */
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

  /**
   * Replaces all that the list holds inside each region with the given entries. The regions must not overlap each
   * other, and no region may lie inside a wider entry of the list.
   */
  replace(patches: readonly { region: Prefix; entries: PrefixList }[]): void {
    // All regions are read before any is written, because a search of `added` after a write has to sort it again.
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

  /** Removes and adds prefixes, skipping any that are already absent or present. The result must have no overlaps. */
  patch(removed: Iterable<Prefix>, added: Iterable<Prefix>): void {
    for (const entry of removed) if (this.has(entry)) this.remove(entry);
    for (const entry of added) if (!this.has(entry)) this.add(entry, 0);
    this.foldIfMany();
  }

  toChunks(): ChunkedList {
    if (this.added.size + this.removed.size > 0) this.fold();
    return this.base;
  }

  /** This may copy the whole list. */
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
