const COUNT_BYTES = 4;
const HASH_BYTES = 4;
const [LEAST_REGISTERS, MOST_REGISTERS] = [8, 256];

/** What a sketch holds, apart from where it is stored. */
export interface SavedSketch {
  readonly count: number;
  /** The hashes, if there are `count` of them, or else the registers. */
  readonly content: Uint8Array;
}

/**
 * Counts distinct paths in a fixed number of bytes, as HyperLogLog++ does. A sketch starts sparse, as a list of
 * 32-bit hashes, and is then exact. When that list is full, the same bytes become dense registers.
 *
 * It is sized to be exact up to `maxPaths`, if that is at most 64. Past that, the standard error is 6.5%.
 * This class has no state of its own: each call names the page and offset of a sketch, which starts as zeros.
 */
export class PathSketch {
  readonly bytes: number;
  private readonly registers: number;
  private readonly precision: number;
  private readonly sparseLimit: number;

  constructor(maxPaths: number) {
    const wanted = 2 ** Math.ceil(Math.log2(maxPaths * HASH_BYTES));
    this.registers = Math.min(Math.max(wanted, LEAST_REGISTERS), MOST_REGISTERS);
    this.precision = Math.log2(this.registers);
    this.sparseLimit = this.registers / HASH_BYTES;
    this.bytes = COUNT_BYTES + this.registers;
  }

  clear(page: DataView, offset: number): void {
    page.setUint32(offset, 0, true);
  }

  count(page: DataView, offset: number): number {
    return page.getUint32(offset, true);
  }

  /** Returns the count, which never falls. A dense sketch counts more than a sparse one can hold. */
  add(page: DataView, offset: number, hash: number): number {
    const start = offset + COUNT_BYTES;
    let count = page.getUint32(offset, true);
    if (count > this.sparseLimit) {
      if (this.raise(page, start, hash)) count = Math.max(count, this.estimate(page, start));
    } else {
      for (let index = 0; index < count; index++) {
        if (page.getUint32(start + index * HASH_BYTES, true) === hash) return count;
      }
      if (count < this.sparseLimit) page.setUint32(start + count * HASH_BYTES, hash, true);
      else this.makeDense(page, start, hash);
      count++;
    }
    page.setUint32(offset, count, true);
    return count;
  }

  /** The content is a view, not a copy. */
  save(page: DataView, offset: number): SavedSketch {
    const count = page.getUint32(offset, true);
    const length = Math.min(count * HASH_BYTES, this.registers);
    return { count, content: new Uint8Array(page.buffer, offset + COUNT_BYTES, length) };
  }

  /** Adds to a sketch. Registers of another size can't be converted, so only their count carries over. */
  load(page: DataView, offset: number, { count, content }: SavedSketch): void {
    if (content.length === count * HASH_BYTES) {
      const hashes = new DataView(content.buffer, content.byteOffset);
      for (let at = 0; at < content.length; at += HASH_BYTES)
        this.add(page, offset, hashes.getUint32(at, true));
      return;
    }
    page.setUint32(offset, Math.max(count, this.sparseLimit + 1), true);
    if (content.length === this.registers) new Uint8Array(page.buffer).set(content, offset + COUNT_BYTES);
  }

  private makeDense(page: DataView, start: number, newest: number): void {
    const hashes = [newest];
    for (let at = start; at < start + this.registers; at += HASH_BYTES) {
      hashes.push(page.getUint32(at, true));
      page.setUint32(at, 0);
    }
    for (const hash of hashes) this.raise(page, start, hash);
  }

  private raise(page: DataView, start: number, hash: number): boolean {
    const register = start + (hash >>> (32 - this.precision));
    const rank = Math.min(Math.clz32(hash << this.precision), 32 - this.precision) + 1;
    if (rank <= page.getUint8(register)) return false;
    page.setUint8(register, rank);
    return true;
  }

  /** Ertl's estimator removes the bias at small counts by a series, where HyperLogLog++ has measured tables. */
  private estimate(page: DataView, start: number): number {
    const { registers } = this;
    let empty = 0;
    let sum = 0;
    for (let at = start; at < start + registers; at++) {
      const rank = page.getUint8(at);
      if (rank === 0) empty++;
      else sum += 1 / (1 << rank);
    }
    let power = empty / registers;
    let sigma = power;
    for (let weight = 1; power > 1e-9 && power < 1; weight *= 2) sigma += (power *= power) * weight;
    return Math.min(Math.round(registers ** 2 / (2 * Math.LN2 * (sum + registers * sigma))), 2 ** 32 - 1);
  }
}

/**
 * Snapshots hold these hashes, so the function must never change. It need not resist forgery: paths that
 * collide count as one, which can only get their sender flagged.
 */
export function hashPath(path: string, seed: number): number {
  let hash = seed ^ path.length;
  for (let at = 0; at < path.length; at++) {
    hash = Math.imul(hash ^ path.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}
