import type { Prefix } from '@irdb/addresses';
import type { AnySubject } from '../../platform/database/keys.js';

export interface NewReport {
  /** What the report counts against. */
  readonly subject: AnySubject;
  /** The exact address, where that is not the subject. */
  readonly address: Prefix | undefined;
  readonly category: string;
  readonly count: number;
  /** The metadata, already as JSON text. */
  readonly metadata: string | undefined;
  /** For how long this report keeps the subject's reputation from recovering. */
  readonly suppressSeconds?: number | undefined;
}

/** The reports of one request. They are stored all or none. */
export interface Submission {
  readonly reporterId: number;
  readonly reports: readonly NewReport[];
  readonly idempotency: { readonly key: string; readonly fingerprint: string } | undefined;
}

/** A submission is `replayed` if its idempotency key shows that it was stored before. */
export interface Receipt {
  readonly status: 'stored' | 'replayed';
  /** The id of the first report; the others follow it. */
  readonly reportId: number;
  readonly receivedAt: number;
}

export type SubmissionResult =
  | Receipt
  | { readonly status: 'unknown_categories'; readonly positions: readonly number[] }
  | { readonly status: 'unknown_reporter' | 'key_reused' | 'too_many_subjects' };
