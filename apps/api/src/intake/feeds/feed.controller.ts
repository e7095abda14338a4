import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { FeedRefresher } from './feed-refresher.js';
import {
  feedPatchSchema,
  feedSchema,
  newFeedSchema,
  refreshQuery,
  type Feed,
  type FeedPatch,
  type NewFeed,
  type RefreshQuery,
} from './feed.schemas.js';
import { FeedService } from './feed.service.js';

const MISSING = { 404: 'There is no such feed.' };
const TAKEN = { 409: '`already_exists`: the name is taken.' };

@ApiTags('Feeds')
@Controller('api/v1/admin/feeds')
export class FeedController {
  constructor(
    private readonly feeds: FeedService,
    private readonly refresher: FeedRefresher,
  ) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'List feeds', returns: pageSchema(feedSchema) })
  listFeeds(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Feed>> {
    return this.feeds.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'viewer', summary: 'Get a feed', returns: feedSchema, errors: MISSING })
  getFeed(@Param('id', { schema: idParameter }) id: number): Promise<Feed> {
    return this.feeds.get(id);
  }

  @Post()
  @Endpoint({
    access: 'admin',
    summary: 'Subscribe to a feed',
    description: 'Takes a `url` or a `preset`. Nothing is fetched until the first refresh.',
    status: 201,
    returns: feedSchema,
    errors: TAKEN,
  })
  createFeed(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newFeedSchema }) body: NewFeed,
  ): Promise<Feed> {
    return this.feeds.create(actor, body);
  }

  @Patch(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Change a feed',
    description: 'The masked `url` of a reply, sent back as it is, leaves the URL alone.',
    returns: feedSchema,
    errors: { ...MISSING, ...TAKEN },
  })
  updateFeed(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: feedPatchSchema }) body: FeedPatch,
  ): Promise<Feed> {
    return this.feeds.update(actor, id, body);
  }

  @Post(':id/refresh')
  @Endpoint({
    access: 'admin',
    summary: 'Refresh a feed now',
    description:
      'Answers when it is done. A fetch that failed, or whose copy is held back, is a 200 too, with the cause in `last_error`.',
    returns: feedSchema,
    errors: MISSING,
  })
  refreshFeed(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Query({ schema: refreshQuery }) { force }: RefreshQuery,
  ): Promise<Feed> {
    return this.refresher.refresh(actor, id, force);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Delete a feed',
    status: 204,
    errors: { ...MISSING, 409: '`feed_in_use`: the `policies` in the reply have chosen it.' },
  })
  deleteFeed(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.feeds.remove(actor, id);
  }
}
