import { Injectable } from '@nestjs/common';
import { FeedRefresher } from '../../intake/feeds/feed-refresher.js';
import { found } from '../../platform/http/api-error.js';
import type { Job } from '../../platform/jobs/job.js';
import { Rebuilder } from '../../scoring/recompute/rebuilder.js';
import { RetractionService } from '../../scoring/recompute/retraction.service.js';
import { ScriptListing } from '../../scoring/script-listing/script-listing.js';
import { GeoIpRefresher } from '../../state/geoip/geoip-refresher.js';
import { EntryExpiry } from './entry-expiry.js';
import { Retention } from './retention.js';
import { TimeRepair } from './time-repair.js';

/** All the jobs there are. Their timetable is the scheduler's. */
@Injectable()
export class JobCatalog {
  readonly jobs: readonly Job[];

  constructor(
    retractions: RetractionService,
    rebuilder: Rebuilder,
    retention: Retention,
    expiry: EntryExpiry,
    feeds: FeedRefresher,
    geoIp: GeoIpRefresher,
    script: ScriptListing,
    times: TimeRepair,
  ) {
    this.jobs = [
      {
        name: 'recompute-scores',
        description: 'Finishes interrupted retractions, and corrects any score that differs from the log.',
        run: async (signal) => ({
          retractions: await retractions.finishPending(),
          ...(await rebuilder.recomputeScores(signal)),
        }),
      },
      {
        name: 'prune-reports',
        description: 'Deletes reports past their retention, and what was kept only for them.',
        run: (signal) => retention.pruneReports(signal),
      },
      {
        name: 'prune-audit',
        description: 'Deletes audit rows past their retention.',
        run: (signal) => retention.pruneAudit(signal),
      },
      {
        name: 'expire-entries',
        description: 'Deletes blocks and allowlist entries that have expired.',
        run: (signal) => expiry.run(signal),
      },
      {
        name: 'refresh-feeds',
        description: 'Fetches the feeds that are due.',
        run: (signal) => feeds.refreshDue(signal),
      },
      {
        name: 'refresh-geoip',
        description: "Downloads the GeoIP provider's files.",
        requireSettings: () => geoIp.requireCredentials(),
        run: (signal) => geoIp.refresh(signal),
      },
      {
        name: 'evaluate-script',
        description: 'Runs the scoring script on every subject in its window, if a policy lists by it.',
        run: (signal) => script.evaluateAll(signal),
      },
      {
        name: 'repair-times',
        description:
          'Counts what is dated in the future as having happened now. Run it only if the clock is right.',
        run: (signal) => times.run(signal),
      },
    ];
  }

  get(name: string): Job {
    return found(this.jobs.find((job) => job.name === name));
  }
}
