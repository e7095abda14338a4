import type { Rate } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import type { Actor } from '../../platform/identity/actor.js';
import { loadRecovery } from '../../state/read-model/definitions.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';
import type { RecoveryFields } from './reputation.schemas.js';

@Injectable()
export class RecoveryService {
  constructor(
    private readonly writer: Writer,
    private readonly index: MemoryIndex,
  ) {}

  get(): RecoveryFields {
    return present(this.index.definitions.recovery);
  }

  /** The old rate is kept for the time up to now, so a slower one brings back no ban that has ended. */
  set(actor: Actor, { points, interval_seconds: intervalSeconds }: RecoveryFields): Promise<RecoveryFields> {
    const data = { points, intervalSeconds };
    return this.writer.transact(actor, async (tx) => {
      const old = await loadRecovery(tx.db);
      if (old.points === points && old.intervalSeconds === intervalSeconds) return present(old);
      await tx.db.pastRecovery.create({
        data: { points: old.points, intervalSeconds: old.intervalSeconds, until: new Date(tx.now) },
      });
      await tx.db.recovery.upsert({ where: { id: 1 }, create: { id: 1, ...data }, update: data });
      tx.touch('rules');
      await tx.audit({ action: 'recovery.updated', id: 1, before: present(old), after: present(data) });
      return present(data);
    });
  }
}

function present({ points, intervalSeconds }: Rate): RecoveryFields {
  return { points, interval_seconds: intervalSeconds };
}
