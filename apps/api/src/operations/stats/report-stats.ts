import type { Db } from '../../platform/database/database.js';
import { DAY_MS, HOUR_MS } from '../../platform/time/clock.js';
import { timestamp } from '../../platform/time/timestamp.js';
import type { ReportStats } from './stats.schemas.js';

const STEP_MS = { hour: HOUR_MS, day: DAY_MS } as const;
const MAX_HOURLY_SPAN = 168;

interface Cell {
  readonly category: string | null;
  readonly position: number;
  readonly reports: number;
  readonly events: number;
}

/** Reports by category over the last `hours`, from their hourly counts. Every category has every step. */
export async function readReportStats(db: Db, hours: number, now: number): Promise<ReportStats> {
  const step = hours > MAX_HOURLY_SPAN ? 'day' : 'hour';
  const stepMs = STEP_MS[step];
  const length = Math.ceil((hours * STEP_MS.hour) / stepMs);
  const end = (Math.floor(now / stepMs) + 1) * stepMs;
  const start = end - length * stepMs;

  const categories = await db.category.findMany({ select: { slug: true }, orderBy: { id: 'asc' } });
  const cells = await db.$queryRaw<Cell[]>`
    SELECT slug AS category, floor((date_part('epoch', hour) * 1000 - ${start}) / ${stepMs})::int AS position,
           sum(reports)::float8 AS reports, sum(events)::float8 AS events
    FROM report_counts LEFT JOIN categories ON categories.id = category_id
    WHERE hour >= ${new Date(start)} AND hour < ${new Date(end)} GROUP BY 1, 2`;

  const blank = (category: string | null): ReportStats['series'][number] => {
    return { category, total: 0, events: 0, counts: new Array<number>(length).fill(0) };
  };
  const series = new Map(categories.map(({ slug }) => [slug as string | null, blank(slug)]));
  const all = { total: 0, events: 0 };
  for (const { category, position, reports, events } of cells) {
    const line = series.get(category) ?? blank(category);
    series.set(category, line);
    line.counts[position] = reports;
    for (const sum of [line, all]) {
      sum.total += reports;
      sum.events += events;
    }
  }
  const times = Array.from({ length }, (_, position) => timestamp(start + position * stepMs));
  return { ...all, step, times, series: [...series.values()] };
}
