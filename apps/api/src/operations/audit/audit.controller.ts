import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { auditEntrySchema, auditQuery, type AuditEntry, type AuditQuery } from './audit.schemas.js';
import { AuditService } from './audit.service.js';

@ApiTags('Audit')
@Controller('api/v1/admin/audit')
export class AuditController {
  constructor(private readonly audit: AuditService) {}

  @Get()
  @Endpoint({
    access: 'viewer',
    summary: 'List the audit log, newest first',
    description: 'Only admins see `before` and `after` of tokens and users.',
    returns: pageSchema(auditEntrySchema),
  })
  listAuditEntries(
    @Caller() { role }: AdminCaller,
    @Query({ schema: auditQuery }) query: AuditQuery,
  ): Promise<Page<AuditEntry>> {
    return this.audit.list(query, role);
  }
}
