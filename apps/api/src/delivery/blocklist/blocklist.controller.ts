import type { Prefix } from '@irdb/addresses';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { address } from '../../platform/http/fields.js';
import { Caller, type ConsumerCaller } from '../../platform/identity/caller.js';
import { Clock } from '../../platform/time/clock.js';
import { isWaiting } from '../../platform/time/deadline.js';
import { checkSchema, listQuery, listSchema, type Check, type ListQuery } from './blocklist.schemas.js';
import { Checker } from './checker.js';
import { ListCache, type RenderedList } from './list-cache.js';
import { matchesEtag, MAX_WAIT_SECONDS, preferredWait } from './pull-headers.js';
import { sendList } from './send-list.js';
import { WaitingRoom } from './waiting-room.js';

@ApiTags('Blocklist')
@Controller('api/v1/blocklist')
export class BlocklistController {
  constructor(
    private readonly checker: Checker,
    private readonly lists: ListCache,
    private readonly waitingRoom: WaitingRoom,
    private readonly authenticator: Authenticator,
    private readonly pulls: PullTracker,
    private readonly clock: Clock,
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
    errors: { 429: "The token's rate limit is used up, or too many pulls are waiting; see `Retry-After`." },
  })
  @ApiHeader({ name: 'If-None-Match', required: false, description: 'The `ETag` of the last pull.' })
  @ApiHeader({
    name: 'Prefer',
    required: false,
    description: `\`wait=N\`: while the ETag matches, wait up to N seconds (at most ${MAX_WAIT_SECONDS}) for a change.`,
  })
  @ApiResponse({ status: 304, description: 'The list has not changed.' })
  async pullBlocklist(
    @Caller() { tokenId, consumerId, policyId }: ConsumerCaller,
    @Query({ schema: listQuery }) query: ListQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.pulls.note(consumerId);
    const list = await this.lists.get(policyId, query);
    const { headers } = reply.request;
    const seconds = matchesEtag(headers['if-none-match'], list.rendition.etag)
      ? preferredWait(headers.prefer)
      : 0;
    const changed =
      seconds > 0
        ? await this.waitingRoom.admit(tokenId, () => this.waitForChange(reply, query, seconds))
        : undefined;
    await sendList(reply, changed ?? list, query);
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

  /** The first list that the client doesn't have, if one comes within the time that it asked for. */
  private async waitForChange(
    reply: FastifyReply,
    query: ListQuery,
    seconds: number,
  ): Promise<RenderedList | undefined> {
    const { request } = reply;
    void reply.header('preference-applied', `wait=${seconds}`);

    const deadline = this.clock.now() + seconds * 1000;
    while (
      this.waitingRoom.isOpen &&
      !request.socket.destroyed &&
      isWaiting(deadline, seconds * 1000, this.clock.now())
    ) {
      await this.waitingRoom.nextBeat();
      // The token may have been revoked meanwhile, or its consumer given another policy.
      const list = await this.lists.get(this.authenticator.consumer(request).policyId, query, true);
      if (!matchesEtag(request.headers['if-none-match'], list.rendition.etag)) return list;
    }
    return undefined;
  }
}
