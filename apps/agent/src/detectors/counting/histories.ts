import { Pages } from './pages.js';

/** A history's first time, and the record with the gaps to the later ones. Both are 0 where there is none. */
export const HISTORY_BYTES = 8;
const RECORD = 4;

// A gap is stored plus one, so that a zero ends the list: in one byte, in two, or in a marker and four.
const TWO_BYTES = 240;
const FIVE_BYTES = TWO_BYTES + 15 * 256;
const MARKER = 255;
/** The first record that a history gets. It is enough to pass any of the default thresholds. */
export const SMALL_HISTORY_BYTES = 80;

/** Records of one size, and those among them that can be used again. */
interface Pool {
  readonly pages: Pages;
  readonly free: number[];
  used: number;
}

/**
 * The times of each client's attempts, in whole seconds, packed as gaps of mostly one byte.
 *
 * A history has room for `count` times within `span` seconds, and for one stray time. When it is full, the time
 * farthest from the newest line goes, so neither a wild time nor an older file displaces those that count.
 * Most clients make one attempt or none, and need no record. Each call names the page and offset of a history.
 */
export class Histories {
  private readonly capacity: number;
  /** With high thresholds, records come in sizes that grow eightfold, so that only the busy pay for them. */
  private readonly pools: Pool[] = [];

  constructor(count: number, span: number) {
    const gapsOver = (limit: number): number => Math.min(count, Math.floor(span / (limit - 1)));
    this.capacity = count + gapsOver(TWO_BYTES) + 3 * gapsOver(FIVE_BYTES) + 5;
    for (let bytes = SMALL_HISTORY_BYTES; bytes < this.capacity; bytes *= 8) this.pools.push(poolOf(bytes));
    this.pools.push(poolOf(this.capacity));
  }

  /** In ascending order. */
  read(page: DataView, offset: number): number[] {
    let time = page.getUint32(offset, true);
    const times = time === 0 ? [] : [time];
    const handle = page.getUint32(offset + RECORD, true);
    if (handle === 0) return times;

    const { pages } = this.poolAt(handle & 7);
    const gaps = pages.pageOf((handle >>> 3) - 1);
    let at = pages.offsetOf((handle >>> 3) - 1);
    for (const end = at + pages.recordBytes; at < end;) {
      let code = gaps.getUint8(at);
      if (code === 0) break;
      if (code === MARKER) code = gaps.getUint32(at + 1);
      else if (code >= TWO_BYTES) code = gaps.getUint16(at) - TWO_BYTES * 256 + TWO_BYTES;
      at += sizeOf(code);
      times.push((time += code - 1));
    }
    return times;
  }

  /** Replaces a history with those of the ascending `times` that fit and are nearest to `now`. */
  write(page: DataView, offset: number, times: readonly number[], now: number, mostBytes = Infinity): void {
    let [first, last, bytes] = [0, times.length - 1, 0];
    for (let index = first; index < last; index++) bytes += sizeOf(codeAt(times, index));
    while (bytes > Math.min(this.capacity, mostBytes)) {
      const isFirstFarther = now - (times[first] ?? 0) >= (times[last] ?? 0) - now;
      bytes -= sizeOf(codeAt(times, isFirstFarther ? first++ : --last));
    }

    this.clear(page, offset);
    page.setUint32(offset, times[first] ?? 0, true);
    if (bytes === 0) return;

    const size = this.pools.findIndex(({ pages }) => pages.recordBytes >= bytes);
    const pool = this.poolAt(size);
    const record = pool.free.pop() ?? pool.used++;
    page.setUint32(offset + RECORD, (record + 1) * 8 + size, true);
    const gaps = pool.pages.pageOf(record);
    let at = pool.pages.offsetOf(record);
    for (let index = first; index < last; index++) {
      const code = codeAt(times, index);
      if (code < TWO_BYTES) {
        gaps.setUint8(at, code);
      } else if (code < FIVE_BYTES) {
        gaps.setUint16(at, code - TWO_BYTES + TWO_BYTES * 256);
      } else {
        gaps.setUint8(at, MARKER);
        gaps.setUint32(at + 1, code);
      }
      at += sizeOf(code);
    }
    if (bytes < pool.pages.recordBytes) gaps.setUint8(at, 0);
  }

  clear(page: DataView, offset: number): void {
    const handle = page.getUint32(offset + RECORD, true);
    if (handle !== 0) this.poolAt(handle & 7).free.push((handle >>> 3) - 1);
    page.setUint32(offset, 0);
    page.setUint32(offset + RECORD, 0);
  }

  private poolAt(size: number): Pool {
    const pool = this.pools[size];
    if (!pool) throw new RangeError(`No history has the size ${size}.`);
    return pool;
  }
}

function poolOf(bytes: number): Pool {
  return { pages: new Pages(bytes), free: [], used: 0 };
}

/** The code of the gap after this time. */
function codeAt(times: readonly number[], index: number): number {
  return (times[index + 1] ?? 0) - (times[index] ?? 0) + 1;
}

function sizeOf(code: number): number {
  return code < TWO_BYTES ? 1 : code < FIVE_BYTES ? 2 : 5;
}
