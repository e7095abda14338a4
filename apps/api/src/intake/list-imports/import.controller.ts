import { applyDecorators, Controller, Post, Query, Req } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { importQuery, importResultSchema, type ImportQuery, type ImportResult } from './import.schemas.js';
import { ImportService } from './import.service.js';

function ImportEndpoint(summary: string): MethodDecorator {
  return applyDecorators(
    Endpoint({
      access: 'operator',
      summary,
      description: 'All or nothing. Entries in force are left as they are, and expired ones are renewed.',
      returns: importResultSchema,
      errors: { 413: 'The list is over 64 MiB once unpacked, or has too many entries.' },
    }),
    ApiConsumes('application/octet-stream'),
    ApiBody({
      description: 'The file as it is: text, CSV or JSON, plain or gzipped. Its content type is ignored.',
      schema: { type: 'string', format: 'binary' },
    }),
  );
}

@ApiTags('Blocks')
@Controller('api/v1/admin/blocks')
export class BlockImportController {
  constructor(private readonly imports: ImportService) {}

  @Post('import')
  @ImportEndpoint('Block every entry of a list file')
  importBlocks(
    @Caller() { actor }: AdminCaller,
    @Req() request: FastifyRequest,
    @Query({ schema: importQuery }) query: ImportQuery,
  ): Promise<ImportResult> {
    return this.imports.run('blocklist', actor, request.raw, query);
  }
}

@ApiTags('Allowlist')
@Controller('api/v1/admin/allowlist')
export class AllowlistImportController {
  constructor(private readonly imports: ImportService) {}

  @Post('import')
  @ImportEndpoint('Allow every entry of a list file')
  importAllowlist(
    @Caller() { actor }: AdminCaller,
    @Req() request: FastifyRequest,
    @Query({ schema: importQuery }) query: ImportQuery,
  ): Promise<ImportResult> {
    return this.imports.run('allowlist', actor, request.raw, query);
  }
}
