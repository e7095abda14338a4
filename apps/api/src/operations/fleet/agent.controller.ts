import { Body, Controller, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { joinedHostSchema, type JoinedHost } from '../../access/hosts/host.schemas.js';
import { HostService } from '../../access/hosts/host.service.js';
import { Endpoint, USUAL_ERRORS } from '../../platform/http/endpoint.js';
import { Caller, type ConsumerCaller } from '../../platform/identity/caller.js';
import { unreportableSchema, type Unreportable } from './fleet.schemas.js';
import {
  heartbeatReplySchema,
  heartbeatSchema,
  type Heartbeat,
  type HeartbeatReply,
} from './heartbeat.schemas.js';
import { Heartbeats } from './heartbeats.js';
import { HostAllowlist } from './host-allowlist.js';
import { joinSchema, type Join } from './join.schemas.js';
import { JoinService } from './join.service.js';

const NO_HOST = { 409: "`not_a_host`: the token's consumer belongs to no host." };

/** What the agent on a host calls. */
@ApiTags('Hosts')
@Controller('api/v1/hosts')
export class AgentController {
  constructor(
    private readonly joins: JoinService,
    private readonly hosts: HostService,
    private readonly heartbeats: Heartbeats,
    private readonly allowlist: HostAllowlist,
    private readonly authenticator: Authenticator,
  ) {}

  @Post('join')
  @Endpoint({
    access: 'anyone',
    summary: "Trade a host code for a host's tokens",
    status: 201,
    returns: joinedHostSchema,
    errors: {
      ...USUAL_ERRORS,
      401: 'The code is used up, expired or wrong.',
      429: 'Too many attempts from this address have failed, or too many joins are under way.',
    },
  })
  joinHost(@Body({ schema: joinSchema }) body: Join, @Req() request: FastifyRequest): Promise<JoinedHost> {
    return this.joins.join(body, this.authenticator.peerAddress(request), () => request.socket.destroyed);
  }

  @Post('leave')
  @Endpoint({
    access: 'consumer',
    summary: 'Remove the calling host',
    description: 'Its tokens stop working. Its reporter stays, so that its reports can be retracted.',
    status: 204,
    errors: NO_HOST,
  })
  leaveHost(
    @Caller() { consumerId }: ConsumerCaller,
    @Body({ schema: z.object({}).optional() }) _body: unknown,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    return this.hosts.leave(consumerId, this.authenticator.peerAddress(request));
  }

  @Post('heartbeat')
  @Endpoint({
    access: 'consumer',
    summary: 'Tell how a host is doing, and get its settings',
    description: 'What is past a limit is cut, and what is unknown or of another type is ignored.',
    returns: heartbeatReplySchema,
    errors: NO_HOST,
  })
  sendHeartbeat(
    @Caller() caller: ConsumerCaller,
    @Body({ schema: heartbeatSchema }) body: Heartbeat,
    @Req() request: FastifyRequest,
  ): Promise<HeartbeatReply> {
    return this.heartbeats.take(caller, body, this.authenticator.peerAddress(request));
  }

  @Get('allowlist')
  @Endpoint({
    access: 'consumer',
    summary: "Get all that a report can't list under the host's policy",
    description:
      'The allowlist, the protected addresses, and special-use space unless the policy includes it.',
    returns: unreportableSchema,
    errors: NO_HOST,
  })
  async getHostAllowlist(@Caller() { consumerId, policyId }: ConsumerCaller): Promise<Unreportable> {
    // It tells which addresses can never be blocked, so not just any consumer gets it.
    await this.hosts.idOf(consumerId);
    return this.allowlist.under(policyId);
  }
}
