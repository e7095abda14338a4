import { Body, Controller, Delete, Get, Param, Put, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { found, notFound } from '../../../platform/http/api-error.js';
import { Endpoint } from '../../../platform/http/endpoint.js';
import { Caller, type CompatCaller } from '../../../platform/identity/caller.js';
import { COMPAT_READ, COMPAT_WRITE } from '../compat-gate.js';
import {
  newReputationSchema,
  objectParameter,
  objectType,
  parseObject,
  reputationSchema,
  type IprepdReputation,
  type NewReputation,
  type ObjectType,
} from './iprepd.schemas.js';
import { IprepdReputationService } from './reputation.service.js';

const TYPE = { schema: objectType };
const OBJECT = { schema: objectParameter };
const errors = { 404: 'It has no reputation, is on the allowlist, or is protected.' };

const STALLED_DUMP_MS = 60_000;
const DOTTED_QUAD = /^\d{1,3}(\.\d{1,3}){3}$/;

@ApiTags('iprepd')
@Controller('compat/iprepd')
export class IprepdReputationController {
  constructor(private readonly reputations: IprepdReputationService) {}

  @Get('dump')
  @Endpoint({
    access: COMPAT_WRITE,
    summary: 'Get all reputations',
    description: 'It is streamed. If it fails midway, the connection is broken off.',
    returns: z.array(reputationSchema),
  })
  dumpIprepdReputations(@Res() reply: FastifyReply): void {
    reply.raw.setTimeout(STALLED_DUMP_MS);
    void reply.type('application/json; charset=utf-8').send(this.reputations.dump());
  }

  @Get('type/:type/:object')
  @Endpoint({ access: COMPAT_READ, summary: 'Get a reputation', returns: reputationSchema, errors })
  async getIprepdReputation(
    @Param('type', TYPE) type: ObjectType,
    @Param('object', OBJECT) object: string,
  ): Promise<IprepdReputation> {
    return found(await this.reputations.get(parseObject(type, object)));
  }

  @Put('type/:type/:object')
  @Endpoint({ access: COMPAT_WRITE, summary: 'Set a reputation' })
  setIprepdReputation(
    @Caller() caller: CompatCaller,
    @Param('type', TYPE) type: ObjectType,
    @Param('object', OBJECT) object: string,
    @Body({ schema: newReputationSchema }) body: NewReputation,
  ): Promise<void> {
    return this.reputations.set(caller, parseObject(type, object), body);
  }

  @Delete('type/:type/:object')
  @Endpoint({ access: COMPAT_WRITE, summary: 'Delete a reputation, and its scores' })
  deleteIprepdReputation(
    @Caller() caller: CompatCaller,
    @Param('type', TYPE) type: ObjectType,
    @Param('object', OBJECT) object: string,
  ): Promise<void> {
    return this.reputations.remove(caller, parseObject(type, object));
  }
}

/** It takes every path of one segment that no other route has, so it comes last in the document. */
@ApiTags('iprepd')
@Controller('compat/iprepd')
export class IprepdLegacyController {
  constructor(private readonly reputations: IprepdReputationService) {}

  @Get(':ipv4')
  @Endpoint({
    access: COMPAT_READ,
    summary: "Get an IPv4 address's reputation, as older clients do",
    returns: reputationSchema,
    errors,
  })
  async getIprepdLegacyReputation(@Param('ipv4') ipv4: string): Promise<IprepdReputation> {
    if (!DOTTED_QUAD.test(ipv4)) throw notFound();
    return found(await this.reputations.get(parseObject('ip', ipv4, 'ipv4')));
  }
}
