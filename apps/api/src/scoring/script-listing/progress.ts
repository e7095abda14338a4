import type { Db } from '../../platform/database/database.js';

/** A pass finds the subjects of earlier reports. Those of this many of the latest don't have to wait for it. */
const HEAD_START = 1000;

export const CURRENT_VERSION = '(SELECT coalesce(max(id), 0) FROM scoring_scripts)';
export const IS_IN_USE = 'EXISTS (SELECT FROM policies WHERE script_threshold IS NOT NULL)';

const BEGIN_PASS = `
  INSERT INTO script_progress AS progress (id, version, last_report_id, pass_after)
  SELECT 1, ${CURRENT_VERSION}, (SELECT greatest(max(id) - ${HEAD_START}, 0) FROM reports), ''
  WHERE ${IS_IN_USE} AND NOT EXISTS (SELECT FROM script_progress WHERE version = ${CURRENT_VERSION})
  ON CONFLICT (id) DO UPDATE
  SET version = excluded.version, pass_after = '',
      last_report_id = greatest(progress.last_report_id, excluded.last_report_id)`;

/** What is left to evaluate. It moves only after the scores are stored, so a crash repeats a slice at worst. */
export interface Progress {
  readonly version: number;
  readonly lastReportId: bigint;
  /** While a pass over all subjects is under way, the hex key that it has reached. */
  readonly passAfter: string | null;
}

/** Begins a pass if the script is new, or newly in use. Null while no policy lists by it. */
export async function resume(db: Db): Promise<Progress | null> {
  await db.$executeRawUnsafe(BEGIN_PASS);
  return db.scriptProgress.findFirst();
}

export async function advance(db: Db, data: Partial<Progress>): Promise<void> {
  await db.scriptProgress.updateMany({ data });
}
