import { isAddress, KEY_BYTES, PrefixList, type Prefix } from '@irdb/addresses';
import { PatchedList } from '../../state/read-model/patched-list.js';
import { prefixesOf } from './prefix-set.js';

/** A key ends in its prefix length, counted as in IPv6. So a single address of either family ends in this byte. */
const ADDRESS_LENGTH = 128;

/**
 * The prefixes that a bouncer is to block. Unlike a list, this set can hold both a network and single addresses inside
 * that network. A `PatchedList` allows no such overlap, so the set is kept as several lists, and no prefix is in more
 * than one of them.
 */
export class BouncerSet {
  constructor(private readonly lists: readonly PatchedList[]) {}

  /** Whether exactly this prefix is in the set. Lying inside one of the set's networks doesn't count. */
  has(prefix: Prefix): boolean {
    return this.lists.some((list) => list.has(prefix));
  }

  /** The prefixes in the set that have the same first address as the given prefix. */
  startingWith({ family, words }: Prefix): Prefix[] {
    const first: Prefix = { family, words, length: family === 4 ? 32 : 128 };
    return this.lists
      .flatMap((list) => list.around(first) ?? [])
      .filter((prefix) => prefix.words.every((word, at) => word === words[at]));
  }

  /** The prefixes as they are now. Later changes to the set don't affect the result. This may copy the whole set. */
  toPrefixes(): Iterable<Prefix> {
    return concat(this.toLists());
  }

  /** The concatenated keys of the prefixes, leaving out any that `other` has too. This goes through both sets whole. */
  toKeys(other?: BouncerSet): Buffer {
    const others = other?.toLists() ?? [];
    return Buffer.concat(
      this.toLists().map((list) => others.reduce((rest, each) => rest.difference(each), list).toKeys()),
    );
  }

  private toLists(): PrefixList[] {
    return this.lists.map((list) => list.toList());
  }
}

/** The set that a journal has recorded. It is made and patched from concatenated keys, as the journal stores them. */
export class RecordedSet extends BouncerSet {
  private constructor(
    private readonly networks: PatchedList,
    private readonly addresses: PatchedList,
  ) {
    super([addresses, networks]);
  }

  static fromKeys(keys: Buffer): RecordedSet {
    const listOf = (areAddresses: boolean): PatchedList =>
      new PatchedList(PrefixList.fromKeys(selectKeys(keys, areAddresses), 0));
    return new RecordedSet(listOf(false), listOf(true));
  }

  patch(removed: Buffer, added: Buffer): void {
    const [gone, come] = [[...prefixesOf(removed)], [...prefixesOf(added)]];
    const isNetwork = (prefix: Prefix): boolean => !isAddress(prefix);
    this.networks.patch(gone.filter(isNetwork), come.filter(isNetwork));
    this.addresses.patch(gone.filter(isAddress), come.filter(isAddress));
  }
}

function selectKeys(keys: Buffer, areAddresses: boolean): Buffer {
  const selected = Buffer.allocUnsafe(keys.length);
  let size = 0;
  for (let end = KEY_BYTES; end <= keys.length; end += KEY_BYTES) {
    if ((keys[end - 1] === ADDRESS_LENGTH) !== areAddresses) continue;
    for (let at = end - KEY_BYTES; at < end; at++) selected[size++] = keys[at] as number;
  }
  return selected.subarray(0, size);
}

function* concat(lists: readonly PrefixList[]): Generator<Prefix> {
  for (const list of lists) yield* list;
}
