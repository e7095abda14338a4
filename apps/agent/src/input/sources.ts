import { setTimeout as sleep } from 'node:timers/promises';
import type { Note } from '@irdb/terminal';
import { Doorbell } from './follow/doorbell.js';
import { Follower, type Followed, type Positions } from './follow/follower.js';
import { JournalFollower } from './journal/journal-follower.js';
import { JOURNAL } from './journal/journalctl.js';

/** Polling works on every file system, and costs a few system calls. */
const POLL_MS = 100;
/** After this long without a line, polls are a doze apart, and a write ends the doze. Every file has had its turn by then. */
const ALERT_MS = 1500;
const DOZE_MS = 1000;

export interface SourceSettings {
  /** Absolute paths and patterns. */
  readonly logs: readonly string[];
  readonly journal: boolean;
  readonly fromStart: boolean;
}

export interface SourceOptions {
  /** A directory in which to unpack rotated files. */
  readonly scratch: string;
  readonly note: Note;
  readonly listener: {
    prime(log: string, lines: readonly string[]): void;
    forget(log: string): void;
  };
}

export interface Source {
  readonly log: string;
  /** The next lines, or undefined if there is nothing new. */
  read(): string[] | undefined | Promise<string[] | undefined>;
}

/** All that is followed: files, patterns and the journal. From the first poll on, it needs `close`. */
export class Sources {
  private readonly doorbell = new Doorbell(() => this.stir());
  private stirredAt = performance.now();
  private endDoze: (() => void) | undefined;

  private constructor(
    /** As the user has named them. */
    readonly names: readonly string[],
    private readonly files: Follower,
    private readonly journal: JournalFollower | undefined,
  ) {
    journal?.onEntries(() => this.stir());
  }

  static async open(
    { logs, journal: hasJournal, fromStart }: SourceSettings,
    { scratch, note, listener }: SourceOptions,
    saved: Positions | undefined,
  ): Promise<Sources> {
    const [prime, forget] = [listener.prime.bind(listener), listener.forget.bind(listener)];
    const journal = hasJournal
      ? await JournalFollower.open(
          { note, prime: (lines) => prime(JOURNAL, lines) },
          saved?.journal,
          fromStart,
        )
      : undefined;
    const files = await Follower.open({ logs, scratch, note, prime, forget }, saved, fromStart);
    return new Sources(journal ? [...logs, JOURNAL] : logs, files, journal);
  }

  /** False while a backlog remains even after every source of a poll has been read to its end. */
  get isCaughtUp(): boolean {
    return this.journal?.isCaughtUp ?? true;
  }

  get followed(): Followed[] {
    const { journal, files } = this;
    return journal ? [{ name: JOURNAL, failure: journal.failure }, ...files.followed] : files.followed;
  }

  /** They lie just after the last lines that were handed out. */
  get positions(): Positions {
    return { ...this.files.positions, journal: this.journal?.position };
  }

  /** The sources that may have new lines. */
  async poll(): Promise<Source[]> {
    const { journal } = this;
    const files = await this.files.poll();
    if (files.length > 0) this.stir();
    return journal ? [...files, { log: JOURNAL, read: () => journal.read() }] : files;
  }

  /** Waits until it is time for the next poll. */
  async rest(): Promise<void> {
    const isAlert = performance.now() - this.stirredAt < ALERT_MS;
    if (isAlert || !this.doorbell.listenTo(this.files.openFiles)) return sleep(POLL_MS);
    await new Promise<void>((resolve) => {
      const timer = setTimeout(() => this.endDoze?.(), DOZE_MS);
      this.endDoze = () => {
        clearTimeout(timer);
        this.endDoze = undefined;
        resolve();
      };
    });
  }

  /** Has the next polls come soon. */
  stir(): void {
    this.stirredAt = performance.now();
    this.endDoze?.();
  }

  close(): void {
    this.doorbell.close();
    this.journal?.close();
    this.files.close();
  }
}
