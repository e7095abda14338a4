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
  /** The last that this process knows, for when the database is away. */
  known: Cursor;
  /** A step back that is not stored yet. */
  pendingRewind?: Cursor | undefined;
  /** A bouncer's queries run one at a time, at the end of this chain. */
  tail: Promise<unknown>;
}

/**
 * Where each bouncer stands. Sending from an older cursor is always safe, so a step forward may be lost,
 * while a step back is tried until it is stored.
 */
@Injectable()
export class Cursors {
  /** By token, then by name, the least recently used first. */
  private readonly slots = new Map<number, Map<string, Slot>>();

  constructor(private readonly database: Database) {}

  read(bouncer: Bouncer): Promise<Cursor> {
    const slot = this.slotOf(bouncer);
    return this.run(
      slot,
      async (connection) => (slot.known = (await readCursor(connection, bouncer)) ?? NEW_CURSOR),
    );
  }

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

  /** Takes effect here at once, and is stored by the next `read` or `flush`. */
  rewind(bouncer: Bouncer, to: Cursor): void {
    const slot = this.slotOf(bouncer);
    slot.known = setBack(slot.known, to);
    slot.pendingRewind = setBack(slot.pendingRewind ?? to, to);
  }

  /** Stores all steps back, and waits for the steps forward that are under way. */
  async flush(): Promise<void> {
    for (const slot of [...this.slots.values()].flatMap((slots) => [...slots.values()])) {
      await (slot.pendingRewind ? this.run(slot, () => Promise.resolve()) : slot.tail);
    }
  }

  /** Drops the cursors that have long been idle. The true time is taken to lie between `earliest` and `latest`. */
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

function setBack(a: Cursor, b: Cursor): Cursor {
  const policyIds = [...new Set([...a.policyIds, ...b.policyIds])];
  const sequence = Math.min(a.sequence, b.sequence);
  return { ...b, policyIds, sequence, sent: sequence };
}
