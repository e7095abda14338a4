import { formatPrefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { validationFailed } from '../../platform/http/api-error.js';
import type { Actor } from '../../platform/identity/actor.js';
import { loadScript } from '../../state/read-model/script.js';
import { Writer } from '../../state/writer/writer.js';
import { EventReader } from './event-reader.js';
import { describeFailure, Runner, type Result } from './runner.js';
import {
  presentScript,
  type NewScript,
  type NewTrial,
  type ScoringScript,
  type Trial,
  type TrialResult,
} from './script.schemas.js';

@Injectable()
export class ScriptService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly reader: EventReader,
    private readonly runner: Runner,
  ) {}

  async get(): Promise<ScoringScript> {
    return presentScript(await loadScript(this.database.prisma));
  }

  async save(actor: Actor, { source, window_seconds }: NewScript): Promise<ScoringScript> {
    const failure = await this.runner.check(source);
    if (failure) throw validationFailed({ source: describeFailure(failure) });

    return this.writer.transact(actor, async (tx) => {
      const before = presentScript(await loadScript(tx.db));
      const windowSeconds = window_seconds ?? before.window_seconds;
      await tx.db.scoringScript.create({
        data: { id: before.version + 1, source, windowSeconds, createdAt: new Date(tx.now) },
      });
      const after = presentScript(await loadScript(tx.db));
      tx.touch('rules');
      await tx.audit({ action: 'scoring_script.updated', id: after.version, before, after });
      return after;
    });
  }

  async trial({ ip, source, window_seconds }: NewTrial): Promise<Trial> {
    const current = await loadScript(this.database.prisma);
    const windowSeconds = window_seconds ?? current.windowSeconds;
    const currentEvents = await this.reader.ofAddress(ip, current.windowSeconds);
    const events =
      windowSeconds === current.windowSeconds
        ? currentEvents
        : await this.reader.ofAddress(ip, windowSeconds);
    return {
      ip: formatPrefix(ip),
      events,
      current: presentResult(await this.runner.run('trial', current.source, ip, currentEvents)),
      draft: presentResult(await this.runner.run('trial', source, ip, events)),
    };
  }
}

function presentResult(result: Result): TrialResult {
  if (result.kind === 'score') return { score: result.score, error: null };
  return { score: null, error: { message: result.message, line: result.line } };
}
