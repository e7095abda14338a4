import { hash } from 'node:crypto';
import { formatPrefix, subjectOf } from '@irdb/addresses';
import { Inject, Injectable } from '@nestjs/common';
import { BEARER_CHALLENGE } from '../../access/authentication/authenticator.js';
import { ReporterLimits } from '../../access/reporters/reporter-limits.js';
import { conflict, unauthorized, validationFailed, type ApiError } from '../../platform/http/api-error.js';
import { validate } from '../../platform/http/validation.pipe.js';
import type { ReporterCaller } from '../../platform/identity/caller.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { Ingest } from './ingest.js';
import {
  idempotencyKeySchema,
  type BatchReceipt,
  type ReportInput,
  type ReportReceipt,
} from './report.schemas.js';
import type { NewReport, SubmissionResult, Receipt } from './submission.js';

export interface Acknowledged<Body> {
  readonly body: Body;
  readonly headers: Readonly<Record<string, string>>;
}

const FRESH = {};
const REPLAYED = { 'idempotent-replayed': 'true' };

/** Stores valid reports, or throws the refusal. `key` is an idempotency key as it was sent. */
@Injectable()
export class ReportService {
  /** The reports of a group share their time, so it is formatted once. */
  private received = { at: 0, text: timestamp(0) };

  constructor(
    private readonly ingest: Ingest,
    private readonly limits: ReporterLimits,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async one(caller: ReporterCaller, input: ReportInput, key: unknown): Promise<Acknowledged<ReportReceipt>> {
    const result = await this.submit(caller, [input], key);
    if (!('reportId' in result)) throw await this.refusal(caller, result, () => 'category');
    const { status, reportId, receivedAt } = result;
    if (this.received.at !== receivedAt) this.received = { at: receivedAt, text: timestamp(receivedAt) };
    const body = { report_id: reportId, ip: formatPrefix(input.ip), received_at: this.received.text };
    return { body, headers: status === 'replayed' ? REPLAYED : FRESH };
  }

  async many(
    caller: ReporterCaller,
    inputs: readonly ReportInput[],
    key: unknown,
  ): Promise<Acknowledged<BatchReceipt>> {
    const result = await this.submit(caller, inputs, key);
    if (!('reportId' in result)) throw await this.refusal(caller, result, (at) => `reports.${at}.category`);
    return { body: { accepted: inputs.length }, headers: result.status === 'replayed' ? REPLAYED : FRESH };
  }

  private submit(
    { reporterId }: ReporterCaller,
    inputs: readonly ReportInput[],
    key: unknown,
  ): Promise<SubmissionResult> {
    return this.ingest.submit({
      reporterId,
      reports: inputs.map((input) => this.toReport(input)),
      idempotency:
        key === undefined
          ? undefined
          : { key: validate(idempotencyKeySchema, key, 'Idempotency-Key'), fingerprint: fingerprint(inputs) },
    });
  }

  private toReport({ ip, category, count = 1, metadata }: ReportInput): NewReport {
    const subject = subjectOf(ip, this.settings.IPV6_PREFIX);
    return { subject, address: subject.length === ip.length ? undefined : ip, category, count, metadata };
  }

  private async refusal(
    { reporterId }: ReporterCaller,
    result: Exclude<SubmissionResult, Receipt>,
    categoryField: (position: number) => string,
  ): Promise<ApiError> {
    switch (result.status) {
      case 'key_reused':
        return conflict('idempotency_key_reused', 'This Idempotency-Key was used for another request.');
      case 'unknown_reporter':
        return unauthorized(BEARER_CHALLENGE);
      case 'too_many_subjects':
        return await this.limits.refusal(reporterId, 'new_subjects');
      case 'unknown_categories':
        return validationFailed(
          Object.fromEntries(
            result.positions.slice(0, 20).map((at) => [categoryField(at), 'is not a known category']),
          ),
        );
    }
  }
}

/**
 * Tells whether an idempotency key is being used for the same request again. Fingerprints are stored, so what goes
 * into the hash must stay the same from one release to the next.
 */
function fingerprint(inputs: readonly ReportInput[]): string {
  const parts = inputs.map(({ ip, category, count = 1, metadata }) => [
    formatPrefix(ip),
    category,
    count,
    metadata,
  ]);
  return hash('sha256', JSON.stringify(parts), 'base64');
}
