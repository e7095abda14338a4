import { formatPrefix, untranslated, type Prefix } from '@irdb/addresses';
import { CLEAN, reputationAt } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import { notFound } from '../../../platform/http/api-error.js';
import type { CompatCaller } from '../../../platform/identity/caller.js';
import { Clock } from '../../../platform/time/clock.js';
import { DecisionService } from '../../../scoring/reputations/decision.service.js';
import { MemoryIndex } from '../../../state/read-model/memory-index.js';
import { Violations } from '../violations.js';
import { checkItems, unknownViolation, type Refusal } from './batch-items.js';
import type { BatchItem, NewReputation, Reputation } from './tigerblood.schemas.js';

/**
 * As in Tigerblood, what an exception covers has no reputation, and what would give it one is dropped. A protected
 * address shows none either, but what is said of it is stored.
 */
@Injectable()
export class TigerbloodService {
  constructor(
    private readonly index: MemoryIndex,
    private readonly violations: Violations,
    private readonly decisions: DecisionService,
    private readonly clock: Clock,
  ) {}

  /** That of the smallest network around `prefix` that has one. A manual block is not a reputation. */
  reputationOf(prefix: Prefix): Reputation {
    const host = untranslated(prefix);
    const subject = this.index.store.around(host).find(({ evidence }) => evidence.reputation);
    if (!subject || this.index.sparedAt(this.clock.now()).covers(host)) throw notFound();
    const { recovery } = this.index.definitions;
    const { value, reviewed } = reputationAt(subject.evidence.reputation, recovery, this.clock.now());
    return { IP: formatPrefix(subject.prefix), Reputation: value, Reviewed: reviewed };
  }

  async set(caller: CompatCaller, prefix: Prefix, to: NewReputation): Promise<void> {
    if (to.reputation < CLEAN && this.isExcepted(prefix)) return;
    await this.decisions.set(caller, prefix, { value: to.reputation, reviewed: to.reviewed });
  }

  forget(caller: CompatCaller, prefix: Prefix): Promise<void> {
    return this.decisions.forget(caller, prefix);
  }

  penalties(): Record<string, number> {
    return Object.fromEntries(Array.from(this.violations.kinds, ([slug, { penalty }]) => [slug, penalty]));
  }

  /** Applies all of the entries, or none and says why. */
  async penalize(caller: CompatCaller, entries: readonly BatchItem[]): Promise<Refusal | undefined> {
    const checked = checkItems(entries, this.violations.kinds);
    if (!Array.isArray(checked)) return checked;

    const counted = checked.filter(({ subject }) => !this.isExcepted(subject));
    // A category can be deleted between the check and the commit.
    const [unknown] = await this.violations.apply(caller, counted);
    const position = unknown === undefined ? undefined : counted[unknown]?.position;
    return position === undefined ? undefined : unknownViolation(entries[position] as BatchItem, position);
  }

  private isExcepted(prefix: Prefix): boolean {
    return this.index.allowedAt(this.clock.now()).covers(untranslated(prefix));
  }
}
