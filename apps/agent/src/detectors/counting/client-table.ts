import { randomFillSync } from 'node:crypto';
import type { Prefix } from '@irdb/addresses';
import { Pages } from './pages.js';

/** An address as four unsigned words, IPv4 mapped. */
export type Key = readonly [number, number, number, number];

const KEY_BYTES = 16;
const LEAST_SLOTS = 1024;

export function keyOf({ family, words }: Prefix): Key {
  return family === 4 ? [0, 0, 0xffff, words[0]] : words;
}

export function addressOf(key: Key): Prefix {
  const isMapped = key[0] === 0 && key[1] === 0 && key[2] === 0xffff;
  return isMapped
    ? { family: 4, length: 32, words: [key[3], 0, 0, 0] }
    : { family: 6, length: 128, words: key };
}

/**
 * A record of fixed size for each address, found by open addressing in an index that is at most 3/4 full.
 *
 * Attackers choose the addresses, so the hash is tabulation over random tables, which has no inputs that collide
 * under every seed. Records stay in order of arrival, so nothing that a caller sees depends on those tables.
 */
export class ClientTable {
  size = 0;
  /** The selected record's data is at `offset` in `page`. A cursor, so that no object is made for each line. */
  page: DataView = new DataView(new ArrayBuffer(0));
  offset = 0;

  private readonly records: Pages;
  private readonly seeds = randomFillSync(new Int32Array(KEY_BYTES * 256));
  /** A record's number plus one, or 0. */
  private slots = new Uint32Array(LEAST_SLOTS);

  /** `dataBytes` is a multiple of 4. */
  constructor(dataBytes: number) {
    this.records = new Pages(KEY_BYTES + dataBytes);
  }

  /** Selects the record of this address, if it has one. */
  find(key: Key): boolean {
    return this.slots[this.search(key)] !== 0;
  }

  /** Selects the record of this address. A new one is all zeros. */
  open(key: Key): void {
    const { slots } = this;
    const slot = this.search(key);
    if (slots[slot]) return;

    this.select(this.size);
    slots[slot] = ++this.size;
    for (let at = 0; at < this.records.recordBytes; at += 4) {
      this.page.setUint32(this.offset - KEY_BYTES + at, at < KEY_BYTES ? (key[at / 4] ?? 0) : 0, true);
    }
    if (this.size * 4 > slots.length * 3) {
      this.reindex();
      this.select(this.size - 1);
    }
  }

  select(record: number): void {
    this.page = this.records.pageOf(record);
    this.offset = this.records.offsetOf(record) + KEY_BYTES;
  }

  get key(): Key {
    return [this.word(0), this.word(1), this.word(2), this.word(3)];
  }

  get(field: number): number {
    return this.page.getUint32(this.offset + field, true);
  }

  set(field: number, value: number): void {
    this.page.setUint32(this.offset + field, value, true);
  }

  /** Selects each record in turn, drops those for which `keep` says no, and frees their memory. */
  retain(keep: () => boolean): void {
    const { records } = this;
    let kept = 0;
    for (let record = 0; record < this.size; record++) {
      this.select(record);
      if (!keep()) continue;
      const [page, offset] = [records.pageOf(kept), records.offsetOf(kept)];
      for (let at = 0; kept < record && at < records.recordBytes; at += 4) {
        page.setUint32(offset + at, this.get(at - KEY_BYTES), true);
      }
      kept++;
    }
    if (kept === this.size) return;
    this.size = kept;
    records.truncate(kept);
    this.reindex();
  }

  /** The slot of this address, with its record selected, or else the empty slot where it belongs. */
  private search(key: Key): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = this.hash(key) & mask;
    for (let entry = slots[slot]; entry; entry = slots[slot]) {
      this.select(entry - 1);
      if (
        this.word(3) === key[3] &&
        this.word(2) === key[2] &&
        this.word(1) === key[1] &&
        this.word(0) === key[0]
      )
        break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private reindex(): void {
    let length = LEAST_SLOTS;
    while (length < this.size * 2) length *= 2;
    const slots = (this.slots = length === this.slots.length ? this.slots.fill(0) : new Uint32Array(length));
    for (let record = 0; record < this.size; record++) {
      this.select(record);
      let slot = this.hash(this.key) & (length - 1);
      while (slots[slot]) slot = (slot + 1) & (length - 1);
      slots[slot] = record + 1;
    }
  }

  private word(index: number): number {
    return this.get(4 * index - KEY_BYTES);
  }

  private hash(key: Key): number {
    let hash = 0;
    for (let index = 0; index < 4; index++) {
      let word = key[index] ?? 0;
      // Zero bytes at the top of a word are skipped, which spares IPv4 most of the work.
      for (let table = index * 1024; word !== 0; table += 256, word >>>= 8) {
        hash ^= this.seeds[table + (word & 0xff)] ?? 0;
      }
    }
    return hash;
  }
}
