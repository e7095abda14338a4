import type { Prefix } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import { subjectsFor } from '../../intake/reports/subject.js';
import { Database } from '../../platform/database/database.js';
import { hexKey } from '../../platform/database/keys.js';
import { hasKey, milliseconds } from '../../platform/database/subject-rows.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { COUNTED_REPORTS } from '../report-log/counted-reports.js';
import type { ScriptEvent } from './script.schemas.js';

/** Past this many events, a subject's older ones are merged into one for each category. */
export const MAX_EVENTS = 500;

/**
 * Takes the keys, the time and the window's start. Reports of one category and reporter share an event if
 * their ages fall in one span. The first span is 11 seconds long, and each is 19% longer than the last.
 */
const EVENTS = `
  WITH aged AS (
    SELECT subject, category_id, reporter_id, count, received_at,
           greatest(date_part('epoch', $2::timestamptz - received_at), 0) AS age
    FROM ${COUNTED_REPORTS} AND ${hasKey('subject')} AND trust > 0 AND received_at > $3::timestamptz
  ), spans AS (
    SELECT subject, category_id, reporter_id, sum(count) AS count, sum(count * age) AS ages,
           max(received_at) AS newest,
           row_number() OVER (PARTITION BY subject ORDER BY max(received_at) DESC, category_id, reporter_id) AS rank
    FROM aged GROUP BY subject, category_id, reporter_id, floor(4 * ln(1 + age / 60) / ln(2))
  ), events AS (
    SELECT subject, category_id, min(rank) AS rank, max(newest) AS newest, sum(count)::float8 AS count,
           floor(sum(ages) / sum(count)::float8) AS age_seconds,
           CASE WHEN min(reporter_id) = max(reporter_id) THEN min(reporter_id) END AS reporter_id
    FROM spans GROUP BY subject, category_id, least(rank, ${MAX_EVENTS + 1})
  )
  SELECT encode(subject, 'hex') AS key, ${milliseconds('newest')} AS newest,
         c.slug AS category, count, p.name AS reporter, age_seconds
  FROM events JOIN categories c ON c.id = category_id LEFT JOIN reporters p ON p.id = reporter_id
  ORDER BY rank`;

type Row = ScriptEvent & { key: string; newest: number };

export interface SubjectEvents {
  readonly subject: Prefix;
  /** The newest first. */
  readonly events: ScriptEvent[];
  /** When the last of them leaves the window. */
  readonly until: number | undefined;
}

/** Reads what a script is given. It uses Prisma's connections, so it can't starve ingest of its own. */
@Injectable()
export class EventReader {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly index: MemoryIndex,
  ) {}

  async ofAddress(address: Prefix, windowSeconds: number): Promise<ScriptEvent[]> {
    const found = await this.ofSubjects(
      subjectsFor(address, this.settings, this.index.definitions),
      windowSeconds,
    );
    return found.flatMap(({ events }) => events).sort((a, b) => a.age_seconds - b.age_seconds);
  }

  async ofSubjects(subjects: readonly Prefix[], windowSeconds: number): Promise<SubjectEvents[]> {
    const now = this.clock.now();
    const window = windowSeconds * 1000;
    const rows = await this.database.prisma.$queryRawUnsafe<Row[]>(
      EVENTS,
      subjects.map(hexKey).join(','),
      new Date(now).toISOString(),
      new Date(now - window).toISOString(),
    );
    const byKey = new Map<string, Omit<SubjectEvents, 'subject'>>();
    for (const { key, newest, ...event } of rows) {
      const known = byKey.get(key);
      if (known) known.events.push(event);
      else byKey.set(key, { events: [event], until: newest + window });
    }
    return subjects.map((subject) => ({
      subject,
      events: [],
      until: undefined,
      ...byKey.get(hexKey(subject)),
    }));
  }
}
