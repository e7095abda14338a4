import { milliseconds } from '../../platform/database/subject-rows.js';
import { MAX_COUNT } from './heartbeat.schemas.js';

/** A `Status`, or null, from the row of `host_statuses` that is joined as `status`. */
export const STATUS = `
  CASE WHEN status.host_id IS NOT NULL THEN json_build_object(
    'seenAt', ${milliseconds('status.seen_at')},
    'behindSince', ${milliseconds('status.behind_since')},
    'heartbeat', status.heartbeat) END`;

/** Takes the id of the host's consumer. */
export const READ_STATUS = `
  SELECT id, name, mode::text, status.xmin::text AS version, ${STATUS} AS status
  FROM hosts LEFT JOIN host_statuses status ON status.host_id = id WHERE consumer_id = $1`;

/**
 * Stores a status and adds to the hour's counts, or does neither: not if the host has been removed meanwhile, nor if
 * another heartbeat has replaced the `version` that was read. Nothing is lost then, since the next one has the totals.
 * For the same reason, the commit need not wait for the disk.
 */
export const WRITE_STATUS = `
  WITH host AS (
    SELECT id, set_config('synchronous_commit', 'off', true) FROM hosts WHERE id = $1 FOR KEY SHARE
  ), stored AS (
    INSERT INTO host_statuses AS status (host_id, seen_at, behind_since, address, heartbeat)
    SELECT id, to_timestamp($3::float8 / 1000), to_timestamp($4::float8 / 1000), $5::text, $6::jsonb FROM host
    ON CONFLICT (host_id) DO UPDATE
    SET (seen_at, behind_since, address, heartbeat) =
        (excluded.seen_at, excluded.behind_since, excluded.address, excluded.heartbeat)
    WHERE status.xmin::text = $2
    RETURNING host_id, seen_at)
  INSERT INTO host_counts AS counts (host_id, hour, detections, dropped, observed)
  SELECT host_id, date_trunc('hour', seen_at, 'UTC'), $7::bigint, $8::bigint, $9::bigint FROM stored
  WHERE $7::bigint + $8::bigint + $9::bigint > 0
  ON CONFLICT (host_id, hour) DO UPDATE
  SET detections = least(counts.detections + excluded.detections, ${MAX_COUNT}),
      dropped = least(counts.dropped + excluded.dropped, ${MAX_COUNT}),
      observed = least(counts.observed + excluded.observed, ${MAX_COUNT})`;
