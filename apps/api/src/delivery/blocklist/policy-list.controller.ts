import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { found } from '../../platform/http/api-error.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { DEFAULT_HEADERS } from '../../platform/http/reply-headers.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { listQuery, listSchema, type ListQuery } from './blocklist.schemas.js';
import { ListCache } from './list-cache.js';
import { sendList } from './send-list.js';

@ApiTags('Policies')
@Controller('api/v1/admin/policies')
export class PolicyListController {
  constructor(
    private readonly index: MemoryIndex,
    private readonly lists: ListCache,
  ) {}

  @Get(':id/list')
  @Endpoint({
    access: 'viewer',
    summary: "Get a policy's list, as its consumers do",
    returns: listSchema,
    returnsText: 'text/plain',
    errors: { 404: 'There is no such policy.' },
  })
  @ApiResponse({ status: 304, description: 'The list has not changed.' })
  async getPolicyList(
    @Param('id', { schema: idParameter }) id: number,
    @Query({ schema: listQuery }) query: ListQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    found(this.index.definitions.policies.get(id));
    await sendList(reply, await this.lists.get(id, query), query, DEFAULT_HEADERS);
  }
}
