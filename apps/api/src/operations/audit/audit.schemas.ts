import { z } from 'zod';
import type { AuditEntry as AuditRow } from '../../platform/generated/prisma/client.js';
import { id, idParameter, time, timeInput } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { ACTOR_KINDS } from '../../platform/identity/actor.js';
import { timestamp } from '../../platform/time/timestamp.js';

const actorKind = z.enum(ACTOR_KINDS);
const snapshot = z.record(z.string(), z.unknown()).nullable();

export const auditQuery = pageQuery.extend({
  actor_kind: actorKind.optional(),
  actor_id: idParameter.optional(),
  action: z.string().optional(),
  entity_type: z.string().optional(),
  entity_id: z.string().optional(),
  from: timeInput.optional().describe('At or after this time.'),
  to: timeInput.optional().describe('At or before this time.'),
});

export const auditEntrySchema = z
  .object({
    id: z.int(),
    at: time,
    actor_kind: actorKind,
    actor_id: id.nullable(),
    actor_name: z.string(),
    source_ip: z.string().nullable(),
    action: z.string().meta({ example: 'policy.updated' }),
    entity_type: z.string().meta({ example: 'policy' }),
    entity_id: z.string().describe('An id or an address.'),
    before: snapshot,
    after: snapshot,
  })
  .meta({ id: 'AuditEntry' });

export type AuditQuery = z.output<typeof auditQuery>;
export type AuditEntry = z.output<typeof auditEntrySchema>;

/** The columns are wider than what `Transaction.audit`, their only writer, puts in them; hence the casts. */
export function presentAuditEntry(row: AuditRow): AuditEntry {
  return {
    id: Number(row.id),
    at: timestamp(row.at),
    actor_kind: row.actorKind as AuditEntry['actor_kind'],
    actor_id: row.actorId,
    actor_name: row.actorName,
    source_ip: row.sourceIp,
    action: row.action,
    entity_type: row.entityType,
    entity_id: row.entityId,
    before: row.before as AuditEntry['before'],
    after: row.after as AuditEntry['after'],
  };
}
