import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { paginate, type Page } from '../../platform/http/pagination.js';
import { allows, type Role } from '../../platform/identity/role.js';
import { presentAuditEntry, type AuditEntry, type AuditQuery } from './audit.schemas.js';

/** Only admins may read these, and the log must not be a way around that. */
const ADMIN_ONLY = new Set(['token', 'host_code', 'compat_credential', 'user']);

@Injectable()
export class AuditService {
  constructor(private readonly database: Database) {}

  /** Ordered by id, which follows the order of commits even where replicas' clocks differ. */
  list(query: AuditQuery, reader: Role): Promise<Page<AuditEntry>> {
    const { auditEntry } = this.database.prisma;
    const where = {
      actorKind: query.actor_kind,
      actorId: query.actor_id,
      action: query.action,
      entityType: query.entity_type,
      entityId: query.entity_id,
      at: { gte: query.from, lte: query.to },
    };
    return paginate(query, auditEntry.count({ where }), async (window) => {
      const rows = await auditEntry.findMany({ ...window, where, orderBy: { id: 'desc' } });
      return rows.map((row) => asSeenBy(reader, presentAuditEntry(row)));
    });
  }
}

function asSeenBy(reader: Role, entry: AuditEntry): AuditEntry {
  const isWithheld = ADMIN_ONLY.has(entry.entity_type) && !allows(reader, 'admin');
  return isWithheld ? { ...entry, before: null, after: null } : entry;
}
