import { Body, Controller, Delete, Get, Param, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  hostCodeSchema,
  issuedHostCodeSchema,
  newHostCodeSchema,
  type HostCode,
  type IssuedHostCode,
  type NewHostCode,
} from './host-code.schemas.js';
import { HostCodeService } from './host-code.service.js';

@ApiTags('Hosts')
@Controller('api/v1/admin/host-codes')
export class HostCodeController {
  constructor(private readonly codes: HostCodeService) {}

  @Get()
  @Endpoint({
    access: 'admin',
    summary: 'List the host codes that can still be used',
    returns: pageSchema(hostCodeSchema),
  })
  listHostCodes(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<HostCode>> {
    return this.codes.list(query);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Issue a host code, and the line that joins a host with it',
    status: 201,
    returns: issuedHostCodeSchema,
  })
  issueHostCode(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newHostCodeSchema }) body: NewHostCode,
    @Req() request: FastifyRequest,
  ): Promise<IssuedHostCode> {
    return this.codes.issue(actor, body, request);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Withdraw a host code',
    description: 'The hosts that have joined with it stay.',
    status: 204,
    errors: { 404: 'There is no such code.' },
  })
  withdrawHostCode(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.codes.withdraw(actor, id);
  }
}
