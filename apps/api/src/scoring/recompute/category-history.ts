import type { Category } from '@irdb/rules';
import type pg from 'pg';

interface Version extends Category {
  readonly id: number;
  /** The last report that it applied to; Infinity for the one in force. */
  readonly lastReportId: number;
}

const COLUMNS = 'weight, half_life_seconds AS "halfLifeSeconds", penalty, decrease_limit AS "decreaseLimit"';

const VERSIONS = `
  SELECT category_id AS id, last_report_id::float8 AS "lastReportId", ${COLUMNS}, id AS position FROM past_categories
  UNION ALL SELECT id, 'Infinity', ${COLUMNS}, NULL FROM categories
  ORDER BY position NULLS LAST`;

/** Gives a category as it was when a report came in, or with no report as it is now. */
export type CategoryHistory = (categoryId: number, reportId?: number) => Version | undefined;

export async function readCategoryHistory(connection: pg.ClientBase): Promise<CategoryHistory> {
  const versions = new Map<number, Version[]>();
  for (const version of (await connection.query<Version>(VERSIONS)).rows)
    versions.set(version.id, [...(versions.get(version.id) ?? []), version]);
  return (categoryId, reportId = Infinity) =>
    versions.get(categoryId)?.find(({ lastReportId }) => reportId <= lastReportId);
}
