import { reputationAt } from '@irdb/rules';
import { Inject, Injectable } from '@nestjs/common';
import { subjectFor } from '../../intake/reports/subject.js';
import { columnKey, hexKey, isEmail, subjectOfKey } from '../../platform/database/keys.js';
import type { Actor } from '../../platform/identity/actor.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { loadRecovery } from '../../state/read-model/definitions.js';
import { Writer } from '../../state/writer/writer.js';
import { readReputations, storeDecisions, type RatedSubject } from './reputation-rows.js';
import type { ReputationImport, ReputationImportResult } from './reputation.schemas.js';

/** Takes over reputations from another system. It only ever lowers one, and doing it again changes nothing. */
@Injectable()
export class ReputationImportService {
  constructor(
    private readonly writer: Writer,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  import(actor: Actor, { reputations }: ReputationImport): Promise<ReputationImportResult> {
    return this.writer.transact(actor, async (tx) => {
      const offered = reputations.map((each) => this.toRated(each, tx.now));
      const subjects = offered.map(({ subject }) => subject);
      const stored = byKey(await readReputations(tx.db, subjects));
      const decisions = await tx.db.decision.findMany({
        where: { subject: { in: subjects.map(columnKey) } },
      });
      const decidedAt = new Map(decisions.map((row) => [hexKey(subjectOfKey(row.subject)), +row.changedAt]));
      const recovery = await loadRecovery(tx.db);

      // Of several addresses in one IPv6 network, the worst comes last and stays.
      const worst = byKey(offered.sort((a, b) => b.reputation.value - a.reputation.value));
      const taken = [...worst].flatMap(([key, rated]) => {
        const { value, changedAt } = rated.reputation;
        const isWorse = value < reputationAt(stored.get(key)?.reputation, recovery, tx.now).value;
        return isWorse && changedAt > (decidedAt.get(key) ?? 0) ? rated : [];
      });
      const after = { imported: taken.length, kept: reputations.length - taken.length };
      if (taken.length === 0) return after;
      await storeDecisions(tx, taken);
      await tx.audit({ action: 'reputation.imported', id: 'import', after });
      return after;
    });
  }

  private toRated(given: ReputationImport['reputations'][number], now: number): RatedSubject {
    const { subject, reputation: value, reviewed, changed_at: changedAt, decay_after: decayAfter } = given;
    return {
      subject: isEmail(subject) ? subject : subjectFor(subject, this.settings),
      reputation: {
        value,
        reviewed,
        changedAt: Math.min(Math.max(1, changedAt.getTime()), now),
        // The value has recovered up to now already.
        decayAfter: Math.max(decayAfter?.getTime() ?? 0, now),
      },
    };
  }
}

function byKey(rated: readonly RatedSubject[]): Map<string, RatedSubject> {
  return new Map(rated.map((each) => [hexKey(each.subject), each]));
}
