import type { Prefix } from '@irdb/addresses';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { address } from '../../platform/http/fields.js';
import { Caller, type ConsumerCaller } from '../../platform/identity/caller.js';
import {
  changesQuery,
  changesSchema,
  checkSchema,
  listQuery,
  listSchema,
  PLAIN_TEXT,
  type ChangesQuery,
  type Check,
  type ListQuery,
} from './blocklist.schemas.js';
import { Checker } from './checker.js';
import { ListHistory } from './list-history.js';
import { matchesEtag, MAX_WAIT_SECONDS, strongEtag } from './pull-headers.js';
import { sendChanges } from './send-changes.js';
import { sendList } from './send-list.js';
import { WaitingRoom } from './waiting-room.js';

const TOO_MANY = "The token's rate limit is used up, or too many pulls are waiting; see `Retry-After`.";

function PreferWait(): MethodDecorator {
  return ApiHeader({
    name: 'Prefer',
    required: false,
    description: `\`wait=N\`: while the ETag matches, wait up to N seconds (at most ${MAX_WAIT_SECONDS}) for a change.`,
  });
}

@ApiTags('Blocklist')
@Controller('api/v1/blocklist')
export class BlocklistController {
  constructor(
    private readonly checker: Checker,
    private readonly history: ListHistory,
    private readonly waitingRoom: WaitingRoom,
    private readonly pulls: PullTracker,
  ) {}

  /**
   * Most requests for this route never get here: `server/hot-routes` answers them without Nest. A guard, or any
   * other change, must be made there too. This method gets `HEAD`, and the pulls with a `Prefer` header.
   */
  @Get()
  @Endpoint({
    access: 'consumer',
    summary: "Pull the consumer's list",
    description: 'No overlaps, IPv4 before IPv6, in numeric order. `HEAD` and gzip work too.',
    returns: listSchema,
    returnsText: 'text/plain',
    errors: { 429: TOO_MANY },
  })
  @ApiHeader({ name: 'If-None-Match', required: false, description: 'The `ETag` of the last pull.' })
  @PreferWait()
  @ApiResponse({ status: 304, description: 'The list has not changed.' })
  async pullBlocklist(
    @Caller() { consumerId }: ConsumerCaller,
    @Query({ schema: listQuery }) query: ListQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.pulls.note(consumerId);
    const held = reply.request.headers['if-none-match'];
    const { list } = await this.waitingRoom.pull(reply, {
      query,
      holds: (etag) => matchesEtag(held, etag),
    });
    await sendList(reply, list, query);
  }

  @Get('changes')
  @Endpoint({
    access: 'consumer',
    summary: "Pull what has changed in the consumer's list",
    description: 'Taking `removed` out of the text list and putting `added` in gives the list with `etag`.',
    returns: changesSchema,
    errors: {
      410: '`gone`: the ETag is unknown or too old, or too much has changed. Pull the whole list.',
      429: TOO_MANY,
    },
  })
  @PreferWait()
  @ApiResponse({ status: 304, description: 'The list has not changed.' })
  async pullBlocklistChanges(
    @Caller() { consumerId }: ConsumerCaller,
    @Query({ schema: changesQuery }) query: ChangesQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.pulls.note(consumerId);
    const since = strongEtag(query.since);
    const { policyId, list } = await this.waitingRoom.pull(reply, {
      query: PLAIN_TEXT,
      holds: (etag) => etag === since,
      isPaced: true,
    });
    const isCurrent = list.rendition.etag === since;
    await sendChanges(reply, isCurrent ? undefined : this.history.changesSince(policyId, since));
  }

  /**
   * Most requests for this route never get here: `server/hot-routes` answers them without Nest. A guard, or any
   * other change, must be made there too. This method gets `HEAD`, and URLs with more than a plain address.
   */
  @Get('check/:ip')
  @Endpoint({
    access: 'consumer',
    summary: "Check one address under the consumer's policy",
    returns: checkSchema,
  })
  checkAddress(
    @Caller() { consumerId, policyId }: ConsumerCaller,
    @Param('ip', { schema: address }) ip: Prefix,
  ): Check {
    this.pulls.note(consumerId);
    return this.checker.check(policyId, ip);
  }
}
