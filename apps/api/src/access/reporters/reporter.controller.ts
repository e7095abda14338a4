import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { HOST_OWNED } from './host-owned.js';
import {
  newReporterSchema,
  reporterPatchSchema,
  reporterSchema,
  type NewReporter,
  type Reporter,
  type ReporterPatch,
} from './reporter.schemas.js';
import { ReporterService } from './reporter.service.js';

const MISSING = { 404: 'There is no such reporter.' };
const TAKEN = { 409: '`already_exists`: the name is taken.' };

@ApiTags('Reporters')
@Controller('api/v1/admin/reporters')
export class ReporterController {
  constructor(private readonly reporters: ReporterService) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List reporters', returns: pageSchema(reporterSchema) })
  listReporters(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Reporter>> {
    return this.reporters.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a reporter', returns: reporterSchema, errors: MISSING })
  getReporter(@Param('id', { schema: idParameter }) id: number): Promise<Reporter> {
    return this.reporters.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Create a reporter',
    status: 201,
    returns: reporterSchema,
    errors: TAKEN,
  })
  createReporter(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newReporterSchema }) body: NewReporter,
  ): Promise<Reporter> {
    return this.reporters.create(actor, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Change a reporter',
    returns: reporterSchema,
    errors: { ...MISSING, ...TAKEN },
  })
  updateReporter(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: reporterPatchSchema }) body: ReporterPatch,
  ): Promise<Reporter> {
    return this.reporters.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Delete a reporter',
    description: 'Its tokens stop working. Its reports stay in the log and keep counting.',
    status: 204,
    errors: { ...MISSING, ...HOST_OWNED },
  })
  deleteReporter(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.reporters.remove(actor, id);
  }
}
