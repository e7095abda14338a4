import { Global, Module } from '@nestjs/common';
import { PullTracker } from './pull-tracker.js';

/** Global, because every way of asking for a list must note its consumer. */
@Global()
@Module({ providers: [PullTracker], exports: [PullTracker] })
export class ActivityModule {}
