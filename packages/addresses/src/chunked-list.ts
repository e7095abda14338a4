import { chunkOf, type Chunk } from './chunk.js';
import type { Difference } from './difference.js';
import { partitionPoint } from './order.js';
import { comparePrefixes, contains, type Family, type Prefix } from './prefix.js';
import { PrefixList } from './prefix-list.js';
import { RecordBuffer } from './record-buffer.js';

/** Small enough for the allocator to reuse a dead chunk's memory, rather than ask the kernel for more. */
const CHUNK_SIZE = 2048;

/**
 * An immutable list, cut into chunks. A changed list shares every chunk that the change didn't touch, so
 * neither it nor anything that is kept for each chunk, such as its text, has to be made again whole.
 */
export class ChunkedList {
  static of(list: PrefixList, chunkSize = CHUNK_SIZE): ChunkedList {
    return new ChunkedList(cut(list, chunkSize), chunkSize);
  }

  readonly size: number;
  /** Weak, because it takes more memory than the chunks do. */
  private joined: WeakRef<PrefixList> | undefined;

  private constructor(
    /** In list order. */
    readonly chunks: readonly Chunk[],
    private readonly chunkSize: number,
  ) {
    this.size = chunks.reduce((size, chunk) => size + chunk.size, 0);
  }

  countOf(family: Family): number {
    // Only the last chunk that starts with IPv4 can hold both families.
    const mixed = this.chunks.findLast(({ first }) => first.family === 4);
    return this.chunks.reduce((count, chunk) => {
      if (chunk === mixed) return count + chunk.toList().countOf(family);
      return chunk.first.family === family ? count + chunk.size : count;
    }, 0);
  }

  /** The entry that contains `prefix`. */
  around(prefix: Prefix): Prefix | undefined {
    const chunk = this.chunks.at(this.positionOf(prefix))?.near(prefix) ?? PrefixList.EMPTY;
    const index = chunk.indexOf(prefix);
    return index < 0 ? undefined : chunk.at(index);
  }

  /** The entries that share an address with `prefix`, in order. */
  *overlapping(prefix: Prefix): Generator<Prefix, void> {
    const first = this.positionOf(prefix);
    for (let position = first; position < this.chunks.length; position++) {
      if (position > first && !contains(prefix, this.chunks[position].first)) return;
      const near = this.chunks[position].near(prefix);
      const { start, end } = near.overlapping(prefix);
      yield* near.slice(start, end);
    }
  }

  overlaps(prefix: Prefix): boolean {
    return !this.overlapping(prefix).next().done;
  }

  /** Says whether some entry contains a prefix. It is right in any order, and fastest in list order. */
  cursor(): (prefix: Prefix) => boolean {
    const { chunks } = this;
    let position = 0;
    let inChunk = (chunks.at(0)?.toList() ?? PrefixList.EMPTY).cursor();
    return (prefix) => {
      if (
        (position > 0 && comparePrefixes(prefix, chunks[position].first) < 0) ||
        (position + 1 < chunks.length && comparePrefixes(prefix, chunks[position + 1].first) >= 0)
      ) {
        position = this.positionOf(prefix);
        inChunk = chunks[position].toList().cursor();
      }
      return inChunk(prefix);
    };
  }

  /** `removed` must be entries, and nothing in `added` may overlap an entry that stays. */
  patched(removed: PrefixList, added: PrefixList): ChunkedList {
    if (this.size === 0) return ChunkedList.of(added, this.chunkSize);
    const [removals, additions] = [this.byChunk(removed), this.byChunk(added)];
    const chunks: Chunk[] = [];
    for (const [position, chunk] of this.chunks.entries()) {
      if (!removals.has(position) && !additions.has(position)) {
        chunks.push(chunk);
        continue;
      }
      let changed = patch(chunk.toList(), removals.get(position), additions.get(position));
      // It joins the one before, or a list that shrinks would end as crumbs.
      if (changed.size < this.chunkSize / 4)
        changed = PrefixList.concat([chunks.pop()?.toList() ?? PrefixList.EMPTY, changed]);
      chunks.push(...cut(changed, changed.size > 2 * this.chunkSize ? this.chunkSize : 2 * this.chunkSize));
    }
    return new ChunkedList(chunks, this.chunkSize);
  }

  /**
   * What turns `earlier` into this list, in pieces that follow one another in list order. Chunks that the two share are
   * skipped unread. No piece takes more than a chunk's work, so the caller can pause between them, or give up.
   */
  *changesSince(earlier: ChunkedList): Generator<Difference, void> {
    let [before, after] = [PrefixList.EMPTY, PrefixList.EMPTY];
    let [old, fresh] = [0, 0];
    for (;;) {
      if (before.size === 0 && after.size === 0) {
        while (old < earlier.chunks.length && earlier.chunks[old] === this.chunks[fresh])
          [old, fresh] = [old + 1, fresh + 1];
      }
      // Only the side that is behind reads on, so that both come to the next shared chunk with nothing left over.
      const nextOld = before.size > 0 ? before.at(0) : earlier.chunks.at(old)?.first;
      const nextFresh = after.size > 0 ? after.at(0) : this.chunks.at(fresh)?.first;
      if (!nextOld && !nextFresh) return;
      if (before.size === 0 && !isBefore(nextFresh, nextOld)) before = earlier.chunks[old++].toList();
      if (after.size === 0 && !isBefore(nextOld, nextFresh)) after = this.chunks[fresh++].toList();

      const [unreadOld, unreadFresh] = [earlier.chunks.at(old)?.first, this.chunks.at(fresh)?.first];
      const end = isBefore(unreadOld, unreadFresh) ? unreadOld : unreadFresh;
      const [was, is] = [upTo(before, end), upTo(after, end)];
      [before, after] = [before.slice(was.size, before.size), after.slice(is.size, after.size)];
      yield { added: is.difference(was), removed: was.difference(is) };
    }
  }

  /** All in one piece, which costs a copy. */
  toList(): PrefixList {
    let list = this.joined?.deref();
    if (!list) {
      const joined = new RecordBuffer(this.size);
      for (const chunk of this.chunks) joined.pushRange(chunk.toList().records, 0, chunk.size);
      this.joined = new WeakRef((list = new PrefixList(joined.view())));
    }
    return list;
  }

  /** The chunk in which a prefix has its place: the last that doesn't start after it, or else the first. */
  private positionOf(prefix: Prefix): number {
    const { chunks } = this;
    return partitionPoint(1, chunks.length, (at) => comparePrefixes(chunks[at].first, prefix) <= 0) - 1;
  }

  private byChunk(list: PrefixList): Map<number, PrefixList> {
    const parts = new Map<number, PrefixList>();
    for (let start = 0; start < list.size;) {
      const position = this.positionOf(list.at(start));
      const next = this.chunks.at(position + 1)?.first;
      const end = partitionPoint(start, list.size, (at) => !next || comparePrefixes(list.at(at), next) < 0);
      parts.set(position, list.slice(start, end));
      start = end;
    }
    return parts;
  }
}

/** Undefined stands for the end of a list, which comes after every entry. */
function isBefore(a: Prefix | undefined, b: Prefix | undefined): boolean {
  return a !== undefined && (b === undefined || comparePrefixes(a, b) < 0);
}

function upTo(list: PrefixList, end: Prefix | undefined): PrefixList {
  return list.slice(
    0,
    partitionPoint(0, list.size, (at) => isBefore(list.at(at), end)),
  );
}

function cut(list: PrefixList, size: number): Chunk[] {
  return Array.from({ length: Math.ceil(list.size / size) }, (_, at) =>
    chunkOf(list.slice(at * size, Math.min((at + 1) * size, list.size))),
  );
}

/** Copies the runs of `chunk` between the changes. */
function patch(chunk: PrefixList, removed = PrefixList.EMPTY, added = PrefixList.EMPTY): PrefixList {
  const gaps = Array.from(removed, (entry) => chunk.indexOf(entry));
  const parts: PrefixList[] = [];
  let [copied, gap, run] = [0, 0, 0];
  const copyUpTo = (end: number): void => {
    for (; gap < gaps.length && gaps[gap] < end; copied = gaps[gap++] + 1)
      parts.push(chunk.slice(copied, gaps[gap]));
    parts.push(chunk.slice(copied, end));
    copied = end;
  };
  for (let index = 0; index < added.size; index++) {
    const { start } = chunk.overlapping(added.at(index));
    if (start <= copied) continue;
    parts.push(added.slice(run, index));
    run = index;
    copyUpTo(start);
  }
  parts.push(added.slice(run, added.size));
  copyUpTo(chunk.size);
  return PrefixList.concat(parts);
}
