import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { ALLOWLIST } from './entry-kind.js';
import {
  createdEntrySchema,
  entryPatchSchema,
  entryQuery,
  entrySchema,
  newEntrySchema,
  type CreatedEntry,
  type Entry,
  type EntryPatch,
  type EntryQuery,
  type NewEntry,
} from './entry.schemas.js';
import { EntryService } from './entry.service.js';

const MISSING = { 404: 'There is no such allowlist entry.' };

@ApiTags('Allowlist')
@Controller('api/v1/admin/allowlist')
export class AllowlistController {
  constructor(private readonly entries: EntryService) {}

  @Get()
  @Endpoint({
    access: 'viewer',
    summary: 'List allowlist entries, newest first',
    returns: pageSchema(entrySchema),
  })
  listAllowlistEntries(@Query({ schema: entryQuery }) query: EntryQuery): Promise<Page<Entry>> {
    return this.entries.list(ALLOWLIST, query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get an allowlist entry', returns: entrySchema, errors: MISSING })
  getAllowlistEntry(@Param('id', { schema: idParameter }) id: number): Promise<Entry> {
    return this.entries.get(ALLOWLIST, id);
  }

  @Post()
  @Endpoint({
    access: 'operator',
    summary: 'Allow an address or a network',
    description: 'Takes exactly this prefix out of every list, whatever put it there.',
    status: 201,
    returns: createdEntrySchema,
    errors: { 409: '`already_exists`: the allowlist entry `id` has this prefix and has not expired.' },
  })
  createAllowlistEntry(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newEntrySchema }) body: NewEntry,
  ): Promise<CreatedEntry> {
    return this.entries.create(ALLOWLIST, actor, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'operator',
    summary: 'Change an allowlist entry',
    returns: entrySchema,
    errors: MISSING,
  })
  updateAllowlistEntry(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: entryPatchSchema }) body: EntryPatch,
  ): Promise<Entry> {
    return this.entries.update(ALLOWLIST, actor, id, body);
  }

  @Delete(':id')
  @Endpoint({ access: 'operator', summary: 'Delete an allowlist entry', status: 204, errors: MISSING })
  deleteAllowlistEntry(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.entries.remove(ALLOWLIST, actor, id);
  }
}
