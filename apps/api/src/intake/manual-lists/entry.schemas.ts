import { formatPrefix, fromKey, isTooWide } from '@irdb/addresses';
import { z } from 'zod';
import { expiry } from '../../platform/http/expiry.js';
import { cidr, flagParameter, id, time } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';
import type { EntryRow } from './entry-kind.js';

const reason = z.string().trim().min(1).max(1000);

export const newEntrySchema = z
  .strictObject({ cidr, reason, expires_at: expiry.optional() })
  .meta({ id: 'NewEntry' });

export const newBlockSchema = newEntrySchema
  .extend({
    force: z.boolean().optional().describe('Needed to block more than a /8 (IPv4) or a /16 (IPv6).'),
  })
  .refine(({ cidr, force }) => force || !isTooWide(cidr.prefix), {
    path: ['cidr'],
    error: 'is wider than /8 (IPv4) or /16 (IPv6); send "force": true to block it anyway',
  })
  .meta({ id: 'NewBlock' });

export const entryPatchSchema = newEntrySchema.omit({ cidr: true }).partial().meta({ id: 'EntryPatch' });

export const entryQuery = pageQuery.extend({
  q: z
    .string()
    .trim()
    .max(1000)
    .optional()
    .describe(
      'An address or a CIDR finds the entries around it and inside it. Other text searches the reasons.',
    ),
  include_expired: flagParameter,
});

export const entrySchema = z
  .object({
    id,
    cidr: z.string().meta({ description: 'A single address has no suffix.', example: '198.51.100.0/24' }),
    reason: z.string(),
    created_at: time,
    expires_at: time.nullable(),
  })
  .meta({ id: 'Entry' });

export const createdEntrySchema = entrySchema
  .extend({
    normalized_from: z.string().optional().describe('`cidr` as it was given, if normalising changed it.'),
  })
  .meta({ id: 'CreatedEntry' });

export type NewEntry = z.output<typeof newEntrySchema>;
export type NewBlock = z.output<typeof newBlockSchema>;
export type EntryPatch = z.output<typeof entryPatchSchema>;
export type EntryQuery = z.output<typeof entryQuery>;
export type Entry = z.output<typeof entrySchema>;
export type CreatedEntry = z.output<typeof createdEntrySchema>;

export function presentEntry(row: EntryRow): Entry {
  return {
    id: row.id,
    cidr: formatPrefix(fromKey(row.prefix)),
    reason: row.reason,
    created_at: timestamp(row.createdAt),
    expires_at: optionalTimestamp(row.expiresAt),
  };
}
