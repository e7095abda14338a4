import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import type { Note } from '@irdb/terminal';
import { reasonOf } from '../../system-error.js';
import { placeOf } from './cursor.js';
import { linesOf, type Entry } from './entries.js';
import { Journalctl } from './journalctl.js';

/** Each is what one read of the pipe gave, so together they are about 2 MB. */
const WAITING_BATCHES = 32;
const CONTEXT_ENTRIES = 200;
/** The pause before journalctl is started again. It doubles for as long as the runs are shorter than the longest. */
const PAUSE_MS = { first: 1000, longest: 30_000 };
/** The other logs wait this long for the journal's backlog, so that all are read in the order of their times. */
const PATIENCE_MS = 2000;
const BACKLOG_POLL_MS = 2;
const CAUGHT_UP = Symbol('caught up');

export interface JournalPosition {
  /** That of the last entry handed out or skipped. Null stands for the journal's start. */
  readonly cursor: string | null;
}

export interface JournalOptions {
  readonly note: Note;
  /** Given the entries before the first one that is handed out. */
  readonly prime: (lines: readonly string[]) => void;
}

/**
 * Follows systemd's journal. One journalctl reads the backlog to its end, and a second follows from there, because
 * with `--follow` it never tells that it has caught up, and some releases then show only the current boot.
 */
export class JournalFollower {
  /** Whether the backlog has been handed out. */
  isCaughtUp = false;
  /** Why journalctl last failed, until it has read the backlog again. */
  failure: string | undefined;
  private readonly closing = new AbortController();
  private readonly journalctl: Journalctl;
  private readonly batches = Readable.from(this.follow(), { highWaterMark: WAITING_BATCHES });
  private handedOut: string | null = null;
  /** Ahead of `handedOut` by the batches that wait. */
  private received: string | null = null;
  private heardAt: number | undefined;

  private constructor(private readonly note: Note) {
    this.journalctl = new Journalctl(note, this.closing.signal);
  }

  /** Without `saved` it starts at the end, unless `fromStart`. Throws if the journal cannot be read. */
  static async open(
    { note, prime }: JournalOptions,
    saved: JournalPosition | undefined,
    fromStart: boolean,
  ): Promise<JournalFollower> {
    const follower = new JournalFollower(note);
    await follower.journalctl.checkAccess();
    const cursor = saved ? saved.cursor : fromStart ? null : ((await follower.newest())?.cursor ?? null);
    follower.handedOut = follower.received = cursor;
    if (cursor !== null) prime(await follower.contextAt(cursor));
    return follower;
  }

  get position(): JournalPosition {
    return { cursor: this.handedOut };
  }

  /** The next lines, of which there may be none yet, or undefined if there is nothing new. */
  async read(): Promise<string[] | undefined> {
    const batch = this.batches.read() as Entry[] | typeof CAUGHT_UP | null;
    if (batch === null) {
      this.heardAt ??= performance.now();
      if (this.isCaughtUp || performance.now() - this.heardAt > PATIENCE_MS) return undefined;
      return setTimeout(BACKLOG_POLL_MS, []);
    }
    this.heardAt = undefined;
    if (batch === CAUGHT_UP) {
      this.isCaughtUp = true;
      return undefined;
    }
    this.handedOut = batch.at(-1)?.cursor ?? this.handedOut;
    return linesOf(batch);
  }

  /** Calls `ring` whenever there is something to read after a read that found nothing. */
  onEntries(ring: () => void): void {
    this.batches.on('readable', ring);
  }

  close(): void {
    this.closing.abort();
    this.batches.destroy();
  }

  private async *follow(): AsyncGenerator<Entry[] | typeof CAUGHT_UP, void> {
    const { signal } = this.closing;
    for (let pauseMs = 0; ;) {
      const began = performance.now();
      let problem: string | undefined;
      try {
        if (pauseMs > 0) await this.journalctl.checkAccess();
        yield* this.readOn([]);
        this.failure = undefined;
        yield CAUGHT_UP;
        // Where there is no journal yet, journalctl may not notice the first file.
        if (this.received !== null) {
          yield* this.readOn(['--follow', '--no-tail']);
          problem = 'journalctl has ended.';
        }
      } catch (error) {
        problem = reasonOf(error);
      }
      if (signal.aborted) return;
      this.failure = problem;
      const wasSteady = performance.now() - began > PAUSE_MS.longest;
      pauseMs = wasSteady ? PAUSE_MS.first : Math.min(2 * pauseMs || PAUSE_MS.first, PAUSE_MS.longest);
      if (problem) this.note(`warning: ${problem} Starting it again in ${pauseMs / 1000} s.`);
      // The other logs must not wait for a journal that cannot be read.
      yield CAUGHT_UP;
      await setTimeout(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }

  /**
   * The entries after the last one received. It asks for that one too: its absence shows that the journal has dropped
   * it, and `--after-cursor` would then skip another in its place.
   */
  private async *readOn(args: readonly string[]): AsyncGenerator<Entry[], void> {
    let sought = this.received;
    for await (let entries of this.journalctl.run(sought === null ? args : [...args, `--cursor=${sought}`])) {
      if (sought !== null) {
        const saved = sought;
        const places = entries.map(({ cursor }) => placeOf(cursor, saved));
        const at = places.findIndex((place) => place !== 'before');
        if (at < 0) continue;
        if (places[at] === 'after') this.noteGap();
        entries = entries.slice(places[at] === 'same' ? at + 1 : at);
        sought = null;
      }
      this.received = entries.at(-1)?.cursor ?? this.received;
      if (entries.length > 0) yield entries;
    }
    if (sought === null || args.length > 0 || this.closing.signal.aborted) return;

    // The entry is gone, and by the clock none is later. To wait for that time to come would be to go blind.
    const newest = await this.newest();
    if (!newest) return;
    this.noteGap();
    this.received = newest.cursor;
    yield [newest];
  }

  private noteGap(): void {
    this.note(
      'warning: The journal no longer has the last entry that was read, so some after it may be lost too. Going on with those that it has.',
    );
  }

  private async newest(): Promise<Entry | undefined> {
    return (await this.journalctl.list(['--lines=1'])).at(-1);
  }

  private async contextAt(cursor: string): Promise<string[]> {
    const entries = await this.journalctl.list([
      `--cursor=${cursor}`,
      '--reverse',
      `--lines=${CONTEXT_ENTRIES}`,
    ]);
    const at = entries.findIndex((entry) => placeOf(entry.cursor, cursor) === 'same');
    return at < 0 ? [] : linesOf(entries.slice(at).reverse());
  }
}
