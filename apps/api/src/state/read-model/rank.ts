import { Pacer } from '../../platform/time/pacer.js';

const SPARE_LEADERS = 256;

/**
 * The positions of the keys with ranks `from` up to `to`, the highest key first and equal keys in their
 * given order. Only that window is sorted with a comparator, which matters at a million keys.
 */
export function ranked(keys: Float64Array, from: number, to: number): number[] {
  const end = Math.min(to, keys.length);
  if (from >= end) return [];
  const ascending = keys.slice().sort();
  const highest = ascending[keys.length - 1 - from] as number;
  const lowest = ascending[keys.length - end] as number;

  const size = end - from;
  let skipped = keys.length - 1 - ascending.lastIndexOf(highest);
  let lowestTaken = 0;
  const window: number[] = [];
  keys.forEach((key, position) => {
    if (key > highest || key < lowest) return;
    if (key === highest && skipped++ < from) return;
    if (key > lowest || lowestTaken++ < size) window.push(position);
  });
  return window.sort((a, b) => descending(keys[a] as number, keys[b] as number)).slice(0, size);
}

/** Keeps the first few in the order of `ranked` of however many keys it is offered, in little memory. */
export class Leaders {
  private items: number[] = [];
  private keys: number[] = [];
  /** Once there are enough, only a higher key can get in. */
  private lowest: number | undefined;

  constructor(private readonly wanted: number) {}

  offer(item: number, key: number): void {
    if (this.lowest !== undefined && key <= this.lowest) return;
    this.items.push(item);
    if (this.keys.push(key) < 2 * this.wanted + SPARE_LEADERS) return;

    // Sorting the bare keys is enough to tell which stay. Of those at the limit, the earliest do.
    const ascending = Float64Array.from(this.keys).sort();
    const lowest = (this.lowest = ascending[ascending.length - this.wanted] as number);
    let ties = this.wanted - countAbove(ascending, lowest);
    const stays = this.keys.map((each) => each > lowest || (each === lowest && ties-- > 0));
    this.items = this.items.filter((_, at) => stays[at]);
    this.keys = this.keys.filter((_, at) => stays[at]);
  }

  /** The items with ranks `from` up to `wanted`. */
  from(from: number): number[] {
    return ranked(Float64Array.from(this.keys), from, this.wanted).map((at) => this.items[at] as number);
  }
}

/** All positions in the order of `ranked`. Only the native sort of the bare keys runs without a pause. */
export async function rankAll(keys: Float64Array): Promise<Uint32Array> {
  const pacer = new Pacer();
  const ascending = keys.slice().sort();
  const order = new Uint32Array(keys.length);
  const placed = new Uint32Array(keys.length);
  for (let position = 0; position < keys.length; position++) {
    if (position % 4096 === 0) await pacer.breathe();
    const first = countAbove(ascending, keys[position] as number);
    const ties = placed[first] as number;
    order[first + ties] = position;
    placed[first] = ties + 1;
  }
  return order;
}

function countAbove(ascending: Float64Array, key: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] as number) > key) high = middle;
    else low = middle + 1;
  }
  return ascending.length - low;
}

function descending(a: number, b: number): number {
  return a === b ? 0 : a > b ? -1 : 1;
}
