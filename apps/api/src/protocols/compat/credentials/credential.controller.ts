import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../../platform/http/endpoint.js';
import { idParameter } from '../../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../../platform/identity/caller.js';
import {
  createdCredentialSchema,
  credentialPatchSchema,
  credentialSchema,
  newCredentialSchema,
  type CreatedCredential,
  type Credential,
  type CredentialPatch,
  type NewCredential,
} from './credential.schemas.js';
import { CredentialService } from './credential.service.js';

const ID = { schema: idParameter };
const errors = { 404: 'There is no such credential.' };

@ApiTags('Compatibility credentials')
@Controller('api/v1/admin/compat-credentials')
export class CredentialController {
  constructor(private readonly credentials: CredentialService) {}

  @Get()
  @Endpoint({
    access: 'admin',
    summary: 'List API keys and Hawk credentials',
    returns: pageSchema(credentialSchema),
  })
  listCompatCredentials(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Credential>> {
    return this.credentials.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'admin', summary: 'Get a credential', returns: credentialSchema, errors })
  getCompatCredential(@Param('id', ID) id: number): Promise<Credential> {
    return this.credentials.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Create a credential for the iprepd and Tigerblood routes',
    status: 201,
    returns: createdCredentialSchema,
    errors: {
      409: '`already_exists`: with the field `secret`, this very credential; with `name`, its Hawk id. `no_encryption_key`.',
    },
  })
  createCompatCredential(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newCredentialSchema }) body: NewCredential,
  ): Promise<CreatedCredential> {
    return this.credentials.create(actor, body);
  }

  @Patch(':id')
  @Endpoint({ access: 'admin', summary: 'Change a credential', returns: credentialSchema, errors })
  updateCompatCredential(
    @Caller() { actor }: AdminCaller,
    @Param('id', ID) id: number,
    @Body({ schema: credentialPatchSchema }) body: CredentialPatch,
  ): Promise<Credential> {
    return this.credentials.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({ access: 'admin', summary: 'Delete a credential', status: 204, errors })
  deleteCompatCredential(@Caller() { actor }: AdminCaller, @Param('id', ID) id: number): Promise<void> {
    return this.credentials.remove(actor, id);
  }
}
