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
/** How long a poll waits for the database before it is answered from memory. */
const PATIENCE_MS = 500;
/** How long a poll waits if a whole journal may have to be loaded first. */
const LOADING_PATIENCE_MS = 2000;
/**
 * How often a bouncer is sent the whole list again. ipset keeps an address for 24 days at most, but unlike nftables it
 * extends that time when the address is sent again.
 */
const RESEND_AFTER_MS = 20 * 24 * HOUR;
/** A whole list also carries the deletions of this last stretch of time, even if they were sent before. */
const RECENT_MS = HOUR;
/** How long a cursor is treated as shared by twins (see `cursorFor`) after the last sign of them. */
const TWINS_FOR_MS = 24 * HOUR;
/** One twin is assumed to be at most this far behind the other. */
const TWINS_APART_MS = HOUR / 6;

/**
 * Answers a bouncer's poll, and moves the bouncer's cursor once the reply has been sent.
 *
 * A reply is normally a delta: the prefixes that changed in the journal after the cursor. It is the whole list when the
 * bouncer starts up, is new, has been moved to another policy or has been away for longer than the journal reaches
 * back, and also after `RESEND_AFTER_MS`.
 *
 * Bouncers acknowledge nothing, and a proxy can lose a reply unnoticed. So the cursor stays one reply behind, and each
 * reply repeats the reply before it. Every change goes out twice, and so does a whole list.
 *
 * A failed poll can make a bouncer block every visitor. So if the database doesn't answer in time, the poll is answered
 * from what this process has in memory, and the stored cursor doesn't move forward.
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

    // This cursor is safe whether or not the reply arrives. It is stored before a whole list is sent, so that a reply
    // that breaks off is sent again. If the database didn't answer, it is stored as soon as that is possible.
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
    // The reply comes from the history if the database answered, or if the history is newer than the index. Otherwise
    // it comes from the live set, which makes this poll a bypass.
    const wanted = (recorded || journal.isAhead ? history?.prefixes : undefined) ?? journal.look();
    if (!wanted) return { added: [], deleted: [] };
    const recently = isWholeList ? (history?.sequenceAt(now - RECENT_MS) ?? 0) : Infinity;
    const since = isInHistory ? Math.min(cursor.sequence, recently) : 0;
    const isRepeat = !isStartup && cursor.wholeOf === policyId && history?.reaches(cursor.sent) === true;
    // After a whole list is sent for the first time, `wholeOf` makes the next poll repeat it. After any other reply,
    // the cursor moves to where the reply before this one ended.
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

  /**
   * Prepares for a whole list: stores the pending rewind, which `Cursors.read` does first, and syncs the journals of
   * the bouncer's former policies. Returns the cursor as it is then stored, or undefined if the database is too slow.
   */
  private storeRewind(bouncer: Bouncer, former: readonly Journal[]): Promise<Cursor | undefined> {
    return this.askDatabase(former.length > 0 ? LOADING_PATIENCE_MS : PATIENCE_MS, async () => {
      const [cursor] = await Promise.all([this.cursors.read(bouncer), ...former.map((each) => each.sync())]);
      return cursor;
    });
  }

  /**
   * Chooses the cursor from which this poll is answered, which is normally the stored cursor, `shared`.
   *
   * Two bouncers with the same key, address and user agent are twins. They share one stored cursor, so each could miss
   * the changes that the other was sent. Twins are noticed when an open connection polls again after a bouncer of the
   * same name has started up on another connection. From then on, each connection is answered from the cursor of its
   * own last reply, and a new connection is sent the changes of `TWINS_APART_MS` again.
   *
   * A proxy's connections outlive its clients and say nothing about them, so a forwarded poll always counts as coming
   * on a new connection.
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
    // What looks like twins may be one bouncer on several connections, so the reply covers all that either cursor
    // still needs.
    return {
      ...own,
      twinsAt,
      policyIds,
      sequence: Math.min(own.sequence, shared.sequence),
      sent: Math.min(own.sent, shared.sent),
      wholeOf: shared.wholeOf ?? own.wholeOf,
    };
  }

  /** A bouncer's name is its address and its user agent, less the version, so that an upgrade keeps the cursor. */
  private nameOf(request: FastifyRequest): string {
    const agent = (request.headers['user-agent'] ?? '').replace(/(\/|[ -]v?\d).*/, '').slice(0, 100);
    return `${this.authenticator.peerAddress(request) ?? 'unknown'} ${agent}`;
  }

  /** The result of `ask`, or undefined if the database is known to be down, fails, or takes longer than `patience`. */
  private askDatabase<T>(patience: number, ask: () => Promise<T>): Promise<T | undefined> {
    return this.follower.isFollowing ? inTime(ask(), patience) : Promise.resolve(undefined);
  }
}

/** Most polls don't move the cursor, and then need no write. `seenAt` alone is stored only once an hour. */
function isWorthStoring(old: Cursor, next: Cursor): boolean {
  const hasMoved = next.sequence !== old.sequence || next.sent !== old.sent;
  return hasMoved || next.twinsAt !== old.twinsAt || Math.abs(next.seenAt - old.seenAt) > HOUR;
}
