import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { Database } from '../../platform/database/database.js';
import {
  advanceCursor,
  dropCursors,
  MAX_CURSORS_PER_KEY,
  readCursor,
  rewindCursor,
  type Bouncer,
  type Cursor,
} from './cursor-sql.js';

const MAX_IDLE_MS = 90 * 24 * 3600 * 1000;
/** The cursor of a bouncer that has never polled. */
const NEW_CURSOR: Cursor = {
  policyIds: [],
  sequence: 0,
  sent: 0,
  wholeOf: null,
  rewinds: 0,
  starts: 0,
  fullAt: 0,
  twinsAt: 0,
  seenAt: 0,
};

interface Slot {
  readonly bouncer: Bouncer;
  /** The latest cursor that this process knows of. Polls are answered from it while the database doesn't answer. */
  known: Cursor;
  /** A rewind that has yet to be stored. It is stored before any other query for this bouncer. */
  pendingRewind?: Cursor | undefined;
  /** A bouncer's queries run one at a time: each is chained to this promise. */
  tail: Promise<unknown>;
}

/**
 * Reads and moves the bouncers' cursors. A cursor says how far a bouncer has followed a journal. Cursors are stored in
 * PostgreSQL, so that any replica can answer the next poll, and each process also remembers the cursors that it has
 * used.
 *
 * A cursor moves in two ways. An advance moves it forward after a reply, and a rewind sets it back. Answering from too
 * old a cursor only repeats changes, while answering from too new a cursor skips some. So an advance that can't be
 * stored is dropped, but a rewind is kept and tried again until it is stored.
 */
@Injectable()
export class Cursors {
  /** By token id, then by the bouncer's name. Each inner map has the least recently used slot first. */
  private readonly slots = new Map<number, Map<string, Slot>>();

  constructor(private readonly database: Database) {}

  read(bouncer: Bouncer): Promise<Cursor> {
    const slot = this.slotOf(bouncer);
    return this.run(
      slot,
      async (connection) => (slot.known = (await readCursor(connection, bouncer)) ?? NEW_CURSOR),
    );
  }

  /** The cursor as this process last knew it, for when the database doesn't answer. */
  recall(bouncer: Bouncer): Cursor {
    return this.slotOf(bouncer).known;
  }

  /** Moves a cursor in this process only. */
  remember(bouncer: Bouncer, cursor: Cursor): void {
    this.slotOf(bouncer).known = cursor;
  }

  advance(bouncer: Bouncer, to: Cursor): void {
    this.remember(bouncer, to);
    this.run(this.slotOf(bouncer), (connection) => advanceCursor(connection, bouncer, to)).catch(
      () => undefined,
    );
  }

  /** Sets a cursor back. This takes effect in this process at once, and is stored by the next `read` or `flush`. */
  rewind(bouncer: Bouncer, to: Cursor): void {
    const slot = this.slotOf(bouncer);
    slot.known = setBack(slot.known, to);
    slot.pendingRewind = setBack(slot.pendingRewind ?? to, to);
  }

  /** Stores all pending rewinds, and waits for the advances that are under way. */
  async flush(): Promise<void> {
    for (const slot of [...this.slots.values()].flatMap((slots) => [...slots.values()])) {
      await (slot.pendingRewind ? this.run(slot, () => Promise.resolve()) : slot.tail);
    }
  }

  /**
   * Drops the cursors that have long been idle. The clock may have been wrong, so the caller gives two times,
   * `earliest` and `latest`, between which the true time is assumed to lie.
   */
  async prune(earliest: number, latest: number): Promise<void> {
    const seenBefore = earliest - MAX_IDLE_MS;
    await this.database.withConnection((connection) => dropCursors(connection, seenBefore, latest));
    for (const [tokenId, slots] of this.slots) {
      if ([...slots.values()].every(({ known }) => known.seenAt < seenBefore && known !== NEW_CURSOR))
        this.slots.delete(tokenId);
    }
  }

  private run<T>(slot: Slot, work: (connection: pg.ClientBase) => Promise<T>): Promise<T> {
    const done = slot.tail.then(() =>
      this.database.withConnection(async (connection) => {
        const { pendingRewind } = slot;
        if (pendingRewind) await rewindCursor(connection, slot.bouncer, pendingRewind);
        if (slot.pendingRewind === pendingRewind) slot.pendingRewind = undefined;
        return work(connection);
      }),
    );
    slot.tail = done.catch(() => undefined);
    return done;
  }

  private slotOf(bouncer: Bouncer): Slot {
    const slots = this.slots.get(bouncer.tokenId) ?? new Map<string, Slot>();
    const slot = slots.get(bouncer.name) ?? { bouncer, known: NEW_CURSOR, tail: Promise.resolve() };
    slots.delete(bouncer.name);
    this.slots.set(bouncer.tokenId, slots.set(bouncer.name, slot));
    const [oldest = ''] = slots.keys();
    if (slots.size > MAX_CURSORS_PER_KEY) slots.delete(oldest);
    return slot;
  }
}

/** The cursor `b`, set back to the earlier sequence of the two cursors, and with the policies of both. */
function setBack(a: Cursor, b: Cursor): Cursor {
  const policyIds = [...new Set([...a.policyIds, ...b.policyIds])];
  const sequence = Math.min(a.sequence, b.sequence);
  return { ...b, policyIds, sequence, sent: sequence };
}
