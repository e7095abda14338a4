/** Early releases stored some times as if their UTC reading were local time in the session's zone. */
import type pg from 'pg';

const REMEDY = 'See "Times that may be shifted" in docs/guides/upgrading.md.';

/** A backup does not say which zone its database had. */
export const SHIFTED_IN_BACKUP = `If it came from a PostgreSQL whose time zone was not UTC, some of its times are off. ${REMEDY}`;

/** `reset_val` is the zone that the session had before it was pinned. Every month counts, for summer time. */
const UNPINNED_ZONE = `
  SELECT reset_val AS zone FROM pg_settings WHERE name = 'TimeZone' AND EXISTS (
    SELECT FROM generate_series(now() - interval '1 year', now(), interval '1 month') moment
    WHERE moment AT TIME ZONE reset_val <> moment AT TIME ZONE 'UTC')`;

/** The warning for a database that an early release has written to, unless its sessions start in UTC. */
export async function warningOfShiftedTimes(client: pg.ClientBase): Promise<string | undefined> {
  const [row] = (await client.query<{ zone: string }>(UNPINNED_ZONE)).rows;
  return (
    row &&
    `The database's time zone is ${row.zone}, so the earlier IRDB stored times shifted by that zone's offset, ` +
      `among them the expiry of blocks, allowlist entries and tokens. ${REMEDY}`
  );
}
