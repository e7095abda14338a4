import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { HOST_OWNED } from '../reporters/host-owned.js';
import {
  newConsumerSchema,
  consumerPatchSchema,
  consumerSchema,
  type NewConsumer,
  type Consumer,
  type ConsumerPatch,
} from './consumer.schemas.js';
import { ConsumerService } from './consumer.service.js';

const MISSING = { 404: 'There is no such consumer.' };
const TAKEN = { 409: '`already_exists`: the name is taken.' };

@ApiTags('Consumers')
@Controller('api/v1/admin/consumers')
export class ConsumerController {
  constructor(private readonly consumers: ConsumerService) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List consumers', returns: pageSchema(consumerSchema) })
  listConsumers(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Consumer>> {
    return this.consumers.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a consumer', returns: consumerSchema, errors: MISSING })
  getConsumer(@Param('id', { schema: idParameter }) id: number): Promise<Consumer> {
    return this.consumers.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Create a consumer',
    status: 201,
    returns: consumerSchema,
    errors: TAKEN,
  })
  createConsumer(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newConsumerSchema }) body: NewConsumer,
  ): Promise<Consumer> {
    return this.consumers.create(actor, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Change a consumer',
    returns: consumerSchema,
    errors: { ...MISSING, ...TAKEN },
  })
  updateConsumer(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: consumerPatchSchema }) body: ConsumerPatch,
  ): Promise<Consumer> {
    return this.consumers.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Delete a consumer',
    description: 'Its tokens stop working.',
    status: 204,
    errors: { ...MISSING, ...HOST_OWNED },
  })
  deleteConsumer(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.consumers.remove(actor, id);
  }
}
