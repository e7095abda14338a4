import { isAddress, KEY_BYTES, PrefixList, type Prefix } from '@irdb/addresses';
import { PatchedList } from '../../state/read-model/patched-list.js';
import { prefixesOf } from './prefix-set.js';

/** The last byte of a single address's key, in either family. */
const ADDRESS_LENGTH = 128;

/**
 * What a bouncer is to hold. Unlike a list, it can have single addresses inside its networks, so it is kept as
 * several lists that share no prefix.
 */
export class BouncerSet {
  constructor(private readonly lists: readonly PatchedList[]) {}

  /** Whether exactly this prefix is an prefix. */
  has(prefix: Prefix): boolean {
    return this.lists.some((list) => list.has(prefix));
  }

  /** The entries that have the same first address as `prefix`. */
  startingWith({ family, words }: Prefix): Prefix[] {
    const first: Prefix = { family, words, length: family === 4 ? 32 : 128 };
    return this.lists
      .flatMap((list) => list.around(first) ?? [])
      .filter((prefix) => prefix.words.every((word, at) => word === words[at]));
  }

  /** The entries as they are now, whatever changes while they are read. This and what follows cost the set's size. */
  toPrefixes(): Iterable<Prefix> {
    return concat(this.toLists());
  }

  /** The keys of the entries, but for those that `other` has too. */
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

/** A set as a journal has recorded it, in keys. */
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
