import type { Prefix } from '@irdb/addresses';
import { banned, CLEAN, lowestOf, reputationAt, topScore, type Reputation } from '@irdb/rules';
import { Inject, Injectable } from '@nestjs/common';
import { countSubject, ReporterLimits, requireTrust } from '../../access/reporters/reporter-limits.js';
import { presentEntry } from '../../intake/manual-lists/entry.schemas.js';
import { refuseTooWide, subjectsFor } from '../../intake/reports/subject.js';
import { columnKey, formatSubject, isEmail, type AnySubject } from '../../platform/database/keys.js';
import { seenUpsert, Sightings } from '../../platform/database/seen-rows.js';
import { conflict } from '../../platform/http/api-error.js';
import type { Actor } from '../../platform/identity/actor.js';
import type { CompatCaller } from '../../platform/identity/caller.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { roundScore } from '../../state/read-model/verdict.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { readReputations, storeDecisions } from './reputation-rows.js';

type Subjects = readonly [AnySubject, ...AnySubject[]];

/** A person's decisions on a subject. Each is also kept as a mark in the log, which no replay goes behind. */
@Injectable()
export class DecisionService {
  constructor(
    private readonly writer: Writer,
    private readonly index: MemoryIndex,
    private readonly limits: ReporterLimits,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  ban(actor: Actor, named: AnySubject): Promise<void> {
    return this.decide(actor, named, 'banned', async (tx, [subject]) => {
      if (!isEmail(subject)) refuseTooWide(subject);
      await rate(tx, subject, named, banned(tx.now));
    });
  }

  /**
   * Sets a reputation to any value, for a reporter and within its limits. 100 also clears the scores, or the subject
   * would stay listed. Unlike an unban, it leaves a manual block alone, and the subject stays known until the next
   * pruning.
   */
  set(
    { actor, reporterId }: CompatCaller,
    named: AnySubject,
    to: Omit<Reputation, 'changedAt'>,
  ): Promise<void> {
    return this.limits.watching(reporterId, () =>
      this.decide(actor, named, 'reputation_set', async (tx, [subject, ...earlier]) => {
        await requireTrust(tx, reporterId);
        if (to.value < CLEAN && !isEmail(subject)) {
          refuseTooWide(subject);
          await this.limits.countNetworks(tx, reporterId, [subject]);
        }
        await countSubject(tx, reporterId, subject);
        if (to.value < CLEAN) return rate(tx, subject, named, { ...to, changedAt: tx.now });
        await forgive(tx, subject, { keepRow: true });
        for (const each of earlier) await forgive(tx, each);
      }),
    );
  }

  /** Removes the reputation and the scores, and leaves a manual block alone. */
  forget({ actor, reporterId }: { actor: Actor; reporterId?: number }, named: AnySubject): Promise<void> {
    return this.decide(actor, named, 'forgotten', async (tx, subjects) => {
      if (reporterId !== undefined) await requireTrust(tx, reporterId);
      for (const subject of subjects) await forgive(tx, subject);
    });
  }

  unban(actor: Actor, prefix: Prefix): Promise<void> {
    return this.decide(actor, prefix, 'unbanned', async (tx, subjects) => {
      for (const subject of subjects) await clear(tx, subject);
    });
  }

  /** Confirms the reputation as it stands, or withdraws that. Its recovery goes on as it was. */
  review(actor: Actor, prefix: Prefix, reviewed: boolean): Promise<void> {
    return this.decide(actor, prefix, 'reviewed', async (tx, subjects) => {
      const { recovery } = this.index.definitions;
      const lowered = (await readReputations(tx.db, subjects))
        .filter(({ reputation }) => reputationAt(reputation, recovery, tx.now).value < CLEAN)
        .map(({ subject, reputation }) => ({ subject, reputation: { ...reputation, reviewed } }));
      if (reviewed && lowered.length === 0) {
        throw conflict(
          'reputation_clean',
          'Its reputation is 100, so there is nothing to confirm. To list it, ban it.',
        );
      }
      await storeDecisions(tx, lowered);
    });
  }

  /** `work` gets all the subjects that may hold evidence on what was named, today's first. */
  private decide(
    actor: Actor,
    named: AnySubject,
    verb: string,
    work: (tx: Transaction, subjects: Subjects) => Promise<void>,
  ): Promise<void> {
    const subjects: Subjects = isEmail(named)
      ? [named]
      : subjectsFor(named, this.settings, this.index.definitions);
    return this.writer.transact(actor, async (tx) => {
      const before = await this.describe(tx, subjects);
      await work(tx, subjects);
      await tx.audit({
        action: `${isEmail(named) ? 'email' : 'ip'}.${verb}`,
        id: formatSubject(subjects[0]),
        before,
        after: await this.describe(tx, subjects),
      });
    });
  }

  private async describe(tx: Transaction, subjects: Subjects): Promise<object> {
    const { definitions } = this.index;
    const rows = await tx.db.ipScore.findMany({ where: { subject: { in: subjects.map(columnKey) } } });
    const scores = rows.map((row) => ({
      ...row,
      at: row.scoredAt.getTime(),
      reporters: row.reporterIds.length,
    }));
    const reputations = (await readReputations(tx.db, subjects)).map(({ reputation }) => reputation);
    const { value, reviewed } = reputationAt(
      lowestOf(reputations, definitions.recovery, tx.now),
      definitions.recovery,
      tx.now,
    );
    return { score: roundScore(topScore({ scores }, definitions, tx.now)), reputation: value, reviewed };
  }
}

/** Also keeps the IPv6 address by which the subject was named, for bouncers that ignore networks. */
async function rate(
  tx: Transaction,
  subject: AnySubject,
  named: AnySubject,
  reputation: Reputation,
): Promise<void> {
  await storeDecisions(tx, [{ subject, reputation }]);
  await tx.db.$executeRawUnsafe(seenUpsert(1), new Sightings().add(subject, named).toValue());
}

/** Leaves the subject clean, with nothing that a replay could bring back. */
async function forgive(tx: Transaction, subject: AnySubject, { keepRow = false } = {}): Promise<void> {
  const where = { subject: columnKey(subject) };
  await tx.db.ipScore.deleteMany({ where });
  await tx.db.scriptScore.deleteMany({ where });
  const reputation = { value: CLEAN, reviewed: false, changedAt: tx.now };
  await storeDecisions(tx, [{ subject, reputation }], { clearsScores: true });
  if (!keepRow) await tx.db.reputation.deleteMany({ where });
}

async function clear(tx: Transaction, subject: AnySubject): Promise<void> {
  await forgive(tx, subject);
  const where = { prefix: columnKey(subject) };
  const block = await tx.db.block.findUnique({ where });
  if (!block) return;
  await tx.db.block.delete({ where });
  await tx.audit({ action: 'block.deleted', id: block.id, before: presentEntry(block) });
}
