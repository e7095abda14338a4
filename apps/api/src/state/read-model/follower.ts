import { KEY_BYTES } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { Database } from '../../platform/database/database.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import {
  readChanges,
  readHead,
  trimChanges,
  type Changes,
  type Position,
  type Topic,
} from '../change-feed/change-feed.js';
import { loadAllowlist } from './allowlist.js';
import { loadCredentials } from './credentials.js';
import { loadDefinitions } from './definitions.js';
import { loadFeeds } from './feeds.js';
import { MemoryIndex, type Catalog } from './memory-index.js';
import { loadProtection } from './protection.js';
import { loadAllSubjects, loadSubjects } from './subject-loader.js';
import type { SubjectUpdate } from './subject-store.js';

const POLL_MS = 100;
const POLLS_PER_TRIM = 600;
const SUBJECTS_PER_READ = 5000;

/** A group of reports that this process has committed, with the new state of its subjects. */
export interface OwnCommit {
  /** The feed's head just before this commit. */
  readonly after: Position;
  readonly position: Position;
  readonly updates: readonly SubjectUpdate[];
}

/**
 * Keeps the index up to date with the database, by following the change feed.
 *
 * The follower remembers its position: the last commit that the index shows. Ten times a second it asks for the feed's
 * head. If the head has moved, it reads which topics and subjects were touched since its position, and loads their
 * present state into the index. If the feed no longer holds its position, it loads the whole index again. A write by
 * this process doesn't wait for the next poll: it calls `catchUp` or `absorb` before it replies.
 *
 * With polling there is no notification to miss, and nothing to set up again after a reconnect. While the database is
 * down, the index stays as it is and goes on serving.
 */
@Injectable()
export class Follower implements Worker {
  private position: Position | undefined;
  private failing = false;
  /**
   * Whether `absorb` has applied a commit directly since the last poll. That proves that the index was at the feed's
   * head a moment ago, so the next poll can skip its query.
   */
  private wasAtHead = false;
  /** Updates of the index run one at a time: each is chained to this promise. */
  private tail = Promise.resolve();
  /** A catch-up that is waiting for its turn. It will see all that is committed by now, so callers can share it. */
  private queued: Promise<void> | undefined;
  private polls = 0;
  private readonly loop = new Loop({
    restMs: POLL_MS,
    round: () => this.poll(),
    onError: (error) => this.noteFailure(error),
  });

  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly log: Log,
  ) {}

  /** Whether the last attempt to read the feed worked. */
  get isFollowing(): boolean {
    return this.position !== undefined && !this.failing;
  }

  /** The index shows every commit up to this revision. */
  get revision(): number {
    return this.position?.revision ?? 0;
  }

  /** Whether this commit is the last that the index shows. */
  isAt(position: Position | undefined): boolean {
    return position !== undefined && position.stamp === this.position?.stamp;
  }

  /** Loads the index, and then follows the feed until `stop`. Throws if the load fails. A second call does nothing. */
  async start(): Promise<void> {
    if (this.loop.wasStarted) return;
    await this.enqueue(() => this.database.withConnection((connection) => this.follow(connection)));
    this.loop.start();
  }

  stop(): Promise<void> {
    return this.loop.stop();
  }

  /**
   * Brings into the index all that was committed before the call. It never rejects: a failure is logged, the index
   * stays behind, and the next poll tries again.
   */
  catchUp(): Promise<void> {
    return (this.queued ??= this.enqueue(() => {
      this.queued = undefined;
      return this.tryToFollow();
    }));
  }

  /**
   * Brings a commit of this process into the index. If the index stands just before that commit, the commit's updates
   * are applied with no query. If another write has come in between, this reads the feed as `catchUp` does.
   */
  absorb(commit: OwnCommit): Promise<void> {
    return this.enqueue(async () => {
      if (this.position?.stamp === commit.after.stamp) {
        this.index.apply('reports', commit.updates);
        this.position = commit.position;
        this.wasAtHead = true;
      } else if (this.position?.stamp !== commit.position.stamp) {
        await this.tryToFollow();
      }
    });
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    const done = this.tail.then(step);
    this.tail = done.catch(() => undefined);
    return done;
  }

  private async poll(): Promise<void> {
    if (this.failing || (await this.isBehind())) await this.catchUp();
    if (++this.polls % POLLS_PER_TRIM === 0) await this.database.withConnection(trimChanges);
  }

  /**
   * Whether the feed has commits that the index lacks. This query doesn't take a turn in `tail`, so reports never wait
   * behind a poll that finds nothing. The index can therefore move on while the query is under way.
   */
  private async isBehind(): Promise<boolean> {
    if (this.wasAtHead) return (this.wasAtHead = false);
    const { revision, stamp } = this.position ?? { revision: 0, stamp: '' };
    const head = await this.database.withConnection(readHead);
    const hasCaughtUpMeanwhile = head.revision > revision && head.revision <= this.revision;
    return head.stamp !== stamp && !hasCaughtUpMeanwhile;
  }

  private async tryToFollow(): Promise<void> {
    // Before the first load there is nothing to bring up to date.
    if (!this.position) return;
    try {
      await this.database.withConnection((connection) => this.follow(connection));
      if (this.failing) this.log.info('following the database again');
      this.failing = false;
    } catch (error) {
      this.noteFailure(error);
    }
  }

  private noteFailure(error: unknown): void {
    if (!this.failing)
      this.log.warn({ err: error }, 'cannot follow the database; serving the last known state');
    this.failing = true;
  }

  /**
   * Reads the feed and the subjects in one database snapshot, so that the subjects in the index match one revision
   * exactly. Credentials, definitions and the allowlist are read on another connection, and can be newer.
   */
  private async follow(connection: pg.ClientBase): Promise<void> {
    const [, changes] = await Promise.all([
      connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY'),
      this.position && readChanges(connection, this.position),
    ]);
    this.position = changes ? await this.applyChanges(connection, changes) : await this.reload(connection);
    await connection.query('COMMIT');
  }

  private async reload(connection: pg.ClientBase): Promise<Position> {
    const { prisma } = this.database;
    const head = await readHead(connection);
    const store = await loadAllSubjects(connection);
    const catalog = {
      credentials: await loadCredentials(prisma),
      definitions: await loadDefinitions(prisma),
      allowlist: await loadAllowlist(prisma),
      protection: await loadProtection(connection),
      feeds: await loadFeeds(connection),
    };
    this.index.replace(catalog, store);
    this.log.info({ subjects: store.table.size, revision: head.revision }, 'index loaded');
    return head;
  }

  private async applyChanges(
    connection: pg.ClientBase,
    { head, topics, subjects }: Changes,
  ): Promise<Position> {
    if (topics.size === 0) return head;
    const cause = topics.size === 1 && topics.has('reports') ? 'reports' : 'others';
    // The new catalog is applied together with the first batch of subjects. If it came last, an address that was first
    // allowlisted and then blocked could be listed for a moment.
    let catalog = await this.loadCatalog(connection, topics);
    const stride = SUBJECTS_PER_READ * KEY_BYTES;
    for (let offset = 0; offset === 0 || offset < subjects.length; offset += stride) {
      const keys = splitKeys(subjects.subarray(offset, offset + stride));
      this.index.apply(cause, await loadSubjects(connection, keys), catalog);
      catalog = {};
    }
    return head;
  }

  private async loadCatalog(
    connection: pg.ClientBase,
    topics: ReadonlySet<Topic>,
  ): Promise<Partial<Catalog>> {
    const { prisma } = this.database;
    return {
      ...(topics.has('credentials') && { credentials: await loadCredentials(prisma) }),
      ...(topics.has('rules') && { definitions: await loadDefinitions(prisma) }),
      ...(topics.has('allowlist') && { allowlist: await loadAllowlist(prisma) }),
      ...(topics.has('protection') && { protection: await loadProtection(connection) }),
      ...(topics.has('feeds') && { feeds: await loadFeeds(connection, this.index.feeds) }),
    };
  }
}

function splitKeys(bytes: Buffer): string[] {
  const keys = new Set<string>();
  for (let offset = 0; offset < bytes.length; offset += KEY_BYTES) {
    keys.add(bytes.toString('hex', offset, offset + KEY_BYTES));
  }
  return [...keys];
}
