import { idempotencyKeySchema, newBatchSchema } from '../../intake/reports/report.schemas.js';
import type { ReportService } from '../../intake/reports/report.service.js';
import { ApiError, validationFailed } from '../../platform/http/api-error.js';
import { isTooDeepToParse, TOO_DEEP } from '../../platform/http/storable.js';
import { validate } from '../../platform/http/validation.pipe.js';
import type { ReporterCaller } from '../../platform/identity/caller.js';
import type { Aggregate, Event, SubmitRequest, SubmitResponse } from './proto.js';

/** A request is one batch of reports, the events first. A refusal names the fields as the request has them. */
export async function submit(
  reports: ReportService,
  caller: ReporterCaller,
  { events, aggregates, idempotency_key }: SubmitRequest,
): Promise<SubmitResponse> {
  try {
    const key = validate(idempotencyKeySchema.optional(), idempotency_key || undefined, 'idempotency_key');
    const batch = validate(newBatchSchema, { reports: [...events, ...aggregates].map(toReport) }, 'request');
    const { body, headers } = await reports.many(caller, batch.reports, key);
    return { accepted: body.accepted, replayed: 'idempotent-replayed' in headers };
  } catch (error) {
    if (!(error instanceof ApiError) || !error.body.details) throw error;
    const problems = Object.entries(error.body.details as Record<string, string>);
    throw validationFailed(
      Object.fromEntries(problems.map(([field, problem]) => [rename(field, events.length), problem])),
    );
  }
}

function toReport({ metadata_json, ...fields }: Event | Aggregate, at: number): object {
  if (metadata_json === '') return fields;
  if (isTooDeepToParse(Buffer.from(metadata_json)))
    throw validationFailed({ [`reports.${at}.metadata`]: TOO_DEEP });
  try {
    return { ...fields, metadata: JSON.parse(metadata_json) as unknown };
  } catch {
    throw validationFailed({ [`reports.${at}.metadata`]: 'is not valid JSON' });
  }
}

function rename(field: string, eventCount: number): string {
  if (field === 'reports') return 'events and aggregates together';
  return field.replace(/^reports\.(\d+)(\.metadata)?/, (_, position: string, metadata?: string) => {
    const at = Number(position);
    const item = at < eventCount ? `events.${at}` : `aggregates.${at - eventCount}`;
    return metadata ? `${item}.metadata_json` : item;
  });
}
