import { Module } from '@nestjs/common';
import { FeedRefresher } from './feed-refresher.js';
import { FeedController } from './feed.controller.js';
import { FeedService } from './feed.service.js';

@Module({ controllers: [FeedController], providers: [FeedService, FeedRefresher], exports: [FeedRefresher] })
export class FeedModule {}
