import { toKey } from '@irdb/addresses';
import type { Db } from '../../platform/database/database.js';
import { isEmail, type AnySubject } from '../../platform/database/keys.js';
import type { Actor } from '../../platform/identity/actor.js';
import { APPEND_CHANGE, type Topic } from '../change-feed/change-feed.js';

export interface AuditedChange {
  /** The kind of thing and what was done to it, as in `policy.updated`. */
  readonly action: `${string}.${string}`;
  /** The thing's id, or its address. */
  readonly id: number | string;
  /** The thing as the API shows it, and so with no secret. */
  readonly before?: object | undefined;
  readonly after?: object | undefined;
}

/**
 * One write in progress. It holds the write lock, so no other write can change what it has read before it commits. The
 * index reads again only what the `touch` methods name, so a change that isn't touched goes unnoticed.
 */
export class Transaction {
  private readonly topics = new Set<Topic>();
  private readonly subjects: Uint8Array[] = [];

  constructor(
    readonly db: Db,
    readonly now: number,
    private readonly actor: Actor,
  ) {}

  /** Tells every process's index to read a topic again. */
  touch(topic: Exclude<Topic, 'subjects' | 'reports'>): void {
    this.topics.add(topic);
  }

  /** Tells every process's index to read the evidence on a subject again. The index holds no email subjects. */
  touchSubject(subject: AnySubject): void {
    if (!isEmail(subject)) this.touchSubjects(toKey(subject));
  }

  /** Like `touchSubject`, for many subjects whose keys are concatenated. */
  touchSubjects(keys: Uint8Array): void {
    this.topics.add('subjects');
    this.subjects.push(keys);
  }

  async audit({ action, id, before, after }: AuditedChange, actor: Actor = this.actor): Promise<void> {
    await this.db.auditEntry.create({
      data: {
        at: new Date(this.now),
        actorKind: actor.kind,
        actorId: actor.id,
        actorName: actor.name,
        sourceIp: actor.sourceIp,
        action,
        entityType: action.slice(0, action.indexOf('.')),
        entityId: String(id),
        before,
        after,
      },
      select: { id: true },
    });
  }

  /** Every report so far has at most this id, and every later report will have a higher id. */
  async lastReportId(): Promise<bigint> {
    const { _max } = await this.db.report.aggregate({ _max: { id: true } });
    return _max.id ?? 0n;
  }

  /** Appends what was touched to the change feed. The writer calls this last. */
  async publish(): Promise<void> {
    if (this.topics.size === 0) return;
    await this.db.$executeRawUnsafe(APPEND_CHANGE, [...this.topics], Buffer.concat(this.subjects));
  }
}
