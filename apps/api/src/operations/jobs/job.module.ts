import { Module } from '@nestjs/common';
import { FeedModule } from '../../intake/feeds/feed.module.js';
import { ReplayModule } from '../../scoring/recompute/replay.module.js';
import { ScriptListingModule } from '../../scoring/script-listing/script-listing.module.js';
import { ClockWatch } from './clock-watch.js';
import { EntryExpiry } from './entry-expiry.js';
import { InternalJobController } from './internal-job.controller.js';
import { JobCatalog } from './job-catalog.js';
import { JobHistory } from './job-history.js';
import { JobRunner } from './job-runner.js';
import { JobController } from './job.controller.js';
import { Retention } from './retention.js';
import { TimeRepair } from './time-repair.js';

@Module({
  imports: [FeedModule, ReplayModule, ScriptListingModule],
  controllers: [JobController, InternalJobController],
  providers: [JobCatalog, JobHistory, JobRunner, Retention, EntryExpiry, TimeRepair, ClockWatch],
  exports: [JobHistory],
})
export class JobModule {}
