import type { Note } from '@irdb/terminal';
import { Follower, type Followed, type Positions } from './follow/follower.js';
import { JournalFollower } from './journal/journal-follower.js';
import { JOURNAL } from './journal/journalctl.js';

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
  private constructor(
    /** As the user has named them. */
    readonly names: readonly string[],
    private readonly files: Follower,
    private readonly journal: JournalFollower | undefined,
  ) {}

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
    return journal ? [...files, { log: JOURNAL, read: () => journal.read() }] : files;
  }

  close(): void {
    this.journal?.close();
    this.files.close();
  }
}
