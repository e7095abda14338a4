import { createHash } from 'node:crypto';
import { comparePrefixes, contains, formatPrefix, parsePrefix, type Prefix } from '@irdb/addresses';
import type { Change, Entries } from '../firewall/firewall.js';
import { quote } from '../wording.js';

/** A change writes anew only the pages that it touches. */
const PAGE_ENTRIES = 1000;
const LONGEST_LINE = 64;

/** A run of the list's lines. It is never empty. */
interface Page {
  readonly first: Prefix;
  readonly size: number;
  readonly text: Buffer;
}

/** What was sent is not the list that its ETag stands for. */
export class WrongList extends Error {
  override readonly name = 'WrongList';
}

/**
 * One edition of IRDB's text list. Its ETag is the SHA-256 of that text, and no instance comes about unless the two
 * agree. So a list that was cut short, a proxy's page and a misapplied difference never reach the firewall.
 *
 * It is kept as text, which is ready to be hashed and takes about 14 bytes an entry.
 */
export class HeldList implements Entries {
  readonly etag: string;
  readonly size: number;

  private constructor(
    private readonly pages: readonly Page[],
    claimedEtag: string,
  ) {
    const digest = createHash('sha256');
    for (const { text } of pages) digest.update(text);
    const hash = digest.digest('hex');
    // A proxy that compresses may have made the ETag weak, or added to it.
    if (!claimedEtag.includes(hash)) throw new WrongList('it does not match its ETag');
    this.etag = `"${hash}"`;
    this.size = pages.reduce((sum, { size }) => sum + size, 0);
  }

  static async read(body: AsyncIterable<Buffer>, etag: string): Promise<HeldList> {
    const pages: Page[] = [];
    let page: string[] = [];
    let last: Prefix | undefined;
    let rest = '';
    for await (const part of body) {
      const lines = (rest + part.toString('latin1')).split('\n');
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE) throw notAnEntry(rest);
      for (const line of lines) {
        const entry = entryOf(line);
        if (last && (comparePrefixes(last, entry) > 0 || contains(last, entry)))
          throw new WrongList(`${line} is out of order, or overlaps the entry before it`);
        last = entry;
        if (page.push(line) < PAGE_ENTRIES) continue;
        pages.push(...paginate(page));
        page = [];
      }
    }
    if (rest !== '') throw new WrongList('it ends in the middle of a line');
    return new HeldList([...pages, ...paginate(page)], etag);
  }

  /** The text, in parts. */
  get parts(): Buffer[] {
    return this.pages.map(({ text }) => text);
  }

  *[Symbol.iterator](): Iterator<Prefix> {
    for (const page of this.pages) yield* linesOf(page).map(entryOf);
  }

  /**
   * The edition after a change. The firewall gets the change rather than the result, so the change has to be exact as
   * well: it may remove only what is there, and add only what is not.
   */
  after(change: Change, etag: string): HeldList {
    const edits = new Map<number, { added: Prefix[]; removed: Prefix[] }>();
    for (const side of ['added', 'removed'] as const) {
      for (const entry of change[side]) {
        const at = Math.max(countUpTo(entry, this.pages, ({ first }) => first) - 1, 0);
        const edit = edits.get(at) ?? { added: [], removed: [] };
        edit[side].push(entry);
        edits.set(at, edit);
      }
    }
    const pages = (this.pages.length > 0 ? this.pages : [undefined]).flatMap((page, at) => {
      const edit = edits.get(at);
      return edit ? edited(page, edit) : (page ?? []);
    });
    return new HeldList(pages, etag);
  }
}

export function entryOf(line: unknown): Prefix {
  const entry = typeof line === 'string' ? parsePrefix(line) : undefined;
  if (!entry) throw notAnEntry(line);
  return entry;
}

function notAnEntry(line: unknown): WrongList {
  return new WrongList(`${quote(String(line))} is no address or network`);
}

function linesOf(page: Page | undefined): string[] {
  return page?.text.toString('latin1', 0, page.text.length - 1).split('\n') ?? [];
}

function edited(page: Page | undefined, { added, removed }: Change): Page[] {
  const lines = linesOf(page);
  const placeOf = (entry: Prefix): number => countUpTo(entry, lines, entryOf);
  for (const entry of removed) {
    const [line, at] = [formatPrefix(entry), placeOf(entry)];
    if (lines[at - 1] !== line) throw new WrongList(`it removes ${line}, which is not listed`);
    lines.splice(at - 1, 1);
  }
  for (const entry of added) {
    const [line, at] = [formatPrefix(entry), placeOf(entry)];
    if (lines[at - 1] === line) throw new WrongList(`it adds ${line}, which is listed already`);
    lines.splice(at, 0, line);
  }
  return paginate(lines);
}

/** How many of the sorted items don't come after the entry. */
function countUpTo<T>(entry: Prefix, items: readonly T[], prefixOf: (item: T) => Prefix): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (comparePrefixes(prefixOf(items[middle] as T), entry) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Pages of equal size, so that a full one is split in half. */
function paginate(lines: readonly string[]): Page[] {
  const size = Math.ceil(lines.length / Math.ceil(lines.length / PAGE_ENTRIES));
  const pages: Page[] = [];
  for (let start = 0; start < lines.length; start += size) {
    const own = lines.slice(start, start + size);
    const text = Buffer.from(`${own.join('\n')}\n`, 'latin1');
    pages.push({ first: entryOf(own[0]), size: own.length, text });
  }
  return pages;
}
