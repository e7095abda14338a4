import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator } from '../../access/authentication/authenticator.js';
import type { BouncerCaller } from '../../platform/identity/caller.js';
import { Clock } from '../../platform/time/clock.js';
import { Follower } from '../../state/read-model/follower.js';
import { Connections } from './connections.js';
import type { Bouncer, Cursor } from './cursor-sql.js';
import { Cursors } from './cursors.js';
import { changesSince, everything } from './delta.js';
import type { History } from './history.js';
import type { Journal } from './journal.js';
import { Journals } from './journals.js';
import { inTime } from './patience.js';
import type { Delta } from './render.js';

const HOUR = 3600 * 1000;
/** How long a poll waits for the database, and how long if a journal has to be loaded first. */
const PATIENCE_MS = 500;
const LOADING_PATIENCE_MS = 2000;
/** A set of ipset holds an entry for 24 days at most, but unlike nftables extends one that is sent again. */
const RESEND_AFTER_MS = 20 * 24 * HOUR;
const RECENT_MS = HOUR;
const TWINS_FOR_MS = 24 * HOUR;
/** How far one of two identical bouncers is taken to be behind the other, at most. */
const TWINS_APART_MS = HOUR / 6;

/**
 * Works out what a poll must say, and moves the bouncer's cursor once that has been sent. Bouncers acknowledge
 * nothing, and a proxy can lose a reply unnoticed. So each reply also covers the one before it: every change goes
 * out twice, and so does a whole list.
 */
@Injectable()
export class BouncerStream {
  private readonly connections = new Connections();

  constructor(
    private readonly journals: Journals,
    private readonly cursors: Cursors,
    private readonly follower: Follower,
    private readonly authenticator: Authenticator,
    private readonly clock: Clock,
  ) {}

  async poll({ tokenId, policyId }: BouncerCaller, isStartup: boolean, reply: FastifyReply): Promise<Delta> {
    const bouncer = { tokenId, name: this.nameOf(reply.request) };
    const journal = this.journals.of(policyId);
    const patience = journal.history ? PATIENCE_MS : LOADING_PATIENCE_MS;
    const stored = await this.askDatabase(patience, async () => {
      const [cursor] = await Promise.all([this.cursors.read(bouncer), journal.sync()]);
      return cursor;
    });
    const shared = stored ?? this.cursors.recall(bouncer);
    const now = this.clock.now();
    const cursor = this.cursorFor(bouncer, shared, reply.request, journal.history);
    const former = cursor.policyIds.filter((id) => id !== policyId).map((id) => this.journals.of(id));
    const isInHistory = former.length === 0 && journal.history?.reaches(cursor.sequence) === true;
    const isWholeListDue = cursor.wholeOf !== null || Math.abs(now - cursor.fullAt) > RESEND_AFTER_MS;
    const isWholeList = isStartup || !isInHistory || isWholeListDue;

    // Where the bouncer stands if this reply may or may not have arrived.
    const rewound: Cursor = {
      ...cursor,
      policyIds: [...new Set([...cursor.policyIds, policyId])],
      sequence: isWholeList ? 0 : cursor.sequence,
      starts: shared.starts + Number(isStartup),
      seenAt: now,
    };
    if (isWholeList || !stored) this.cursors.rewind(bouncer, rewound);
    const recorded = stored && isWholeList ? await this.storeRewind(bouncer, former) : stored;

    const { history } = journal;
    const wanted = (recorded || journal.isAhead ? history?.prefixes : undefined) ?? journal.look();
    if (!wanted) return { added: [], deleted: [] };
    const recently = isWholeList ? (history?.sequenceAt(now - RECENT_MS) ?? 0) : Infinity;
    const since = isInHistory ? Math.min(cursor.sequence, recently) : 0;
    const isRepeat = !isStartup && cursor.wholeOf === policyId && history?.reaches(cursor.sent) === true;
    const next: Cursor = {
      ...rewound,
      ...(isWholeList && !isRepeat
        ? { sequence: since, wholeOf: policyId, fullAt: now }
        : { sequence: cursor.sent, wholeOf: null, policyIds: [policyId] }),
      sent: history?.head.sequence ?? 0,
      rewinds: (recorded ?? shared).rewinds,
    };
    this.connections.follow(reply, { bouncer, cursor: next }, () => {
      if (!recorded) this.cursors.remember(bouncer, next);
      else if (isWholeList || isWorthStoring(recorded, next)) this.cursors.advance(bouncer, next);
    });
    return isWholeList ? everything(since, journal, wanted, former) : changesSince(since, journal, wanted);
  }

  /** Stores the step back that a whole list needs, and gives the cursor as it then is, unless the database is slow. */
  private storeRewind(bouncer: Bouncer, former: readonly Journal[]): Promise<Cursor | undefined> {
    return this.askDatabase(former.length > 0 ? LOADING_PATIENCE_MS : PATIENCE_MS, async () => {
      const [cursor] = await Promise.all([this.cursors.read(bouncer), ...former.map((each) => each.sync())]);
      return cursor;
    });
  }

  /**
   * Two bouncers that look the same share a cursor. They give themselves away when a connection lives on
   * after another has started up. From then on each connection has its own place, and a new one is sent
   * the last minutes again. A proxy's connections outlive its clients, and so show nothing.
   */
  private cursorFor(
    bouncer: Bouncer,
    shared: Cursor,
    { socket, headers }: FastifyRequest,
    history: History | undefined,
  ): Cursor {
    const now = this.clock.now();
    const own = headers['x-forwarded-for'] ? undefined : this.connections.cursorOf(socket, bouncer);
    const areTwins = now - shared.twinsAt < TWINS_FOR_MS;
    const isOvertaken = own && (own.starts < shared.starts || (areTwins && own.sent < shared.sent));
    if (!areTwins && !isOvertaken) return shared;

    const twinsAt = isOvertaken ? now : shared.twinsAt;
    const policyIds = [...new Set([...shared.policyIds, ...(own?.policyIds ?? [])])];
    if (!own || shared.sent === 0) {
      const sequence = history?.sequenceBefore(shared.sequence, TWINS_APART_MS) ?? shared.sequence;
      return { ...shared, twinsAt, policyIds, sequence };
    }
    // It may be one bouncer on several connections after all, so what either cursor is owed is sent.
    return {
      ...own,
      twinsAt,
      policyIds,
      sequence: Math.min(own.sequence, shared.sequence),
      sent: Math.min(own.sent, shared.sent),
      wholeOf: shared.wholeOf ?? own.wholeOf,
    };
  }

  /** Its address and its user agent, without the version, so that an upgrade keeps the cursor. */
  private nameOf(request: FastifyRequest): string {
    const agent = (request.headers['user-agent'] ?? '').replace(/(\/|[ -]v?\d).*/, '').slice(0, 100);
    return `${this.authenticator.peerAddress(request) ?? 'unknown'} ${agent}`;
  }

  private askDatabase<T>(patience: number, ask: () => Promise<T>): Promise<T | undefined> {
    return this.follower.isFollowing ? inTime(ask(), patience) : Promise.resolve(undefined);
  }
}

/** Most polls change nothing, and then need no write. */
function isWorthStoring(old: Cursor, next: Cursor): boolean {
  const hasMoved = next.sequence !== old.sequence || next.sent !== old.sent;
  return hasMoved || next.twinsAt !== old.twinsAt || Math.abs(next.seenAt - old.seenAt) > HOUR;
}
