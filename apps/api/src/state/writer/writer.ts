import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { Database, type Db } from '../../platform/database/database.js';
import { isPrefixKey } from '../../platform/database/keys.js';
import type { Actor } from '../../platform/identity/actor.js';
import { Clock } from '../../platform/time/clock.js';
import { APPEND_CHANGE, TAKE_WRITE_LOCK } from '../change-feed/change-feed.js';
import { Follower } from '../read-model/follower.js';
import { Transaction } from './transaction.js';

/**
 * Commits a change under the write lock, announces it in the change feed, and updates this process's index. Reports
 * don't come this way: they share their commits, in `Ingest`.
 */
@Injectable()
export class Writer {
  constructor(
    private readonly database: Database,
    private readonly follower: Follower,
    private readonly clock: Clock,
  ) {}

  /**
   * Commits `work` together with its audit rows, or commits nothing if `work` throws. When this returns, checks, pulls
   * and authentication in this process show the change. Reports wait for as long as `work` runs, so do anything slow,
   * such as hashing a password, before the call.
   */
  transact<T>(actor: Actor, work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.transactAfter(actor, () => Promise.resolve(), work);
  }

  /**
   * Like `transact`, for bulk inserts. `prepare` runs in the same transaction but before the write lock is taken, so
   * reports go on meanwhile. For that reason, `prepare` must not write scores or reputations.
   */
  async transactAfter<P, T>(
    actor: Actor,
    prepare: (db: Db) => Promise<P>,
    work: (tx: Transaction, prepared: P) => Promise<T>,
  ): Promise<T> {
    const result = await this.database.prisma.$transaction(
      async (db) => {
        const prepared = await prepare(db);
        await db.$executeRawUnsafe(TAKE_WRITE_LOCK);
        const tx = new Transaction(db, this.clock.now(), actor);
        const outcome = await work(tx, prepared);
        await tx.publish();
        return outcome;
      },
      { maxWait: 10_000, timeout: 300_000, isolationLevel: 'ReadCommitted' },
    );
    await this.follower.catchUp();
    return result;
  }

  /**
   * Runs bulk SQL on subjects under the write lock. `work` returns the hex keys of the subjects that it changed. Pass
   * the topic `reports` for a change that merely follows from reports, and which lists may therefore show as late as
   * they show reports.
   */
  async rewrite(
    work: (connection: pg.ClientBase) => Promise<readonly string[]>,
    topic: 'subjects' | 'reports' = 'subjects',
  ): Promise<void> {
    await this.database.withConnection(async (connection) => {
      await connection.query(`BEGIN ISOLATION LEVEL READ COMMITTED; ${TAKE_WRITE_LOCK}`);
      const keys = (await work(connection)).filter(isPrefixKey);
      if (keys.length > 0)
        await connection.query(APPEND_CHANGE, [[topic], Buffer.from(keys.join(''), 'hex')]);
      await connection.query('COMMIT');
    });
    await this.follower.catchUp();
  }
}
