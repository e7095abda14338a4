import { hash } from 'node:crypto';
import { formatPrefix, SPECIAL_USE, type PrefixList } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { Unreportable } from './fleet.schemas.js';

/** All that a report can't list. A host keeps its own bans out of it while it can't reach IRDB. */
@Injectable()
export class HostAllowlist {
  /** By `includePrivate`, which is all that policies differ in here. Every heartbeat asks for the ETag. */
  private readonly rendered = new Map<boolean, { from: PrefixList; reply: Unreportable }>();

  constructor(
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
  ) {}

  under(policyId: number): Unreportable {
    const { includePrivate } = this.index.policy(policyId);
    const from = this.index.unreportable(this.clock.now());
    const known = this.rendered.get(includePrivate);
    if (known?.from === from) return known.reply;

    const entries = Array.from(includePrivate ? from : from.union(SPECIAL_USE), formatPrefix);
    const reply = { etag: `"${hash('sha256', entries.join('\n'))}"`, entries };
    this.rendered.set(includePrivate, { from, reply });
    return reply;
  }
}
