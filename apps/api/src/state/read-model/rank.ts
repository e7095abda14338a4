import { Pacer } from '../../platform/time/pacer.js';

const SPARE_LEADERS = 256;

/**
 * Ranks the keys from the highest to the lowest, with equal keys in their given order. Returns the positions in `keys`
 * of the ranks from `from` up to, but not including, `to`.
 *
 * Sorting a million positions with a comparator is slow. So the bare numbers are sorted natively, to find the highest
 * and the lowest key that is wanted, and only the positions between those two are sorted with a comparator.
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

/**
 * Finds the `wanted` items with the highest keys, in the order of `ranked`, among any number that are offered. It needs
 * little memory: whenever it holds somewhat over twice as many as are wanted, it drops all but the best.
 */
export class Leaders {
  private items: number[] = [];
  private keys: number[] = [];
  /** The lowest key that stayed when items were last dropped. From then on, an item needs a higher key to get in. */
  private lowest: number | undefined;

  constructor(private readonly wanted: number) {}

  offer(item: number, key: number): void {
    if (this.lowest !== undefined && key <= this.lowest) return;
    this.items.push(item);
    if (this.keys.push(key) < 2 * this.wanted + SPARE_LEADERS) return;

    // Sorting the bare keys gives the lowest key that stays. Among the items with that very key, the earliest stay.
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

/**
 * All positions in `keys`, in the order of `ranked`. It pauses so that other requests can run, except during the one
 * native sort of the bare keys.
 */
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
