import { fromKey, KEY_BYTES, toKey, type Prefix } from '@irdb/addresses';

/** A set of prefixes. Unlike in a list, one prefix may lie inside another. */
export class PrefixSet implements Iterable<Prefix> {
  private readonly keys = new Set<string>();

  get size(): number {
    return this.keys.size;
  }

  add(prefix: Prefix): void {
    this.keys.add(toKey(prefix).toString('latin1'));
  }

  delete(prefix: Prefix): void {
    this.keys.delete(toKey(prefix).toString('latin1'));
  }

  /** Adds the prefixes whose keys are concatenated in the buffer. */
  addKeys(keys: Buffer): this {
    for (let offset = 0; offset < keys.length; offset += KEY_BYTES) {
      this.keys.add(keys.toString('latin1', offset, offset + KEY_BYTES));
    }
    return this;
  }

  /** The concatenated keys of the prefixes that `keep` accepts, in the order in which they were first added. */
  toKeys(keep: (prefix: Prefix) => boolean = () => true): Buffer {
    const keys = Buffer.allocUnsafe(this.size * KEY_BYTES);
    let offset = 0;
    for (const key of this.keys) {
      keys.write(key, offset, 'latin1');
      if (keep(fromKey(keys, offset))) offset += KEY_BYTES;
    }
    return Buffer.from(keys.subarray(0, offset));
  }

  [Symbol.iterator](): Iterator<Prefix> {
    return prefixesOf(this.toKeys());
  }
}

export function* prefixesOf(keys: Buffer): Generator<Prefix> {
  for (let offset = 0; offset < keys.length; offset += KEY_BYTES) yield fromKey(keys, offset);
}
