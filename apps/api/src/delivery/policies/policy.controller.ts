import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  draftPolicySchema,
  newPolicySchema,
  previewSchema,
  policyPatchSchema,
  policySchema,
  type NewPolicy,
  type Policy,
  type PolicyPatch,
  type Preview,
} from './policy.schemas.js';
import { PolicyService } from './policy.service.js';
import { PreviewService } from './preview.service.js';

const MISSING = { 404: 'There is no such policy.' };
const TAKEN = { 409: '`already_exists`: the name is taken.' };
const IN_USE = { 409: '`policy_in_use`: the consumers in `consumers` pull it.' };

@ApiTags('Policies')
@Controller('api/v1/admin/policies')
export class PolicyController {
  constructor(
    private readonly policies: PolicyService,
    private readonly previews: PreviewService,
  ) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List policies', returns: pageSchema(policySchema) })
  listPolicies(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Policy>> {
    return this.policies.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a policy', returns: policySchema, errors: MISSING })
  getPolicy(@Param('id', { schema: idParameter }) id: number): Promise<Policy> {
    return this.policies.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Create a policy',
    status: 201,
    returns: policySchema,
    errors: TAKEN,
  })
  createPolicy(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newPolicySchema }) body: NewPolicy,
  ): Promise<Policy> {
    return this.policies.create(actor, body);
  }

  @Post('preview')
  @Endpoint({
    access: 'admin',
    summary: 'Preview a new policy',
    description: 'Saves nothing.',
    returns: previewSchema,
  })
  previewNewPolicy(@Body({ schema: draftPolicySchema }) body: PolicyPatch): Promise<Preview> {
    return this.previews.preview(undefined, body);
  }

  @Post(':id/preview')
  @Endpoint({
    access: 'admin',
    summary: 'Preview a change to a policy',
    description:
      'Takes the body of a `PATCH`, and tells which entries it would add and remove. Saves nothing.',
    returns: previewSchema,
    errors: MISSING,
  })
  previewPolicy(
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: policyPatchSchema }) body: PolicyPatch,
  ): Promise<Preview> {
    return this.previews.preview(id, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Change a policy',
    description: '`thresholds`, if given, replaces all overrides.',
    returns: policySchema,
    errors: { ...MISSING, ...TAKEN },
  })
  updatePolicy(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: policyPatchSchema }) body: PolicyPatch,
  ): Promise<Policy> {
    return this.policies.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({ access: 'admin', summary: 'Delete a policy', status: 204, errors: { ...MISSING, ...IN_USE } })
  deletePolicy(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.policies.remove(actor, id);
  }
}
