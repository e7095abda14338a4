import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { BLOCKS } from './entry-kind.js';
import {
  createdEntrySchema,
  entryPatchSchema,
  entryQuery,
  entrySchema,
  newBlockSchema,
  type CreatedEntry,
  type Entry,
  type EntryPatch,
  type EntryQuery,
  type NewBlock,
} from './entry.schemas.js';
import { EntryService } from './entry.service.js';

const MISSING = { 404: 'There is no such block.' };

@ApiTags('Blocks')
@Controller('api/v1/admin/blocks')
export class BlockController {
  constructor(private readonly entries: EntryService) {}

  @Get()
  @Endpoint({
    access: 'viewer',
    summary: 'List manual blocks, newest first',
    returns: pageSchema(entrySchema),
  })
  listBlocks(@Query({ schema: entryQuery }) query: EntryQuery): Promise<Page<Entry>> {
    return this.entries.list(BLOCKS, query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a manual block', returns: entrySchema, errors: MISSING })
  getBlock(@Param('id', { schema: idParameter }) id: number): Promise<Entry> {
    return this.entries.get(BLOCKS, id);
  }

  @Post()
  @Endpoint({
    access: 'operator',
    summary: 'Block an address or a network',
    description: 'Lists exactly this prefix under every policy, less the allowlist.',
    status: 201,
    returns: createdEntrySchema,
    errors: { 409: '`already_exists`: the block `id` has this prefix and has not expired.' },
  })
  createBlock(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newBlockSchema }) body: NewBlock,
  ): Promise<CreatedEntry> {
    return this.entries.create(BLOCKS, actor, body);
  }

  @Patch(':id')
  @Endpoint({ access: 'operator', summary: 'Change a manual block', returns: entrySchema, errors: MISSING })
  updateBlock(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: entryPatchSchema }) body: EntryPatch,
  ): Promise<Entry> {
    return this.entries.update(BLOCKS, actor, id, body);
  }

  @Delete(':id')
  @Endpoint({ access: 'operator', summary: 'Delete a manual block', status: 204, errors: MISSING })
  deleteBlock(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.entries.remove(BLOCKS, actor, id);
  }
}
