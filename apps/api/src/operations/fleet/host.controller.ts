import { Body, Controller, Delete, Get, Param, Patch, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { hostPatchSchema, type HostPatch } from '../../access/hosts/host.schemas.js';
import { HostService } from '../../access/hosts/host.service.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { Fleet } from './fleet.js';
import {
  countsQuery,
  hostCountsSchema,
  hostQuery,
  hostSchema,
  type CountsQuery,
  type Host,
  type HostCounts,
  type HostQuery,
} from './fleet.schemas.js';

const MISSING = { 404: 'There is no such host.' };

@ApiTags('Hosts')
@Controller('api/v1/admin/hosts')
export class HostController {
  constructor(
    private readonly fleet: Fleet,
    private readonly hosts: HostService,
  ) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List hosts', returns: pageSchema(hostSchema) })
  listHosts(@Query({ schema: hostQuery }) query: HostQuery): Promise<Page<Host>> {
    return this.fleet.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a host', returns: hostSchema, errors: MISSING })
  getHost(@Param('id', { schema: idParameter }) id: number): Promise<Host> {
    return this.fleet.get(id);
  }

  @Get(':id/counts')
  @Endpoint({
    access: 'viewer',
    summary: "Get a host's detections and dropped packets, by the hour",
    returns: hostCountsSchema,
    errors: MISSING,
  })
  getHostCounts(
    @Param('id', { schema: idParameter }) id: number,
    @Query({ schema: countsQuery }) query: CountsQuery,
  ): Promise<HostCounts> {
    return this.fleet.counts(id, query);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: "Change a host's mode, policy or name",
    description: 'The host learns a new mode with its next heartbeat.',
    returns: hostSchema,
    errors: { ...MISSING, 409: '`already_exists`: a host, a reporter or a consumer has the name.' },
  })
  async updateHost(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: hostPatchSchema }) body: HostPatch,
  ): Promise<Host> {
    await this.hosts.update(actor, id, body);
    return this.fleet.get(id);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Remove a host',
    description: 'Its tokens stop working. Its reporter stays, so that its reports can be retracted.',
    status: 204,
    errors: MISSING,
  })
  deleteHost(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.hosts.remove(actor, id);
  }
}
