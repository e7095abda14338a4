import type { Chunk, ChunkedList, Family } from '@irdb/addresses';
import { renderLines } from '@irdb/lists';

const texts = new WeakMap<Chunk, Record<Family, readonly Buffer[]>>();

/**
 * Renders the `text` form of a list. Each chunk's text is remembered, so a chunk that is shared with an earlier edition
 * yields the very same buffers, and `gzipParts` need not compress them again.
 */
export function* renderText(list: ChunkedList, only: Family | undefined): Generator<Buffer> {
  for (const chunk of list.chunks) {
    const text = textOf(chunk);
    if (only !== 6) yield* text[4];
    if (only !== 4) yield* text[6];
  }
}

function textOf(chunk: Chunk): Record<Family, readonly Buffer[]> {
  let text = texts.get(chunk);
  if (!text) {
    const entries = chunk.toList();
    const linesOf = (family: Family): Buffer[] => [...renderLines(entries.family(family), 'text', [family])];
    texts.set(chunk, (text = { 4: linesOf(4), 6: linesOf(6) }));
  }
  return text;
}
