import { createClient, IrdbError, unwrap, type ClientOptions } from '../client.js';
import type { Batch, NewReport } from './aggregate.js';

const TIMEOUT_MS = 30_000;
const REFUSED_FIELD = /^reports\.(\d+)\.(\w+)/;

/**
 * Makes one `POST /api/v1/report/batch`, with `key` as its `Idempotency-Key`, and follows no redirect. It resolves with
 * the body of a success, if that is JSON, and rejects with an `IrdbError` for any other reply.
 */
export type PostBatch = (
  reports: readonly NewReport[],
  key: string,
  signal: AbortSignal,
) => Promise<{ accepted?: unknown } | undefined>;

export function postByFetch(connection: ClientOptions): PostBatch {
  const client = createClient(connection);
  return (reports, key, signal) =>
    unwrap(
      client.POST('/api/v1/report/batch', {
        body: { reports: [...reports] },
        headers: { 'Idempotency-Key': key },
        redirect: 'manual',
        signal,
      }),
    ).catch(unlessUnreadable);
}

/**
 * Stores a batch, or throws if it should be tried again. Where the server refuses a report's metadata, the
 * report goes without; where it refuses the report, the others still go. These cuts come out the same on
 * every attempt, so the key stays good.
 */
export async function send(
  postBatch: PostBatch,
  batch: Batch,
  stop: AbortSignal,
  onRefused: (report: NewReport, cause: string) => void,
): Promise<'done' | 'unknown_category'> {
  let reports = batch.reports;
  while (reports.length > 0) {
    try {
      await post(postBatch, batch.key, reports, stop);
      break;
    } catch (error) {
      const faults = faultsOf(error, reports);
      if (faults.size === 0) throw error;
      if ([...faults.values()].some(({ field }) => field === 'category')) return 'unknown_category';
      reports = reports.flatMap((report) => {
        const fault = faults.get(report);
        if (!fault) return report;
        if (fault.field === 'metadata')
          return { ...report, metadata: { omitted: `metadata ${fault.problem}` } };
        onRefused(report, `${fault.field} ${fault.problem}`);
        return [];
      });
    }
  }
  return 'done';
}

async function post(
  postBatch: PostBatch,
  key: string,
  reports: readonly NewReport[],
  stop: AbortSignal,
): Promise<void> {
  const request = new AbortController();
  const abort = (): void => request.abort(new Error(`no reply within ${TIMEOUT_MS / 1000} s`));
  const timer = setTimeout(abort, TIMEOUT_MS);
  stop.addEventListener('abort', abort);
  try {
    stop.throwIfAborted();
    const receipt = await postBatch(reports, key, request.signal);
    // A portal or a catch-all page answers 200 too, and has stored nothing.
    if (receipt?.accepted !== reports.length) throw new Error('the reply is not from IRDB');
  } finally {
    clearTimeout(timer);
    stop.removeEventListener('abort', abort);
  }
}

function unlessUnreadable(error: unknown): undefined {
  if (!(error instanceof SyntaxError)) throw error;
}

function faultsOf(
  error: unknown,
  reports: readonly NewReport[],
): Map<NewReport, { field: string; problem: string }> {
  const faults = new Map<NewReport, { field: string; problem: string }>();
  if (!(error instanceof IrdbError) || error.status !== 400) return faults;
  for (const [path, problem] of Object.entries(error.body.details ?? {})) {
    const [, position, field = ''] = REFUSED_FIELD.exec(path) ?? [];
    const report = reports[Number(position)];
    if (report) faults.set(report, { field, problem });
  }
  return faults;
}
