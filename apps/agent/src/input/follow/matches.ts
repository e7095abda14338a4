import type { Stats } from 'node:fs';
import type { Note } from '@irdb/terminal';
import { reasonOf } from '../../system-error.js';
import type { Pattern } from '../pattern.js';

/** A new file is read from its start, so finding it a little late loses nothing. */
const SEARCH_MS = { least: 1000, most: 30_000 };
/** The pause is this many times as long as the search, which keeps searching to 0.5% of a core. */
const PAUSE_FACTOR = 200;
/** Told by name, because such a file is empty for a moment. */
const COMPRESSED = /\.(?:gz|bz2|xz|zst|lz4|zip|Z)$/;
/** Files are stamped by a coarser clock than ours. */
const CLOCK_SLACK_MS = 2000;

/** For each pattern, the time in milliseconds since 1970 from which its files are news. */
export type Since = Readonly<Record<string, number>>;

/** Searches for the files that match the followed patterns, and knows which of them are older than the following. */
export class Matches {
  readonly since: Since;
  private unreadable = new Set<string>();
  private dueAt = -Infinity;

  constructor(
    private readonly patterns: readonly Pattern[],
    saved: Since | undefined,
    fromStart: boolean,
    private readonly note: Note,
    private readonly now: () => number,
  ) {
    const start = fromStart ? 0 : Date.now() - CLOCK_SLACK_MS;
    this.since = Object.fromEntries(patterns.map(({ text }) => [text, saved?.[text] ?? start]));
  }

  get isDue(): boolean {
    return this.now() >= this.dueAt;
  }

  covers(path: string): boolean {
    return this.patterns.some((pattern) => pattern.covers(path));
  }

  /** Whether a match dates from before the first start, as one does that was unreadable or gzipped then. */
  isOld(path: string, { birthtimeMs, mtimeMs }: Stats): boolean {
    // Not every file system knows when a file was made.
    const madeAt = Math.min(birthtimeMs || Infinity, mtimeMs);
    return this.patterns.every(
      (pattern) => !pattern.covers(path) || madeAt < (this.since[pattern.text] ?? 0),
    );
  }

  search(): Set<string> {
    const [began, isFirst] = [this.now(), this.dueAt === -Infinity];
    const unreadable = new Set<string>();
    const paths = this.patterns.flatMap((pattern) => {
      const matches = pattern
        .expand((directory, error) => {
          const isKnown = this.unreadable.has(directory) || unreadable.has(directory);
          if (!isKnown) this.note(`warning: Cannot search ${directory}: ${reasonOf(error)}. Waiting for it.`);
          unreadable.add(directory);
        })
        .filter((path) => !COMPRESSED.test(path));
      if (isFirst && matches.length === 0)
        this.note(`warning: No file matches ${pattern.text}. Waiting for one.`);
      return matches;
    });
    this.unreadable = unreadable;
    const pause = (this.now() - began) * PAUSE_FACTOR;
    this.dueAt = this.now() + Math.min(Math.max(pause, SEARCH_MS.least), SEARCH_MS.most);
    return new Set(paths);
  }
}
