import { setTimeout as sleep } from 'node:timers/promises';
import { createClient, unwrap } from '@irdb/client';
import type { Target } from '@irdb/harness/requests';

const IDLE_WITHIN_MS = 60_000;
const POLL_MS = 100;

export interface Metrics {
  readonly reportsStored: number;
  readonly reportsPending: number;
  readonly residentBytes: number;
  /** How many requests to the API, scrapes aside, were answered with this status. */
  replies(status: number): number;
}

/** Waits for the reports that are still queued, which would otherwise be charged to whatever is measured next. */
export async function scrapeWhenIdle(irdb: Target): Promise<Metrics> {
  const deadline = performance.now() + IDLE_WITHIN_MS;
  for (;;) {
    const metrics = await scrape(irdb);
    if (metrics.reportsPending === 0) return metrics;
    if (performance.now() > deadline)
      throw new Error(`${metrics.reportsPending} reports are stuck in the queue.`);
    await sleep(POLL_MS);
  }
}

async function scrape({ url, credentials }: Target): Promise<Metrics> {
  const client = createClient({ url, token: credentials.adminToken });
  const text = await unwrap(client.GET('/metrics', { parseAs: 'text' }));
  const values = (series: string): number[] =>
    [...text.matchAll(new RegExp(`^${series} (\\S+)$`, 'gm'))].map(([, value]) => Number(value));
  const single = (name: string): number => {
    const [value] = values(name);
    if (value === undefined) throw new Error(`/metrics has no ${name}.`);
    return value;
  };
  return {
    reportsStored: single('irdb_reports_total'),
    reportsPending: single('irdb_ingest_pending'),
    residentBytes: single('process_resident_memory_bytes'),
    replies: (status) =>
      values(`irdb_http_request_duration_seconds_count\\{.*route="/api/.*status="${status}".*\\}`).reduce(
        (sum, count) => sum + count,
        0,
      ),
  };
}
