/**
 * A backup is gzip around lines of text:
 *
 *   IRDB backup 1
 *   the manifest, as JSON
 *   for each of its tables, the rows in COPY's text format, and then `\.`
 *   the trailer, as JSON
 *
 * COPY escapes line breaks and backslashes, so a row is one line, and is never `\.`.
 */
import { z } from 'zod';

export const FORMAT = 1;
export const SIGNATURE = 'IRDB backup ';
export const END_OF_TABLE = '\\.\n';

export const manifestSchema = z.object({
  created_at: z.iso.datetime(),
  migrations: z.array(z.string()).min(1),
  encryption_key: z.string().nullable(),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string(), is_called: z.boolean() })),
});

export const trailerSchema = z.object({
  rows: z.record(z.string(), z.int()),
  /** Of all the text before the trailer. */
  sha256: z.string(),
});

export type Manifest = z.output<typeof manifestSchema>;
export type Trailer = z.output<typeof trailerSchema>;

/** What a backup or a restore did. */
export interface BackupSummary {
  readonly createdAt: string;
  /** By table. */
  readonly rows: Trailer['rows'];
  /** What the operator has to know. */
  readonly notes: readonly string[];
}

/** A refusal or failure whose message names the cause and the way forward. */
export class BackupError extends Error {
  override readonly name = 'BackupError';
}

export function damaged(how: string): BackupError {
  return new BackupError(`The backup is damaged: ${how}. Copy it again, or use another.`);
}
